package model

import "strings"

// This file holds what the specification says in prose and the registry does not.
// Members and parameters are written Owner.name.

func set(names string) map[string]bool {
	s := map[string]bool{}
	for name := range strings.FieldsSeq(names) {
		s[name] = true
	}
	return s
}

// scalars gives the Go type for each of C's and the window systems' numbers.
var scalars = map[string]string{
	"int8_t": "int8", "int16_t": "int16", "int32_t": "int32", "int64_t": "int64", "int": "int32",
	"uint8_t": "uint8", "uint16_t": "uint16", "uint32_t": "uint32", "uint64_t": "uint64", "size_t": "uint64",
	"float": "float32", "double": "float64", "char": "byte", "void": "byte",
	"VkFlags": "uint32", "VkFlags64": "uint64", "VkRemoteAddressNV": "uint64",
	"Window": "uint64", "VisualID": "uint64", "xcb_window_t": "uint32", "xcb_visualid_t": "uint32",
	"HINSTANCE": "uintptr", "HWND": "uintptr",
}

// foreign types are only ever pointed at.
var foreign = set("Display xcb_connection_t wl_display wl_surface ANativeWindow CAMetalLayer")

// platformExtensions are bound although they are tied to a platform: they need no system header.
var platformExtensions = set(`VK_KHR_xlib_surface VK_KHR_xcb_surface VK_KHR_wayland_surface VK_KHR_win32_surface
	VK_EXT_metal_surface VK_KHR_android_surface VK_KHR_portability_subset`)

// replaced names have no direct counterpart.
var replaced = map[string]string{
	"VkAllocationCallbacks": "Drivers would have to call Go from inside commands. `pAllocator` is always null.",
	"VkBaseInStructure":     "Chains are typed slices.",
	"VkBaseOutStructure":    "Chains are typed slices.",
	"vkGetInstanceProcAddr": "Offered as `Instance.ProcAddr` and `Loader.GetInstanceProcAddr`.",
	"vkGetDeviceProcAddr":   "Offered as `Device.ProcAddr`.",
	"VK_TRUE":               "`VkBool32` is `bool`.",
	"VK_FALSE":              "`VkBool32` is `bool`.",
}

// keptCounts mean something when their arrays are absent.
var keptCounts = set(`
	VkAttachmentSampleCountInfoAMD.colorAttachmentCount
	VkDescriptorSetLayoutBinding.descriptorCount
	VkFramebufferCreateInfo.attachmentCount
	VkPipelineColorBlendStateCreateInfo.attachmentCount
	VkPipelineCoverageModulationStateCreateInfoNV.coverageModulationTableCount
	VkPipelineDiscardRectangleStateCreateInfoEXT.discardRectangleCount
	VkPipelineViewportExclusiveScissorStateCreateInfoNV.exclusiveScissorCount
	VkPipelineViewportShadingRateImageStateCreateInfoNV.viewportCount
	VkPipelineViewportStateCreateInfo.scissorCount
	VkPipelineViewportStateCreateInfo.viewportCount
	VkPipelineViewportWScalingStateCreateInfoNV.viewportCount
	VkPresentId2KHR.swapchainCount
	VkPresentIdKHR.swapchainCount
	VkPresentRegionsKHR.swapchainCount
	VkPresentTimesInfoGOOGLE.swapchainCount
	VkPresentTimingsInfoEXT.swapchainCount
	VkRenderingAttachmentLocationInfo.colorAttachmentCount
	VkRenderingInputAttachmentIndexInfo.colorAttachmentCount
	VkTensorCopyARM.dimensionCount
	VkWriteDescriptorSet.descriptorCount`)

// readOnly pointers lack const, but are only read.
var readOnly = set(`
	VkClusterAccelerationStructureOpInputNV.pClustersBottomLevel
	VkClusterAccelerationStructureOpInputNV.pMoveObjects
	VkClusterAccelerationStructureOpInputNV.pTriangleClusters
	VkDataGraphProcessingEngineCreateInfoARM.pProcessingEngines
	VkImageCompressionControlEXT.pFixedRateFlags
	VkPipelineBinaryDataKHR.pData
	VkRenderPassPerformanceCountersByRegionBeginInfoARM.pCounterIndices`)

// elsewhere is the length of an array whose count is in another struct.
const elsewhere = "elsewhere"

