//go:build cgo && !386 && !arm && !mips && !mipsle

package vk

import (
	"slices"
	"unsafe"
)

// CreateInstance calls vkCreateInstance. The instance offers the commands of the
// version and extensions that createInfo asks for.
//
// https://docs.vulkan.org/refpages/latest/refpages/source/vkCreateInstance.html
func (h *Loader) CreateInstance(createInfo *InstanceCreateInfo) (Instance, error) {
	a := newArena()
	defer a.release()
	instance, err := h.createInstance(a, createInfo)
	if err != nil {
		return Instance{}, err
	}
	var version Version
	if createInfo.ApplicationInfo != nil {
		version = createInfo.ApplicationInfo.APIVersion
	}
	instance = h.InstanceFromRaw(instance.raw, version, createInfo.EnabledExtensionNames)
	instance.t.adoptCallbacks(callbackOwner{}, a)
	return instance, nil
}

// InstanceFromRaw wraps a VkInstance that was made elsewhere, with the API version
// and the extensions that it was made with. Each call makes a new table, so handles
// that come from two calls are not equal.
func (h *Loader) InstanceFromRaw(raw unsafe.Pointer, apiVersion Version, extensions []string) Instance {
	if raw == nil {
		return Instance{}
	}
	t := &table{lookUp: h.t.lookUp, handle: raw, version: max(apiVersion, Version10), extensions: slices.Clone(extensions)}
	t.resolve(instanceLevel)
	return Instance{raw, t}
}

// DestroyInstance calls vkDestroyInstance, unless the instance is null or already destroyed.
//
// https://docs.vulkan.org/refpages/latest/refpages/source/vkDestroyInstance.html
func (h Instance) DestroyInstance() {
	if h.t.alive() {
		h.destroyInstance()
		h.t.destroy()
	}
}

// ProcAddr returns an entry point, or nil if there is none. For a command of
// the instance itself, a core name and its aliases stand in for each other.
func (h Instance) ProcAddr(name string) unsafe.Pointer { return h.t.procAddr(instanceLevel, name) }

// PhysicalDeviceFromRaw wraps a VkPhysicalDevice of this instance.
func (h Instance) PhysicalDeviceFromRaw(raw unsafe.Pointer) PhysicalDevice {
	return h.t.physicalDevice(raw)
}

// physicalDevice gives each physical device a table of its own, because its
// commands depend on its version and on the extensions that it supports.
func (t *table) physicalDevice(raw unsafe.Pointer) PhysicalDevice {
	if raw == nil || !t.alive() {
		return PhysicalDevice{}
	}
	t.mu.Lock()
	known := t.physicalDevices[raw]
	t.mu.Unlock()
	if known != nil {
		return PhysicalDevice{raw, known}
	}

	// The queries run unlocked: they may raise messages, whose handlers may come back here.
	h := PhysicalDevice{raw, &table{parent: t, lookUp: t.lookUp, handle: t.handle, version: Version10, extensions: slices.Clone(t.extensions)}}
	h.t.resolve(physicalDeviceLevel)
	h.t.version = min(t.version, h.GetPhysicalDeviceProperties().APIVersion)
	// If this fails, the extensions' commands report that they are missing.
	supported, _ := h.EnumerateDeviceExtensionProperties("")
	for _, e := range supported {
		h.t.extensions = append(h.t.extensions, e.ExtensionName)
	}
	clear(h.t.procs[:])
	h.t.resolve(physicalDeviceLevel)

	t.mu.Lock()
	defer t.mu.Unlock()
	if t.physicalDevices[raw] == nil {
		store(&t.physicalDevices, raw, h.t)
	}
	return PhysicalDevice{raw, t.physicalDevices[raw]}
}
