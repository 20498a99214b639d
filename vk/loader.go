//go:build cgo && !386 && !arm && !mips && !mipsle

package vk

import (
	"runtime"
	"sync"
	"syscall"
	"unsafe"
)

// Loader offers the commands that need no instance. It is safe for concurrent use.
type Loader struct{ t *table }

var system struct {
	sync.Mutex
	loader *Loader
}

// Load opens the system's Vulkan loader, or returns the one it opened before.
// Its error matches [ErrNoLoader].
func Load() (*Loader, error) {
	system.Lock()
	defer system.Unlock()
	if system.loader != nil {
		return system.loader, nil
	}
	sdk, _ := syscall.Getenv("VULKAN_SDK")
	entry, err := openLoader(loaderNames(runtime.GOOS, sdk))
	if err != nil {
		return nil, err
	}
	system.loader, err = NewLoader(entry)
	return system.loader, err
}

// NewLoader makes a loader from a vkGetInstanceProcAddr, such as GLFW's or SDL's.
// The commands that it leads to must not call back into Go. Its error matches [ErrNoLoader].
func NewLoader(getInstanceProcAddr unsafe.Pointer) (*Loader, error) {
	if getInstanceProcAddr == nil {
		return nil, &loaderError{"vkGetInstanceProcAddr is nil"}
	}
	startMessages()
	// Only asking tells which global commands there are.
	t := &table{lookUp: cptr(getInstanceProcAddr), version: ^Version(0)}
	t.resolve(globalLevel)
	if t.procs[cmdCreateInstance] == 0 {
		return nil, &loaderError{"vkGetInstanceProcAddr does not know vkCreateInstance"}
	}
	return &Loader{t}, nil
}

// GetInstanceProcAddr returns the loader's vkGetInstanceProcAddr, for C code or another binding.
func (h *Loader) GetInstanceProcAddr() unsafe.Pointer { return h.t.lookUp.ptr() }

// CreateInstance calls [Loader.CreateInstance] on the system's loader.
func CreateInstance(createInfo *InstanceCreateInfo) (Instance, error) {
	l, err := Load()
	if err != nil {
		return Instance{}, err
	}
	return l.CreateInstance(createInfo)
}

// EnumerateInstanceVersion calls [Loader.EnumerateInstanceVersion] on the system's
// loader. One that has only Vulkan 1.0 gives [ErrMissingCommand].
func EnumerateInstanceVersion() (Version, error) {
	l, err := Load()
	if err != nil {
		return 0, err
	}
	return l.EnumerateInstanceVersion()
}

// EnumerateInstanceLayerProperties calls [Loader.EnumerateInstanceLayerProperties] on the system's loader.
func EnumerateInstanceLayerProperties() ([]LayerProperties, error) {
	l, err := Load()
	if err != nil {
		return nil, err
	}
	return l.EnumerateInstanceLayerProperties()
}

// EnumerateInstanceExtensionProperties calls [Loader.EnumerateInstanceExtensionProperties] on the system's loader.
func EnumerateInstanceExtensionProperties(layerName string) ([]ExtensionProperties, error) {
	l, err := Load()
	if err != nil {
		return nil, err
	}
	return l.EnumerateInstanceExtensionProperties(layerName)
}
