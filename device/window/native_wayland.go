//go:build (linux || freebsd || netbsd || openbsd) && wayland

package window

// #cgo linux LDFLAGS: -lwayland-client
// #cgo !linux pkg-config: wayland-client
// #include <poll.h>
// #include <wayland-client-core.h>
import "C"

import (
	"unsafe"

	"github.com/go-gl/glfw/v3.3/glfw"

	"github.com/scoria-vk/scoria/vk"
)

const displayVariable = "WAYLAND_DISPLAY"

// nativeDisplay is nil before GLFW starts, and after a program terminates it.
func nativeDisplay() (display unsafe.Pointer) {
	_ = guard(func() { display = unsafe.Pointer(glfw.GetWaylandDisplay()) })
	return display
}

func surfaceExtension() string { return vk.KHRWaylandSurfaceExtensionName }

func createSurface(instance vk.Instance, handle *glfw.Window) (vk.SurfaceKHR, error) {
	return instance.CreateWaylandSurfaceKHR(&vk.WaylandSurfaceCreateInfoKHR{
		Display: nativeDisplay(),
		Surface: unsafe.Pointer(handle.GetWaylandWindow()),
	})
}

func displayLost() bool {
	display := (*C.struct_wl_display)(nativeDisplay())
	// libwayland records no error when it is a write that finds the socket closed.
	return display != nil && (C.wl_display_get_error(display) != 0 || hungUp(C.wl_display_get_fd(display)))
}

// hungUp reports whether the other end has closed a socket. It neither reads nor waits.
func hungUp(socket C.int) bool {
	request := C.struct_pollfd{fd: socket, events: C.POLLIN}
	return C.poll(&request, 1, 0) > 0 && request.revents&(C.POLLHUP|C.POLLERR) != 0
}
