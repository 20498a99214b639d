package shaders

import (
	"fmt"
	"slices"
)

// Capability is a SPIR-V capability.
type Capability uint32

const (
	capabilityLinkage Capability = 5
	// The capabilities from the one to the other each need a descriptor-indexing feature.
	firstIndexing, lastIndexing Capability = 5302, 5312
)

// Capabilities returns what the module declares that it needs.
func (m *Module) Capabilities() []Capability { return slices.Clone(m.capabilities) }

// IndexingFeatures returns the descriptor-indexing features that the module
// needs, by their names in the Vulkan specification.
func (m *Module) IndexingFeatures() (features []string) {
	for c := firstIndexing; c <= lastIndexing; c++ {
		if slices.Contains(m.capabilities, c) {
			features = append(features, c.Features()...)
		}
	}
	return features
}

// Features returns the Vulkan features, any one of which allows the capability.
// It returns none where a version, an extension or a property can, and for vendors' capabilities.
func (c Capability) Features() []string {
	if known := capabilities[c]; known != nil {
		return slices.Clone(known[1:])
	}
	return nil
}

// String returns the name in the SPIR-V specification.
func (c Capability) String() string {
	if known := capabilities[c]; known != nil {
		return known[0]
	}
	return fmt.Sprintf("Capability(%d)", uint32(c))
}

