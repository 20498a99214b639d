//go:build cgo && !386 && !arm && !mips && !mipsle

package vk

// #include "messages.h"
import "C"

// DebugUtilsMessengerFuncEXT receives the messages of VK_EXT_debug_utils.
// The package's documentation says when and where it runs.
type DebugUtilsMessengerFuncEXT = func(severity DebugUtilsMessageSeverityFlagsEXT, types DebugUtilsMessageTypeFlagsEXT, data *DebugUtilsMessengerCallbackDataEXT)

// DebugReportFuncEXT receives the messages of VK_EXT_debug_report.
type DebugReportFuncEXT = func(flags DebugReportFlagsEXT, objectType DebugReportObjectTypeEXT, object, location uint64, messageCode int32, layerPrefix, message string)

// DeviceMemoryReportFuncEXT receives the events of VK_EXT_device_memory_report.
type DeviceMemoryReportFuncEXT = func(data *DeviceMemoryReportCallbackDataEXT)

func encodeDebugUtilsMessengerFuncEXT(a *arena, f DebugUtilsMessengerFuncEXT, c *cDebugUtilsMessengerCreateInfoEXT) {
	if f == nil {
		a.refuse("DebugUtilsMessengerCreateInfoEXT.UserCallback is nil")
		return
	}
	c.pfnUserCallback = cptr(C.scoria_debug_utils)
	c.pUserData = a.register(func(m *message) {
		source := (*cDebugUtilsMessengerCallbackDataEXT)(m.data)
		data := new(DebugUtilsMessengerCallbackDataEXT)
		if source.pNext != 0 {
			data.Next = append(data.Next, new(DeviceAddressBindingCallbackDataEXT))
		}
		data.decode(nil, source)
		f(DebugUtilsMessageSeverityFlagsEXT(m.flags), DebugUtilsMessageTypeFlagsEXT(m.types), data)
	})
}

func encodeDebugReportFuncEXT(a *arena, f DebugReportFuncEXT, c *cDebugReportCallbackCreateInfoEXT) {
	if f == nil {
		a.refuse("DebugReportCallbackCreateInfoEXT.Callback is nil")
		return
	}
	c.pfnCallback = cptr(C.scoria_debug_report)
	c.pUserData = a.register(func(m *message) {
		r := (*C.scoria_report)(m.data)
		f(DebugReportFlagsEXT(m.flags), DebugReportObjectTypeEXT(r.object_type), uint64(r.object), uint64(r.location),
			int32(r.code), C.GoString(r.prefix), C.GoString(r.text))
	})
}

func encodeDeviceMemoryReportFuncEXT(a *arena, f DeviceMemoryReportFuncEXT, c *cDeviceDeviceMemoryReportCreateInfoEXT) {
	if f == nil {
		a.refuse("DeviceDeviceMemoryReportCreateInfoEXT.UserCallback is nil")
		return
	}
	c.pfnUserCallback = cptr(C.scoria_memory_report)
	c.pUserData = a.register(func(m *message) {
		data := new(DeviceMemoryReportCallbackDataEXT)
		data.decode(nil, (*cDeviceMemoryReportCallbackDataEXT)(m.data))
		f(data)
	})
}
