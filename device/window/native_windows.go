package window

// #include <windows.h>
// HWND glfwGetWin32Window(void *window); // The GLFW binding links this in.
//
// // A handle is not an address, so Go must not see one as a pointer.
// static uintptr_t hwndOf(void *window) { return (uintptr_t)glfwGetWin32Window(window); }
// static uintptr_t hinstanceOf(uintptr_t hwnd) { return GetWindowLongPtrW((HWND)hwnd, GWLP_HINSTANCE); }
import "C"

import (
	"github.com/go-gl/glfw/v3.3/glfw"

	"github.com/scoria-vk/scoria/vk"
)

const displayVariable = ""

func surfaceExtension() string { return vk.KHRWin32SurfaceExtensionName }

func createSurface(instance vk.Instance, handle *glfw.Window) (vk.SurfaceKHR, error) {
	hwnd := C.hwndOf(handle.Handle())
	return instance.CreateWin32SurfaceKHR(&vk.Win32SurfaceCreateInfoKHR{
		Hinstance: uintptr(C.hinstanceOf(hwnd)),
		Hwnd:      uintptr(hwnd),
	})
}

func displayLost() bool { return false }
