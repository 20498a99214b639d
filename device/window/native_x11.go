//go:build (linux || freebsd || netbsd || openbsd) && !wayland

package window

// #cgo linux LDFLAGS: -lX11 -ldl
// #cgo !linux pkg-config: x11
// #include <X11/Xlib.h>
// void *scoriaXCBConnection(void *display);
// void scoriaWatchX11(void *display);
// int scoriaX11Lost(void);
import "C"

import (
	"errors"
	"unsafe"

	"github.com/go-gl/glfw/v3.3/glfw"

	"github.com/scoria-vk/scoria/vk"
)

const displayVariable = "DISPLAY"

// nativeDisplay is nil before GLFW starts, and after a program terminates it.
func nativeDisplay() (display unsafe.Pointer) {
	_ = guard(func() { display = unsafe.Pointer(glfw.GetX11Display()) })
	return display
}

// surfaceExtension prefers XCB, since some drivers, SwiftShader for one, have no Xlib surfaces.
func surfaceExtension() string {
	if C.scoriaXCBConnection(nativeDisplay()) == nil {
		return vk.KHRXlibSurfaceExtensionName
	}
	return vk.KHRXcbSurfaceExtensionName
}

// createSurface takes whichever of the two extensions the instance has.
func createSurface(instance vk.Instance, handle *glfw.Window) (vk.SurfaceKHR, error) {
	display, id := nativeDisplay(), handle.GetX11Window()
	if connection := C.scoriaXCBConnection(display); connection != nil {
		info := vk.XcbSurfaceCreateInfoKHR{Connection: connection, Window: uint32(id)}
		surface, err := instance.CreateXcbSurfaceKHR(&info)
		if !errors.Is(err, vk.ErrMissingCommand) {
			return surface, err
		}
	}
	return instance.CreateXlibSurfaceKHR(&vk.XlibSurfaceCreateInfoKHR{Dpy: display, Window: uint64(id)})
}

func watchDisplay() { C.scoriaWatchX11(nativeDisplay()) }

func displayLost() bool {
	display := (*C.Display)(nativeDisplay())
	return display != nil && (C.scoriaX11Lost() != 0 || hungUp(C.XConnectionNumber(display)))
}
