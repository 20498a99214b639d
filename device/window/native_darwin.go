package window

// #cgo LDFLAGS: -framework Cocoa -framework QuartzCore
// void *scoriaMetalLayer(void *window);
// void scoriaFollowScale(void *window);
import "C"

import (
	"errors"

	"github.com/go-gl/glfw/v3.3/glfw"

	"github.com/scoria-vk/scoria/vk"
)

const displayVariable = ""

func surfaceExtension() string { return vk.EXTMetalSurfaceExtensionName }

func createSurface(instance vk.Instance, handle *glfw.Window) (vk.SurfaceKHR, error) {
	layer := C.scoriaMetalLayer(handle.GetCocoaWindow())
	if layer == nil {
		return 0, errors.New("the window cannot have a CAMetalLayer")
	}
	return instance.CreateMetalSurfaceEXT(&vk.MetalSurfaceCreateInfoEXT{Layer: layer})
}

func displayLost() bool { return false }

// followScale keeps the layer sharp when the window moves to a screen of another
// density. GLFW does that only for a layer of its own making.
func followScale(handle *glfw.Window) { C.scoriaFollowScale(handle.GetCocoaWindow()) }
