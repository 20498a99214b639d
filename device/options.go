package device

import (
	"log/slog"

	"github.com/scoria-vk/scoria/vk"
)

// Options says which device to open, and how. The zero value opens the best one.
type Options struct {
	// Label names the device in errors, and the application to the driver.
	Label string
	// Name, if set, allows only devices whose name contains it, in any letter case.
	Name string
	// Require lists the descriptor-indexing features without which a device is turned down.
	// The others of them that the device has are enabled too.
	Require Features
	// Disable lists descriptor-indexing features to leave off, so as to test against a weaker device.
	Disable Features
	// MaxVersion caps the Vulkan version that is used, from vk.Version11 to vk.Version14.
	// Zero means 1.3: some drivers, SwiftShader for one, hide from an instance that asks for 1.4.
	MaxVersion vk.Version
	// Window, if set, allows only devices that can present to it. A [Target] in a window needs it.
	Window Window

	// Optional lists features and device extensions to enable if the device has them, by their
	// names in the specification, such as "meshShader" or "VK_EXT_mesh_shader". Each brings the
	// extensions and features that it needs. One that may not be enabled beside an earlier one, or
	// beside anything else, is left off. [Device.Enabled] tells; a name that Vulkan lacks is an error.
	Optional []string
	// InstanceExtensions and Extensions are further instance and device extensions to require.
	InstanceExtensions, Extensions []string
	// Next holds further feature structs to require, and anything else for the
	// chain of VkDeviceCreateInfo. They are merged with ours, and are not modified.
	// On some devices robustBufferAccess turns off update-after-bind for buffers.
	Next []vk.DeviceCreateInfoNext
	// AllowUnknownSPIRV lets shaders declare capabilities and SPIR-V extensions that are newer than
	// Scoria, and are otherwise refused. Enable what they need through Extensions and Next.
	AllowUnknownSPIRV bool

	// PipelineCache is what [Device.PipelineCache] returned in an earlier run, which speeds up the making
	// of pipelines. Bytes that are damaged, or from another device or driver, are ignored with a log line.
	PipelineCache []byte

	// CheckShaders rewrites each pipeline's shaders, so that a bad access through a descriptor reads magenta or
	// zeros, writes nothing, and is reported to [Device.Faults] and to the log. It is for development.
	CheckShaders bool
	// Validate turns on the Khronos validation layer, with synchronization validation.
	Validate bool
	// Logger receives diagnostics, and the layer's messages at their own levels.
	// Nil means none, or slog.Default with Validate, and for the faults of CheckShaders.
	Logger *slog.Logger
	// Loader replaces the system's Vulkan loader.
	Loader *vk.Loader
}

// Window is something to present to. Package device/window has one on GLFW.
type Window interface {
	// InstanceExtensions lists what CreateSurface needs.
	InstanceExtensions() []string
	// CreateSurface makes a new surface, which the caller destroys.
	CreateSurface(vk.Instance) (vk.SurfaceKHR, error)
	// Size returns the size in pixels, or zeros while there is nothing to draw on.
	Size() (width, height int)
}

func (o *Options) logger() *slog.Logger {
	switch {
	case o.Logger != nil:
		return o.Logger
	case o.Validate:
		return slog.Default()
	}
	return slog.New(slog.DiscardHandler)
}
