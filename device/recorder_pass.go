package device

import (
	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/internal/query"
	"github.com/scoria-vk/scoria/internal/resource"
	"github.com/scoria-vk/scoria/vk"
)

// pass is the state between BeginRendering and EndRendering.
type pass struct {
	open     bool
	formats  passFormats
	extent   vk.Extent2D
	area     vk.Rect2D
	layers   uint32 // that each attachment must have
	viewMask uint32
	readOnly vk.ImageAspectFlags // of depth and stencil
	dynamicState
	occlusion query.Slot // that is running, if any

	parts          []resource.Part // the attachments, each narrowed to what is rendered to
	readable       []resource.Part // what is written of them that a descriptor could point at
	color          []vk.RenderingAttachmentInfo
	depth, stencil vk.RenderingAttachmentInfo
	// held keeps the pass from the driver, since its draws decide the barrier before it.
	held bool
}

// end forgets the pass, and keeps the memory.
func (p *pass) end() { *p = pass{parts: p.parts[:0], readable: p.readable[:0], color: p.color[:0]} }

func (r *Recorder) checkOutsidePass(command *diag.Command) error {
	if r.pass.open {
		return r.name.Errorf("%s is inside a pass", command.Name).
			Remedy("call EndRendering first").
			Rule(command.RenderPass)
	}
	return nil
}

// BeginRendering starts a pass, after everything before it. The viewport and the scissor cover its area.
func (r *Recorder) BeginRendering(a Attachments) {
	if !r.ready() || !r.check(r.checkOutsidePass(diag.BeginRendering)) {
		return
	}
	if !r.check(r.attachAll(&a)) {
		return
	}
	if _, ok := r.direct(); !ok {
		return
	}
	defer r.leave()
	p := &r.pass
	r.rec.RendersTo(p.readable)
	p.open, p.held = true, r.rec.DrawsDecideBarrier()
	if !p.held {
		r.releasePass(false)
	}
	r.useBoundVertices()
	r.recheck()
	r.resetState()
}

// releasePass gives the driver the start of the pass. The caller has entered the device.
func (r *Recorder) releasePass(drawsSeen bool) {
	p := &r.pass
	info := vk.RenderingInfo{RenderArea: p.area, LayerCount: p.layers, ViewMask: p.viewMask, ColorAttachments: p.color}
	if p.depth.ImageView != 0 {
		info.DepthAttachment = &p.depth
	}
	if p.stencil.ImageView != 0 {
		info.StencilAttachment = &p.stencil
	}
	r.rec.BeginPass(&info, drawsSeen)
	p.held = false
}

// readyInPass is ready for a command that belongs in a pass.
func (r *Recorder) readyInPass(command string) bool {
	if r.ready() && !r.pass.open {
		r.fail(r.name.Errorf("%s is outside any pass", command).Remedy("call BeginRendering first"))
	}
	return r.err == nil
}

// EndRendering ends the pass.
func (r *Recorder) EndRendering() {
	if !r.readyInPass("EndRendering") {
		return
	}
	if r.pass.occlusion.Pool != 0 {
		r.fail(r.name.Errorf("an occlusion query is still running").
			Remedy("call EndOcclusion before EndRendering").
			Rule("VUID-vkCmdEndRendering-None-06999"))
		return
	}
	if !r.check(r.dev.state.Enter()) {
		return
	}
	defer r.leave()
	if r.pass.held {
		r.releasePass(true)
	}
	r.replayEntered()
	r.rec.EndPass()
	r.pass.end()
	r.watchVertices = false
	r.recheck()
}

// InputAttachmentBarrier lets later draws of the pass read, as input attachments,
// what earlier ones wrote. Input attachment index i is colour attachment i. It
// needs the feature dynamicRenderingLocalRead, and every attachment of the pass
// that is read must have vk.ImageUsageInputAttachment.
func (r *Recorder) InputAttachmentBarrier() {
	if !r.readyInPass("InputAttachmentBarrier") {
		return
	}
	if !r.dev.state.Features["dynamicRenderingLocalRead"] {
		r.fail(r.name.Errorf("input attachments need the feature dynamicRenderingLocalRead").
			Remedy("end the pass and sample the texture in the next").Rule("VUID-vkCmdPipelineBarrier2-None-09553"))
	}
	if _, ok := r.direct(); ok {
		defer r.leave()
		r.rec.InputAttachmentBarrier()
	}
}
