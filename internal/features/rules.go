package features

import "github.com/scoria-vk/scoria/vk"

// What the specification says in prose, and the registry does not.

// Implied lists the features that an extension stands for. If it is enabled, they must be on in any
// version's struct that is chained.
var Implied = map[string][]string{
	vk.KHRShaderDrawParametersExtensionName:     {"shaderDrawParameters"},
	vk.KHRDrawIndirectCountExtensionName:        {"drawIndirectCount"},
	vk.KHRSamplerMirrorClampToEdgeExtensionName: {"samplerMirrorClampToEdge"},
	vk.EXTDescriptorIndexingExtensionName:       {"descriptorIndexing"},
	vk.EXTSamplerFilterMinmaxExtensionName:      {"samplerFilterMinmax"},
	vk.EXTShaderViewportIndexLayerExtensionName: {"shaderOutputViewportIndex", "shaderOutputLayer"},
	vk.KHRPushDescriptorExtensionName:           {"pushDescriptor"},
}

// needs gives the feature that another may not be enabled without.
var needs = map[string]string{
	"variablePointers":                       "variablePointersStorageBuffer",
	"multiviewGeometryShader":                "multiview",
	"multiviewTessellationShader":            "multiview",
	"multiviewMeshShader":                    "multiview",
	"primitiveFragmentShadingRateMeshShader": "primitiveFragmentShadingRate",
	"robustBufferAccess2":                    "robustBufferAccess",
	"sparseImageInt64Atomics":                "shaderImageInt64Atomics",
	"sparseImageFloat32Atomics":              "shaderImageFloat32Atomics",
	"sparseImageFloat32AtomicAdd":            "shaderImageFloat32AtomicAdd",
	"sparseImageFloat32AtomicMinMax":         "shaderImageFloat32AtomicMinMax",

	"rayTracingPipelineShaderGroupHandleCaptureReplayMixed": "rayTracingPipelineShaderGroupHandleCaptureReplay",

	// These may, but are then of no use.
	"taskShader":            "meshShader",
	"rayQuery":              "accelerationStructure",
	"rayTracingPipeline":    "accelerationStructure",
	"accelerationStructure": "bufferDeviceAddress",
	"descriptorBuffer":      "bufferDeviceAddress",
}

// conflict is two lists of names. Nothing in one may be enabled with anything in the other.
type conflict [2]string

var conflicts = []conflict{
	{
		"shadingRateImage fragmentDensityMap",
		"pipelineFragmentShadingRate primitiveFragmentShadingRate attachmentFragmentShadingRate",
	},
	{"descriptorBuffer", vk.AMDShaderFragmentMaskExtensionName},
	{vk.EXTBufferDeviceAddressExtensionName, "bufferDeviceAddress " + vk.KHRBufferDeviceAddressExtensionName},
}

// robustness is a conflict on a device without robustBufferAccessUpdateAfterBind.
var robustness = conflict{
	"robustBufferAccess",
	"descriptorBindingUniformBufferUpdateAfterBind descriptorBindingStorageBufferUpdateAfterBind " +
		"descriptorBindingUniformTexelBufferUpdateAfterBind descriptorBindingStorageTexelBufferUpdateAfterBind",
}

// forbidden may not be enabled from Vulkan 1.1 on.
const forbidden = vk.AMDNegativeViewportHeightExtensionName
