//go:build cgo && !386 && !arm && !mips && !mipsle

package vk

import (
	"slices"
	"unsafe"
)

// CreateDevice calls vkCreateDevice. The device offers the commands of its enabled
// extensions, and of the lower of the instance's and the physical device's versions.
//
// https://docs.vulkan.org/refpages/latest/refpages/source/vkCreateDevice.html
func (h PhysicalDevice) CreateDevice(createInfo *DeviceCreateInfo) (Device, error) {
	a := newArena()
	defer a.release()
	device, err := h.createDevice(a, createInfo)
	if err != nil {
		return Device{}, err
	}
	device = h.DeviceFromRaw(device.raw, createInfo.EnabledExtensionNames)
	device.t.adoptCallbacks(callbackOwner{}, a)
	return device, nil
}

// DeviceFromRaw wraps a VkDevice that was made elsewhere, with the extensions that
// were enabled on it. Each call makes a new table, so handles that come from two
// calls are not equal.
func (h PhysicalDevice) DeviceFromRaw(raw unsafe.Pointer, extensions []string) Device {
	if raw == nil || !h.t.alive() {
		return Device{}
	}
	instance := h.t.parent
	t := &table{
		lookUp:     instance.ask("vkGetDeviceProcAddr"),
		handle:     raw,
		version:    h.t.version,
		extensions: slices.Concat(instance.extensions, extensions),
	}
	t.resolve(deviceLevel)
	// Some loaders give the device commands of an instance extension only to the instance.
	for _, e := range entries {
		if e.level == deviceLevel && t.procs[e.command] == 0 && slices.Contains(instance.extensions, e.extension) {
			t.procs[e.command] = instance.ask(e.name)
		}
	}
	return Device{raw, t}
}

// DestroyDevice calls vkDestroyDevice, unless the device is null or already destroyed.
//
// https://docs.vulkan.org/refpages/latest/refpages/source/vkDestroyDevice.html
func (h Device) DestroyDevice() {
	if h.t.alive() {
		h.destroyDevice()
		h.t.destroy()
	}
}

// ProcAddr returns an entry point that the device can run, or nil. A core name
// and its aliases stand in for each other. See also [FlushDebugMessages].
func (h Device) ProcAddr(name string) unsafe.Pointer { return h.t.procAddr(deviceLevel, name) }

// QueueFromRaw wraps a VkQueue of this device.
func (h Device) QueueFromRaw(raw unsafe.Pointer) Queue { return Queue{raw, h.t.unlessNull(raw)} }

// CommandBufferFromRaw wraps a VkCommandBuffer of this device.
func (h Device) CommandBufferFromRaw(raw unsafe.Pointer) CommandBuffer {
	return CommandBuffer{raw, h.t.unlessNull(raw)}
}

// ExternalComputeQueueNVFromRaw wraps a VkExternalComputeQueueNV of this device.
func (h Device) ExternalComputeQueueNVFromRaw(raw unsafe.Pointer) ExternalComputeQueueNV {
	return ExternalComputeQueueNV{raw, h.t.unlessNull(raw)}
}

// unlessNull keeps a null handle equal to its type's zero value.
func (t *table) unlessNull(raw unsafe.Pointer) *table {
	if raw == nil {
		return nil
	}
	return t
}
