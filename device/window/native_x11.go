//go:build (linux || freebsd || netbsd || openbsd) && !wayland

package window

// #cgo linux LDFLAGS: -ldl
// #include <dlfcn.h>
//
// // libX11-xcb is opened at run time, so that building needs no more than GLFW does.
// static void *xcbConnection(void *display) {
// 	void *library = dlopen("libX11-xcb.so.1", RTLD_LAZY);
// 	if (!library) library = dlopen("libX11-xcb.so", RTLD_LAZY);
// 	if (!library) return 0;
// 	void *(*get)(void *) = dlsym(library, "XGetXCBConnection");
// 	return get ? get(display) : 0;
// }
import "C"

import (
	"errors"
	"unsafe"

	"github.com/go-gl/glfw/v3.3/glfw"

	"github.com/scoria-vk/scoria/vk"
)

const displayVariable = "DISPLAY"

func nativeDisplay() unsafe.Pointer { return unsafe.Pointer(glfw.GetX11Display()) }

// surfaceExtension prefers XCB, since some drivers, SwiftShader for one, have no Xlib surfaces.
func surfaceExtension() string {
	if C.xcbConnection(nativeDisplay()) == nil {
		return vk.KHRXlibSurfaceExtensionName
	}
	return vk.KHRXcbSurfaceExtensionName
}

// createSurface takes whichever of the two extensions the instance has.
func createSurface(instance vk.Instance, handle *glfw.Window) (vk.SurfaceKHR, error) {
	display, id := nativeDisplay(), handle.GetX11Window()
	if connection := C.xcbConnection(display); connection != nil {
		info := vk.XcbSurfaceCreateInfoKHR{Connection: connection, Window: uint32(id)}
		surface, err := instance.CreateXcbSurfaceKHR(&info)
		if !errors.Is(err, vk.ErrMissingCommand) {
			return surface, err
		}
	}
	return instance.CreateXlibSurfaceKHR(&vk.XlibSurfaceCreateInfoKHR{Dpy: display, Window: uint64(id)})
}

// displayLost leaves it to Xlib, which ends the process. Going on instead is not
// safe: with the server gone, Mesa can hang for good in vkDestroySwapchainKHR.
func displayLost() bool { return false }
