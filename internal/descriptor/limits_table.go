package descriptor

import (
	"github.com/scoria-vk/scoria/internal/caps"
	"github.com/scoria-vk/scoria/internal/resource"
	"github.com/scoria-vk/scoria/vk"
)

// family is one limit in its ordinary form, which counts only the layouts
// without update-after-bind, and its update-after-bind form, which counts all.
type family struct {
	name                        string // after "maxPerStageDescriptor" or "maxDescriptorSet"
	types                       resource.TypeSet
	ordinary, afterBind         uint32
	ordinaryRule, afterBindRule string
}

var (
	sampledTypes      = resource.SampledImages | resource.Types(vk.DescriptorTypeUniformTexelBuffer)
	storageImageTypes = resource.Types(vk.DescriptorTypeStorageImage, vk.DescriptorTypeStorageTexelBuffer)
	inputTypes        = resource.Types(vk.DescriptorTypeInputAttachment)
	inlineTypes       = resource.Types(vk.DescriptorTypeInlineUniformBlock)
	accelerationTypes = resource.Types(vk.DescriptorTypeAccelerationStructureKHR)
)

func perStageLimits(c *caps.Caps) []family {
	l, x, n, a := &c.Limits, &c.Indexing, &c.Inline, &c.Acceleration
	return []family{{
		name: "Samplers", types: resource.Samplers,
		ordinary:      l.MaxPerStageDescriptorSamplers,
		ordinaryRule:  "VUID-VkPipelineLayoutCreateInfo-descriptorType-03016",
		afterBind:     x.MaxPerStageDescriptorUpdateAfterBindSamplers,
		afterBindRule: "VUID-VkPipelineLayoutCreateInfo-descriptorType-03022",
	}, {
		name: "UniformBuffers", types: resource.UniformBuffers,
		ordinary:      l.MaxPerStageDescriptorUniformBuffers,
		ordinaryRule:  "VUID-VkPipelineLayoutCreateInfo-descriptorType-03017",
		afterBind:     x.MaxPerStageDescriptorUpdateAfterBindUniformBuffers,
		afterBindRule: "VUID-VkPipelineLayoutCreateInfo-descriptorType-03023",
	}, {
		name: "StorageBuffers", types: resource.StorageBuffers,
		ordinary:      l.MaxPerStageDescriptorStorageBuffers,
		ordinaryRule:  "VUID-VkPipelineLayoutCreateInfo-descriptorType-03018",
		afterBind:     x.MaxPerStageDescriptorUpdateAfterBindStorageBuffers,
		afterBindRule: "VUID-VkPipelineLayoutCreateInfo-descriptorType-03024",
	}, {
		name: "SampledImages", types: sampledTypes,
		ordinary:      l.MaxPerStageDescriptorSampledImages,
		ordinaryRule:  "VUID-VkPipelineLayoutCreateInfo-descriptorType-06939",
		afterBind:     x.MaxPerStageDescriptorUpdateAfterBindSampledImages,
		afterBindRule: "VUID-VkPipelineLayoutCreateInfo-descriptorType-03025",
	}, {
		name: "StorageImages", types: storageImageTypes,
		ordinary:      l.MaxPerStageDescriptorStorageImages,
		ordinaryRule:  "VUID-VkPipelineLayoutCreateInfo-descriptorType-03020",
		afterBind:     x.MaxPerStageDescriptorUpdateAfterBindStorageImages,
		afterBindRule: "VUID-VkPipelineLayoutCreateInfo-descriptorType-03026",
	}, {
		name: "InputAttachments", types: inputTypes,
		ordinary:      l.MaxPerStageDescriptorInputAttachments,
		ordinaryRule:  "VUID-VkPipelineLayoutCreateInfo-descriptorType-03021",
		afterBind:     x.MaxPerStageDescriptorUpdateAfterBindInputAttachments,
		afterBindRule: "VUID-VkPipelineLayoutCreateInfo-descriptorType-03027",
	}, {
		name: "InlineUniformBlocks", types: inlineTypes,
		ordinary:      n.MaxPerStageDescriptorInlineUniformBlocks,
		ordinaryRule:  "VUID-VkPipelineLayoutCreateInfo-descriptorType-02214",
		afterBind:     n.MaxPerStageDescriptorUpdateAfterBindInlineUniformBlocks,
		afterBindRule: "VUID-VkPipelineLayoutCreateInfo-descriptorType-02215",
	}, {
		name: "AccelerationStructures", types: accelerationTypes,
		ordinary:      a.MaxPerStageDescriptorAccelerationStructures,
		ordinaryRule:  "VUID-VkPipelineLayoutCreateInfo-descriptorType-03571",
		afterBind:     a.MaxPerStageDescriptorUpdateAfterBindAccelerationStructures,
		afterBindRule: "VUID-VkPipelineLayoutCreateInfo-descriptorType-03572",
	}}
}

