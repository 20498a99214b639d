package vk_test

import (
	"fmt"
	"log"
	"unsafe"

	"github.com/scoria-vk/scoria/vk"
)

// A chain works for output too: the query fills the links that it is given.
func ExamplePhysicalDevice_GetPhysicalDeviceFeatures2() {
	instance, err := vk.CreateInstance(&vk.InstanceCreateInfo{
		ApplicationInfo: &vk.ApplicationInfo{ApplicationName: "features", APIVersion: vk.Version13},
	})
	if err != nil {
		log.Fatal(err)
	}
	defer instance.DestroyInstance()

	gpus, err := instance.EnumeratePhysicalDevices()
	if err != nil {
		log.Fatal(err)
	}
	for _, gpu := range gpus {
		var indexing vk.PhysicalDeviceDescriptorIndexingFeatures
		gpu.GetPhysicalDeviceFeatures2(&vk.PhysicalDeviceFeatures2{Next: []vk.PhysicalDeviceFeatures2Next{&indexing}})
		fmt.Println(gpu.GetPhysicalDeviceProperties().DeviceName, indexing.DescriptorBindingPartiallyBound)
	}
}

func ExampleDebugUtilsMessengerCreateInfoEXT() {
	messenger := &vk.DebugUtilsMessengerCreateInfoEXT{
		MessageSeverity: vk.DebugUtilsMessageSeverityWarningEXT | vk.DebugUtilsMessageSeverityErrorEXT,
		MessageType:     vk.DebugUtilsMessageTypeValidationEXT,
		UserCallback: func(_ vk.DebugUtilsMessageSeverityFlagsEXT, _ vk.DebugUtilsMessageTypeFlagsEXT, data *vk.DebugUtilsMessengerCallbackDataEXT) {
			log.Print(data.Message)
		},
	}
	instance, err := vk.CreateInstance(&vk.InstanceCreateInfo{
		EnabledLayerNames:     []string{"VK_LAYER_KHRONOS_validation"},
		EnabledExtensionNames: []string{vk.EXTDebugUtilsExtensionName},
	})
	if err != nil {
		log.Fatal(err)
	}
	defer instance.DestroyInstance()

	handle, err := instance.CreateDebugUtilsMessengerEXT(messenger)
	if err != nil {
		log.Fatal(err)
	}
	defer instance.DestroyDebugUtilsMessengerEXT(handle)
}

// Adopt what C code or another binding has made.
func ExampleLoader_InstanceFromRaw() {
	var getInstanceProcAddr, rawInstance, rawPhysicalDevice, rawDevice unsafe.Pointer // from elsewhere

	loader, err := vk.NewLoader(getInstanceProcAddr)
	if err != nil {
		log.Fatal(err)
	}
	instance := loader.InstanceFromRaw(rawInstance, vk.Version13, []string{vk.KHRSurfaceExtensionName})
	device := instance.PhysicalDeviceFromRaw(rawPhysicalDevice).DeviceFromRaw(rawDevice, []string{vk.KHRSwapchainExtensionName})
	fmt.Println(device.Raw() == rawDevice)
}
