package window

// // The binding links this in. Its own wrapper drops the VkResult, and returns the
// // address of a Go variable as an integer, which the collector may free before it is read.
// #include <stdint.h>
// int glfwCreateWindowSurface(void *instance, void *window, const void *allocator, uint64_t *surface);
import "C"

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/go-gl/glfw/v3.3/glfw"

	"github.com/scoria-vk/scoria/vk"
)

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
	var surface C.uint64_t
	if result := vk.Result(C.glfwCreateWindowSurface(instance.Raw(), w.handle.Handle(), nil, &surface)); result != vk.Success {
		// The binding keeps GLFW's report, and would panic with it in whichever
		// call came next. A repeated Init does nothing but collect it.
		var report error
		failure := guard(func() { report = glfw.Init() })
		if report = cmp.Or(failure, report); report != nil {
			return 0, fmt.Errorf("window: making a surface: %w (%v)", result, report)
		}
		return 0, fmt.Errorf("window: making a surface: %w", result)
	}
	w.surfaces = append(w.surfaces, vk.SurfaceKHR(surface))
	return vk.SurfaceKHR(surface), nil
}
