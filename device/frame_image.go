package device

import (
	"github.com/scoria-vk/scoria/internal/track"
	"github.com/scoria-vk/scoria/vk"
)

// prepareImage starts a frame by taking its image from the presentation engine.
func (t *Target) prepareImage() {
	r, color := t.frame.Recorder, t.frame.Color
	if !r.ready() || !r.check(r.hold(&color.res.Object)) {
		return
	}
	if commands, ok := r.direct(); ok {
		defer r.leave()
		// The transition follows the semaphore by way of the stage that waits for it.
		const stage = vk.PipelineStage2ColorAttachmentOutput
		r.waits = append(r.waits, vk.SemaphoreSubmitInfo{Semaphore: t.surface.chain.acquired[t.surface.chain.slot], StageMask: stage})
		take := track.Transition(color.res.Image, color.res.Range, vk.ImageLayoutUndefined, color.res.Layout)
		take.SrcStageMask = stage
		track.ImageBarrier(commands, take)
	}
}

// finishImage ends a frame by readying its image to be presented. If it succeeds, the caller must leave.
func (t *Target) finishImage() bool {
	r, color := t.frame.Recorder, t.frame.Color
	if t.picture != nil {
		r.CopyTexture(t.picture, Region{}, color, Region{})
	}
	commands, ok := r.direct()
	if ok {
		give := track.Transition(color.res.Image, color.res.Range, color.res.Layout, vk.ImageLayoutPresentSrcKHR)
		give.DstAccessMask = 0
		track.ImageBarrier(commands, give)
	}
	return ok
}
