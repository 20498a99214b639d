package window

import (
	"errors"
	"fmt"

	"github.com/scoria-vk/scoria/vk"
)

// GLFW's own Vulkan functions go through a loader that GLFW opens, which need not be the one that
// made the instance. So each native_*.go makes the surface itself, from the window's native handles.

// InstanceExtensions lists the instance extensions that CreateSurface needs.
func (w *Window) InstanceExtensions() []string { return w.extensions }

// CreateSurface makes a surface, which the caller destroys. Package device calls it for you.
func (w *Window) CreateSurface(instance vk.Instance) (vk.SurfaceKHR, error) {
	if w.handle == nil {
		return 0, errors.New("window: it is closed")
	}
	if instance.Raw() == nil {
		return 0, errors.New("window: making a surface: the instance is a zero value")
	}
	if err := w.Err(); err != nil {
		return 0, fmt.Errorf("%w (%w)", err, vk.ErrorSurfaceLostKHR)
	}
	surface, err := createSurface(instance, w.handle)
	if errors.Is(err, vk.ErrMissingCommand) {
		surface, err = createSurface(w.withOurExtensions(instance), w.handle)
	}
	if errors.Is(err, vk.ErrMissingCommand) {
		return 0, fmt.Errorf("window: making a surface: %w (%w)", vk.ErrorExtensionNotPresent, err)
	} else if err != nil {
		return 0, fmt.Errorf("window: making a surface: %w", err)
	}
	w.surfaces = append(w.surfaces, surface)
	return surface, nil
}

// withOurExtensions is for an instance from vk.Loader.InstanceFromRaw, which may have more than it lists.
func (w *Window) withOurExtensions(instance vk.Instance) vk.Instance {
	loader, err := vk.NewLoader(instance.ProcAddr("vkGetInstanceProcAddr"))
	if err != nil {
		return instance
	}
	return loader.InstanceFromRaw(instance.Raw(), vk.Version10, w.extensions)
}
