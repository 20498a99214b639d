package track

import (
	"github.com/scoria-vk/scoria/internal/resource"
	"github.com/scoria-vk/scoria/vk"
)

// window is the swapchain image of a recording, if it has one.
type window struct {
	part     resource.Part
	resting  vk.ImageLayout
	acquired vk.SemaphoreSubmitInfo // it has no stages until the image is first touched
	// before is the commands that came before that, which go in a batch of their own and need not wait.
	before vk.CommandBuffer
}

// take reports that this is the first touch of the window's image, whose contents are undefined until then.
func (w *window) take(image vk.Image, toucher scope) bool {
	if image != w.part.Image || !w.untouched() {
		return false
	}
	w.acquired.StageMask = toucher.stages
	return true
}

func (w *window) untouched() bool { return w.part.Image != 0 && w.acquired.StageMask == 0 }

// ShowIn gives the recording a swapchain image, which is ready when a semaphore is signalled.
// The recording leaves it ready to be presented.
func (r *Recording) ShowIn(image *resource.Resource, acquired vk.Semaphore) {
	r.window = window{part: image.Part, resting: image.Layout, acquired: vk.SemaphoreSubmitInfo{Semaphore: acquired}}
}

// BeforeWindowImage comes once, outside a pass, before the first command that may touch the window's
// image. Drivers tend to hold back a whole batch for a semaphore, whatever stage it names, so
// any earlier work keeps its command buffer and the rest gets another. In that one nothing is bound.
func (r *Recording) BeforeWindowImage() (newCommands bool, err error) {
	if !r.started {
		return false, nil
	}
	if r.second == (vk.CommandBuffer{}) {
		if r.second, err = allocateCommands(r.tracker.dev.VK, r.pool); err != nil {
			return false, err
		}
	}
	if err := r.Commands.EndCommandBuffer(); err != nil {
		return false, err
	}
	r.window.before, r.Commands = r.Commands, r.second
	return true, beginCommands(r.Commands)
}

// present has the recording's last barrier hand over the window's image.
func (r *Recording) present() {
	from := r.window.resting
	if r.window.take(r.window.part.Image, anyAccess) {
		from = vk.ImageLayoutUndefined
	}
	r.entering = append(r.entering, transition{Part: r.window.part, from: from, to: vk.ImageLayoutPresentSrcKHR})
}
