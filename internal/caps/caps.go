// Package caps describes what a device can do.
package caps

import (
	"github.com/scoria-vk/scoria/internal/quirk"
	"github.com/scoria-vk/scoria/vk"
)

// Caps is what a device can do. It is plain data, so that rules can be tested
// on descriptions of devices that are not at hand.
type Caps struct {
	Version    vk.Version
	Features   map[string]bool // enabled, by the specification's names
	Extensions map[string]bool // enabled
	Quirks     quirk.Set
	// UnknownSPIRV says that the caller answers for capabilities and SPIR-V extensions that our tables lack.
	UnknownSPIRV bool

	Limits               vk.PhysicalDeviceLimits
	Indexing             vk.PhysicalDeviceDescriptorIndexingProperties
	Inline               vk.PhysicalDeviceInlineUniformBlockProperties
	Acceleration         vk.PhysicalDeviceAccelerationStructurePropertiesKHR
	Mesh                 vk.PhysicalDeviceMeshShaderPropertiesEXT
	Multiview            vk.PhysicalDeviceMultiviewProperties
	Resolve              vk.PhysicalDeviceDepthStencilResolveProperties
	Subgroup             vk.PhysicalDeviceSubgroupProperties
	FloatControls        vk.PhysicalDeviceFloatControlsProperties
	Derivatives          vk.PhysicalDeviceComputeShaderDerivativesPropertiesKHR
	MaxInlineTotalSize   uint32 // 0 before Vulkan 1.3, which has no such limit
	MaxPushDescriptors   uint32 // 0 without push descriptors
	MaxPerSetDescriptors uint32
	MaxAllocationSize    uint64

	MaxTimelineDifference uint64 // maxTimelineSemaphoreValueDifference
	VertexStrideAlignment uint32 // 0 outside the portability subset
}

// SubsetLacks reports that the device is of the portability subset, and without a feature that all others have.
func (c *Caps) SubsetLacks(feature string) bool {
	return c.Extensions[vk.KHRPortabilitySubsetExtensionName] && !c.Features[feature]
}

// Stages lists the shader stages that the device has.
func (c *Caps) Stages() []vk.ShaderStageFlags {
	stages := []vk.ShaderStageFlags{vk.ShaderStageVertex, vk.ShaderStageFragment, vk.ShaderStageCompute}
	add := func(feature string, more ...vk.ShaderStageFlags) {
		if c.Features[feature] {
			stages = append(stages, more...)
		}
	}
	add("tessellationShader", vk.ShaderStageTessellationControl, vk.ShaderStageTessellationEvaluation)
	add("geometryShader", vk.ShaderStageGeometry)
	add("taskShader", vk.ShaderStageTaskEXT)
	add("meshShader", vk.ShaderStageMeshEXT)
	add("rayTracingPipeline", vk.ShaderStageRaygenKHR, vk.ShaderStageAnyHitKHR, vk.ShaderStageClosestHitKHR,
		vk.ShaderStageMissKHR, vk.ShaderStageIntersectionKHR, vk.ShaderStageCallableKHR)
	return stages
}