// lengths of arrays that the registry shows as single pointers.
var lengths = map[string]string{
	"VkCommandBufferInheritanceViewportScissorInfoNV.pViewportDepths": "viewportDepthCount",

	"VkDeviceFaultInfoEXT.pAddressInfos":     elsewhere,
	"VkDeviceFaultInfoEXT.pVendorInfos":      elsewhere,
	"VkDeviceFaultInfoEXT.pVendorBinaryData": elsewhere,
}

// innerLengths gives the second dimension of arrays of arrays.
var innerLengths = map[string]string{
	"ppBuildRangeInfos":    "pInfos->geometryCount",
	"ppMaxPrimitiveCounts": "pInfos->geometryCount",
}

// alignments are asked of the address of bytes that vk allocates.
var alignments = map[string]int{
	"VkShaderCreateInfoEXT.pCode":    16, // VUID-VkShaderCreateInfoEXT-pCode-08492
	"vkGetShaderBinaryDataEXT.pData": 16, // VUID-vkGetShaderBinaryDataEXT-None-08499
}

// markers are declared void* but never dereferenced.
var markers = set("pCheckpointMarker")

// versions are uint32_t values packed by VK_MAKE_API_VERSION.
var versions = set("apiVersion pApiVersion VkLayerProperties.specVersion")

// inOut parameters look like results, but are read as well.
var inOut = set("vkRegisterCustomBorderColorEXT.pIndex vkGetShaderInstrumentationValuesARM.pMetricBlockCount")

// copiedBack members are outputs inside the argument of a command that runs every frame.
var copiedBack = set("VkPresentInfoKHR.pResults")

// customTypes gives the Go type of members that vk encodes by hand.
var customTypes = map[string]string{
	"VkDebugReportCallbackCreateInfoEXT.pfnCallback":          "DebugReportFuncEXT",
	"VkDebugUtilsMessengerCreateInfoEXT.pfnUserCallback":      "DebugUtilsMessengerFuncEXT",
	"VkDeviceDeviceMemoryReportCreateInfoEXT.pfnUserCallback": "DeviceMemoryReportFuncEXT",
	"VkLayerSettingEXT.pValues":                               "LayerSettingValuesEXT",
}

// hidden members are set along with a custom one.
var hidden = set(`
	VkDebugReportCallbackCreateInfoEXT.pUserData
	VkDebugUtilsMessengerCreateInfoEXT.pUserData
	VkDeviceDeviceMemoryReportCreateInfoEXT.pUserData
	VkLayerSettingEXT.type
	VkLayerSettingEXT.valueCount`)

// callbackData is written by C for a callback, not by a command.
var callbackData = set("VkDebugUtilsMessengerCallbackDataEXT VkDeviceMemoryReportCallbackDataEXT")

// choices lists the structs that a VkBaseOutStructure parameter may be.
var choices = map[string]struct{ name, structs string }{
	"vkGetPipelinePropertiesEXT.pPipelineProperties": {"PipelinePropertiesEXT", "VkPipelinePropertiesIdentifierEXT"},
	"vkGetPhysicalDeviceQueueFamilyDataGraphEngineOperationPropertiesARM.pProperties": {"DataGraphEngineOperationPropertiesARM",
		"VkQueueFamilyDataGraphOpticalFlowPropertiesARM VkQueueFamilyDataGraphTOSAPropertiesARM"},
}

// envelopes gives the structs of which pNext points at exactly one, although none says that it extends the owner.
var envelopes = map[string]string{
	// VUID-VkPipelineCreateInfoKHR-pNext-09604
	"VkPipelineCreateInfoKHR": `VkGraphicsPipelineCreateInfo VkComputePipelineCreateInfo
		VkRayTracingPipelineCreateInfoKHR VkExecutionGraphPipelineCreateInfoAMDX`,
}

// checked structs have a rule that keeps C from following a null pointer.
var checked = set("VkWriteDescriptorSet")

// draining enumerations hand out each element once, so starting over would lose some.
var draining = set("vkGetDeviceFaultReportsKHR vkGetPastPresentationTimingGOOGLE")

// wrapped commands keep state on the Go side, check more than the registry describes, or have a short cut.
var wrapped = set(`
	vkCreateInstance vkDestroyInstance vkCreateDevice vkDestroyDevice
	vkCreateDebugUtilsMessengerEXT vkDestroyDebugUtilsMessengerEXT
	vkCreateDebugReportCallbackEXT vkDestroyDebugReportCallbackEXT
	vkAllocateMemory vkFreeMemory vkMapMemory vkMapMemory2
	vkDestroyDeferredOperationKHR vkGetDeviceFaultInfoEXT vkGetQueryPoolResults vkUpdateDescriptorSets`)
