package window

import (
	"slices"

	"github.com/go-gl/glfw/v3.3/glfw"

	"github.com/scoria-vk/scoria/internal/surfaces"
	"github.com/scoria-vk/scoria/vk"
)

// closed are the windows that wait for their targets, since Vulkan
// requires a window to outlive its surfaces.
var closed = map[*glfw.Window][]vk.SurfaceKHR{}

// Close removes the window. If its target is still open, the window is hidden,
// and is freed by the first Open, Poll, Wait or Close after the target's.
func (w *Window) Close() error {
	if w == nil {
		return nil
	}
	if w.handle != nil {
		w.size.Store(0)
		w.handle.Hide()
		closed[w.handle], w.handle = w.surfaces, nil
	}
	destroyClosed()
	return nil
}

func destroyClosed() {
	for handle, made := range closed {
		if !slices.ContainsFunc(made, surfaces.Held) {
			delete(closed, handle)
			handle.Destroy()
		}
	}
}