// capabilities holds each one's name, and then its features.
// https://docs.vulkan.org/spec/latest/appendices/spirvenv.html#spirvenv-capabilities
var capabilities = map[Capability][]string{
	0:    {"Matrix"},
	1:    {"Shader"},
	2:    {"Geometry", "geometryShader"},
	3:    {"Tessellation", "tessellationShader"},
	5:    {"Linkage"},
	9:    {"Float16"},
	10:   {"Float64", "shaderFloat64"},
	11:   {"Int64", "shaderInt64"},
	12:   {"Int64Atomics", "shaderBufferInt64Atomics", "shaderSharedInt64Atomics", "shaderImageInt64Atomics"},
	22:   {"Int16", "shaderInt16"},
	23:   {"TessellationPointSize", "shaderTessellationAndGeometryPointSize"},
	24:   {"GeometryPointSize", "shaderTessellationAndGeometryPointSize"},
	25:   {"ImageGatherExtended", "shaderImageGatherExtended"},
	27:   {"StorageImageMultisample", "shaderStorageImageMultisample"},
	28:   {"UniformBufferArrayDynamicIndexing", "shaderUniformBufferArrayDynamicIndexing"},
	29:   {"SampledImageArrayDynamicIndexing", "shaderSampledImageArrayDynamicIndexing"},
	30:   {"StorageBufferArrayDynamicIndexing", "shaderStorageBufferArrayDynamicIndexing"},
	31:   {"StorageImageArrayDynamicIndexing", "shaderStorageImageArrayDynamicIndexing"},
	32:   {"ClipDistance", "shaderClipDistance"},
	33:   {"CullDistance", "shaderCullDistance"},
	34:   {"ImageCubeArray", "imageCubeArray"},
	35:   {"SampleRateShading", "sampleRateShading"},
	39:   {"Int8", "shaderInt8"},
	40:   {"InputAttachment"},
	41:   {"SparseResidency", "shaderResourceResidency"},
	42:   {"MinLod", "shaderResourceMinLod"},
	43:   {"Sampled1D"},
	44:   {"Image1D"},
	45:   {"SampledCubeArray", "imageCubeArray"},
	46:   {"SampledBuffer"},
	47:   {"ImageBuffer"},
	48:   {"ImageMSArray", "shaderStorageImageMultisample"},
	49:   {"StorageImageExtendedFormats"},
	50:   {"ImageQuery"},
	51:   {"DerivativeControl"},
	52:   {"InterpolationFunction", "sampleRateShading"},
	53:   {"TransformFeedback", "transformFeedback"},
	54:   {"GeometryStreams", "geometryStreams"},
	55:   {"StorageImageReadWithoutFormat"},
	56:   {"StorageImageWriteWithoutFormat"},
	57:   {"MultiViewport", "multiViewport"},
	61:   {"GroupNonUniform"},
	62:   {"GroupNonUniformVote"},
	63:   {"GroupNonUniformArithmetic"},
	64:   {"GroupNonUniformBallot"},
	65:   {"GroupNonUniformShuffle"},
	66:   {"GroupNonUniformShuffleRelative"},
	67:   {"GroupNonUniformClustered"},
	68:   {"GroupNonUniformQuad"},
	69:   {"ShaderLayer", "shaderOutputLayer"},
	70:   {"ShaderViewportIndex", "shaderOutputViewportIndex"},
	4422: {"FragmentShadingRateKHR", "pipelineFragmentShadingRate", "primitiveFragmentShadingRate", "attachmentFragmentShadingRate"},
	4423: {"SubgroupBallotKHR"},
	4427: {"DrawParameters"},
	4428: {"WorkgroupMemoryExplicitLayoutKHR", "workgroupMemoryExplicitLayout"},
	4429: {"WorkgroupMemoryExplicitLayout8BitAccessKHR", "workgroupMemoryExplicitLayout8BitAccess"},
	4430: {"WorkgroupMemoryExplicitLayout16BitAccessKHR", "workgroupMemoryExplicitLayout16BitAccess"},
	4431: {"SubgroupVoteKHR"},
	4433: {"StorageBuffer16BitAccess", "storageBuffer16BitAccess"},
	4434: {"UniformAndStorageBuffer16BitAccess", "uniformAndStorageBuffer16BitAccess"},
	4435: {"StoragePushConstant16", "storagePushConstant16"},
	4436: {"StorageInputOutput16", "storageInputOutput16"},
	4437: {"DeviceGroup"},
	4439: {"MultiView", "multiview"},
	4441: {"VariablePointersStorageBuffer", "variablePointersStorageBuffer"},
	4442: {"VariablePointers", "variablePointers"},
	4447: {"SampleMaskPostDepthCoverage"},
	4448: {"StorageBuffer8BitAccess", "storageBuffer8BitAccess"},
	4449: {"UniformAndStorageBuffer8BitAccess", "uniformAndStorageBuffer8BitAccess"},
	4450: {"StoragePushConstant8", "storagePushConstant8"},
	4464: {"DenormPreserve"},
	4465: {"DenormFlushToZero"},
	4466: {"SignedZeroInfNanPreserve"},
	4467: {"RoundingModeRTE"},
	4468: {"RoundingModeRTZ"},
	4472: {"RayQueryKHR", "rayQuery"},
	4478: {"RayTraversalPrimitiveCullingKHR", "rayTraversalPrimitiveCulling", "rayQuery"},
	4479: {"RayTracingKHR", "rayTracingPipeline"},
	5013: {"StencilExportEXT"},
	5016: {"Int64ImageEXT", "shaderImageInt64Atomics"},
	5055: {"ShaderClockKHR"},
	5254: {"ShaderViewportIndexLayerEXT"},
	5265: {"FragmentFullyCoveredEXT"},
	5283: {"MeshShadingEXT"},
	5284: {"FragmentBarycentricKHR", "fragmentShaderBarycentric"},
	5291: {"FragmentDensityEXT", "fragmentDensityMap", "shadingRateImage"},
	5301: {"ShaderNonUniform"},
	5302: {"RuntimeDescriptorArray", "runtimeDescriptorArray"},
	5303: {"InputAttachmentArrayDynamicIndexing", "shaderInputAttachmentArrayDynamicIndexing"},
	5304: {"UniformTexelBufferArrayDynamicIndexing", "shaderUniformTexelBufferArrayDynamicIndexing"},
	5305: {"StorageTexelBufferArrayDynamicIndexing", "shaderStorageTexelBufferArrayDynamicIndexing"},
	5306: {"UniformBufferArrayNonUniformIndexing", "shaderUniformBufferArrayNonUniformIndexing"},
	5307: {"SampledImageArrayNonUniformIndexing", "shaderSampledImageArrayNonUniformIndexing"},
	5308: {"StorageBufferArrayNonUniformIndexing", "shaderStorageBufferArrayNonUniformIndexing"},
	5309: {"StorageImageArrayNonUniformIndexing", "shaderStorageImageArrayNonUniformIndexing"},
	5310: {"InputAttachmentArrayNonUniformIndexing", "shaderInputAttachmentArrayNonUniformIndexing"},
	5311: {"UniformTexelBufferArrayNonUniformIndexing", "shaderUniformTexelBufferArrayNonUniformIndexing"},
	5312: {"StorageTexelBufferArrayNonUniformIndexing", "shaderStorageTexelBufferArrayNonUniformIndexing"},
	5345: {"VulkanMemoryModel", "vulkanMemoryModel"},
	5346: {"VulkanMemoryModelDeviceScope", "vulkanMemoryModelDeviceScope"},
	5347: {"PhysicalStorageBufferAddresses", "bufferDeviceAddress"},
	5363: {"FragmentShaderSampleInterlockEXT", "fragmentShaderSampleInterlock"},
	5372: {"FragmentShaderShadingRateInterlockEXT", "fragmentShaderShadingRateInterlock", "shadingRateImage"},
	5378: {"FragmentShaderPixelInterlockEXT", "fragmentShaderPixelInterlock"},
	5379: {"DemoteToHelperInvocation", "shaderDemoteToHelperInvocation"},
	5612: {"AtomicFloat32MinMaxEXT", "shaderBufferFloat32AtomicMinMax", "shaderSharedFloat32AtomicMinMax", "shaderImageFloat32AtomicMinMax"},
	5613: {"AtomicFloat64MinMaxEXT", "shaderBufferFloat64AtomicMinMax", "shaderSharedFloat64AtomicMinMax"},
	5616: {"AtomicFloat16MinMaxEXT", "shaderBufferFloat16AtomicMinMax", "shaderSharedFloat16AtomicMinMax"},
	5629: {"ExpectAssumeKHR", "shaderExpectAssume"},
	6016: {"DotProductInputAll", "shaderIntegerDotProduct"},
	6017: {"DotProductInput4x8Bit", "shaderIntegerDotProduct"},
	6018: {"DotProductInput4x8BitPacked", "shaderIntegerDotProduct"},
	6019: {"DotProduct", "shaderIntegerDotProduct"},
	6020: {"RayCullMaskKHR", "rayTracingMaintenance1"},
	6026: {"GroupNonUniformRotateKHR", "shaderSubgroupRotate"},
	6033: {"AtomicFloat32AddEXT", "shaderBufferFloat32AtomicAdd", "shaderSharedFloat32AtomicAdd", "shaderImageFloat32AtomicAdd"},
	6034: {"AtomicFloat64AddEXT", "shaderBufferFloat64AtomicAdd", "shaderSharedFloat64AtomicAdd"},
	6095: {"AtomicFloat16AddEXT", "shaderBufferFloat16AtomicAdd", "shaderSharedFloat16AtomicAdd"},
}