func perLayoutLimits(c *caps.Caps) []family {
	l, x, n, a := &c.Limits, &c.Indexing, &c.Inline, &c.Acceleration
	return []family{{
		name: "Samplers", types: resource.Samplers,
		ordinary:      l.MaxDescriptorSetSamplers,
		ordinaryRule:  "VUID-VkPipelineLayoutCreateInfo-descriptorType-03028",
		afterBind:     x.MaxDescriptorSetUpdateAfterBindSamplers,
		afterBindRule: "VUID-VkPipelineLayoutCreateInfo-pSetLayouts-03036",
	}, {
		name: "UniformBuffers", types: resource.UniformBuffers &^ resource.DynamicBuffers,
		ordinary:      l.MaxDescriptorSetUniformBuffers,
		ordinaryRule:  "VUID-VkPipelineLayoutCreateInfo-descriptorType-03029",
		afterBind:     x.MaxDescriptorSetUpdateAfterBindUniformBuffers,
		afterBindRule: "VUID-VkPipelineLayoutCreateInfo-pSetLayouts-03037",
	}, {
		name: "UniformBuffersDynamic", types: resource.UniformBuffers & resource.DynamicBuffers,
		ordinary:      l.MaxDescriptorSetUniformBuffersDynamic,
		ordinaryRule:  "VUID-VkPipelineLayoutCreateInfo-descriptorType-03030",
		afterBind:     x.MaxDescriptorSetUpdateAfterBindUniformBuffersDynamic,
		afterBindRule: "VUID-VkPipelineLayoutCreateInfo-pSetLayouts-03038",
	}, {
		name: "StorageBuffers", types: resource.StorageBuffers &^ resource.DynamicBuffers,
		ordinary:      l.MaxDescriptorSetStorageBuffers,
		ordinaryRule:  "VUID-VkPipelineLayoutCreateInfo-descriptorType-03031",
		afterBind:     x.MaxDescriptorSetUpdateAfterBindStorageBuffers,
		afterBindRule: "VUID-VkPipelineLayoutCreateInfo-pSetLayouts-03039",
	}, {
		name: "StorageBuffersDynamic", types: resource.StorageBuffers & resource.DynamicBuffers,
		ordinary:      l.MaxDescriptorSetStorageBuffersDynamic,
		ordinaryRule:  "VUID-VkPipelineLayoutCreateInfo-descriptorType-03032",
		afterBind:     x.MaxDescriptorSetUpdateAfterBindStorageBuffersDynamic,
		afterBindRule: "VUID-VkPipelineLayoutCreateInfo-pSetLayouts-03040",
	}, {
		name: "SampledImages", types: sampledTypes,
		ordinary:      l.MaxDescriptorSetSampledImages,
		ordinaryRule:  "VUID-VkPipelineLayoutCreateInfo-descriptorType-03033",
		afterBind:     x.MaxDescriptorSetUpdateAfterBindSampledImages,
		afterBindRule: "VUID-VkPipelineLayoutCreateInfo-pSetLayouts-03041",
	}, {
		name: "StorageImages", types: storageImageTypes,
		ordinary:      l.MaxDescriptorSetStorageImages,
		ordinaryRule:  "VUID-VkPipelineLayoutCreateInfo-descriptorType-03034",
		afterBind:     x.MaxDescriptorSetUpdateAfterBindStorageImages,
		afterBindRule: "VUID-VkPipelineLayoutCreateInfo-pSetLayouts-03042",
	}, {
		name: "InputAttachments", types: inputTypes,
		ordinary:      l.MaxDescriptorSetInputAttachments,
		ordinaryRule:  "VUID-VkPipelineLayoutCreateInfo-descriptorType-03035",
		afterBind:     x.MaxDescriptorSetUpdateAfterBindInputAttachments,
		afterBindRule: "VUID-VkPipelineLayoutCreateInfo-pSetLayouts-03043",
	}, {
		name: "InlineUniformBlocks", types: inlineTypes,
		ordinary:      n.MaxDescriptorSetInlineUniformBlocks,
		ordinaryRule:  "VUID-VkPipelineLayoutCreateInfo-descriptorType-02216",
		afterBind:     n.MaxDescriptorSetUpdateAfterBindInlineUniformBlocks,
		afterBindRule: "VUID-VkPipelineLayoutCreateInfo-descriptorType-02217",
	}, {
		name: "AccelerationStructures", types: accelerationTypes,
		ordinary:      a.MaxDescriptorSetAccelerationStructures,
		ordinaryRule:  "VUID-VkPipelineLayoutCreateInfo-descriptorType-03573",
		afterBind:     a.MaxDescriptorSetUpdateAfterBindAccelerationStructures,
		afterBindRule: "VUID-VkPipelineLayoutCreateInfo-descriptorType-03574",
	}}
}
