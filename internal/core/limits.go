package core

import (
	"fmt"
	"slices"

	"github.com/scoria-vk/scoria/vk"
)

// family is one limit in its ordinary form, which counts only the layouts
// without update-after-bind, and its update-after-bind form, which counts all.
type family struct {
	name            string // after "maxPerStageDescriptor" or "maxDescriptorSet"
	types           TypeSet
	ordinary, after uint32
	ordinaryRule    string
	afterRule       string
}

func (c *Caps) limitFamilies() (perStage, perLayout []family) {
	l, x, n, a := &c.Limits, &c.Indexing, &c.Inline, &c.Acceleration
	var (
		sampled      = SampledImages | Types(vk.DescriptorTypeUniformTexelBuffer)
		storage      = Types(vk.DescriptorTypeStorageImage, vk.DescriptorTypeStorageTexelBuffer)
		input        = Types(vk.DescriptorTypeInputAttachment)
		inline       = Types(vk.DescriptorTypeInlineUniformBlock)
		acceleration = Types(vk.DescriptorTypeAccelerationStructureKHR)
	)
	const t, s = "descriptorType-", "pSetLayouts-"
	return []family{
			{"Samplers", Samplers, l.MaxPerStageDescriptorSamplers, x.MaxPerStageDescriptorUpdateAfterBindSamplers, t + "03016", t + "03022"},
			{"UniformBuffers", UniformBuffers, l.MaxPerStageDescriptorUniformBuffers, x.MaxPerStageDescriptorUpdateAfterBindUniformBuffers, t + "03017", t + "03023"},
			{"StorageBuffers", StorageBuffers, l.MaxPerStageDescriptorStorageBuffers, x.MaxPerStageDescriptorUpdateAfterBindStorageBuffers, t + "03018", t + "03024"},
			{"SampledImages", sampled, l.MaxPerStageDescriptorSampledImages, x.MaxPerStageDescriptorUpdateAfterBindSampledImages, t + "06939", t + "03025"},
			{"StorageImages", storage, l.MaxPerStageDescriptorStorageImages, x.MaxPerStageDescriptorUpdateAfterBindStorageImages, t + "03020", t + "03026"},
			{"InputAttachments", input, l.MaxPerStageDescriptorInputAttachments, x.MaxPerStageDescriptorUpdateAfterBindInputAttachments, t + "03021", t + "03027"},
			{"InlineUniformBlocks", inline, n.MaxPerStageDescriptorInlineUniformBlocks, n.MaxPerStageDescriptorUpdateAfterBindInlineUniformBlocks, t + "02214", t + "02215"},
			{"AccelerationStructures", acceleration, a.MaxPerStageDescriptorAccelerationStructures, a.MaxPerStageDescriptorUpdateAfterBindAccelerationStructures, t + "03571", t + "03572"},
		}, []family{
			{"Samplers", Samplers, l.MaxDescriptorSetSamplers, x.MaxDescriptorSetUpdateAfterBindSamplers, t + "03028", s + "03036"},
			{"UniformBuffers", UniformBuffers &^ DynamicBuffers, l.MaxDescriptorSetUniformBuffers, x.MaxDescriptorSetUpdateAfterBindUniformBuffers, t + "03029", s + "03037"},
			{"UniformBuffersDynamic", UniformBuffers & DynamicBuffers, l.MaxDescriptorSetUniformBuffersDynamic, x.MaxDescriptorSetUpdateAfterBindUniformBuffersDynamic, t + "03030", s + "03038"},
			{"StorageBuffers", StorageBuffers &^ DynamicBuffers, l.MaxDescriptorSetStorageBuffers, x.MaxDescriptorSetUpdateAfterBindStorageBuffers, t + "03031", s + "03039"},
			{"StorageBuffersDynamic", StorageBuffers & DynamicBuffers, l.MaxDescriptorSetStorageBuffersDynamic, x.MaxDescriptorSetUpdateAfterBindStorageBuffersDynamic, t + "03032", s + "03040"},
			{"SampledImages", sampled, l.MaxDescriptorSetSampledImages, x.MaxDescriptorSetUpdateAfterBindSampledImages, t + "03033", s + "03041"},
			{"StorageImages", storage, l.MaxDescriptorSetStorageImages, x.MaxDescriptorSetUpdateAfterBindStorageImages, t + "03034", s + "03042"},
			{"InputAttachments", input, l.MaxDescriptorSetInputAttachments, x.MaxDescriptorSetUpdateAfterBindInputAttachments, t + "03035", s + "03043"},
			{"InlineUniformBlocks", inline, n.MaxDescriptorSetInlineUniformBlocks, n.MaxDescriptorSetUpdateAfterBindInlineUniformBlocks, t + "02216", t + "02217"},
			{"AccelerationStructures", acceleration, a.MaxDescriptorSetAccelerationStructures, a.MaxDescriptorSetUpdateAfterBindAccelerationStructures, t + "03573", t + "03574"},
		}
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

// count sums the descriptors that stage sees, or all of them for stage 0.
func count(sets []*Shape, types TypeSet, stage vk.ShaderStageFlags) (ordinary, all uint64) {
	for _, set := range sets {
		var n uint64
		for i := range set.Bindings {
			if b := &set.Bindings[i]; types.Has(b.Type) && (stage == 0 || b.Stages&stage != 0) {
				n += b.Descriptors()
			}
		}
		if all += n; !set.UpdateAfterBind() {
			ordinary += n
		}
	}
	return ordinary, all
}

// CheckLimits applies the descriptor limits of VkPipelineLayoutCreateInfo to the sets taken together.
func (c *Caps) CheckLimits(name Name, sets []*Shape) *Error {
	const rule = "VkPipelineLayoutCreateInfo-"
	anyAfter := slices.ContainsFunc(sets, (*Shape).UpdateAfterBind)
	check := func(f family, prefix, who string, stage vk.ShaderStageFlags) *Error {
		ordinary, all := count(sets, f.types, stage)
		const text = "%s %d descriptors that count against %s, which allows %d"
		if ordinary > uint64(f.ordinary) {
			err := name.Errorf(text, who, ordinary, prefix+f.name, f.ordinary).Rule(rule + f.ordinaryRule)
			if all <= uint64(f.after) && f.types&^DynamicBuffers != 0 {
				return err.Remedy("use fewer, or give a binding the UpdateAfterBind flag, which raises the limit to %d", f.after)
			}
			return err.Remedy("use fewer")
		}
		if anyAfter && all > uint64(f.after) {
			return name.Errorf(text, who, all, prefix+"UpdateAfterBind"+f.name, f.after).Remedy("use fewer").Rule(rule + f.afterRule)
		}
		return nil
	}
	perStage, perLayout := c.limitFamilies()
	for _, stage := range c.Stages() {
		who := fmt.Sprint(stage, " sees")
		for _, f := range perStage {
			if err := check(f, "maxPerStageDescriptor", who, stage); err != nil {
				return err
			}
		}
	}
	for _, f := range perLayout {
		if err := check(f, "maxDescriptorSet", "it has", 0); err != nil {
			return err
		}
	}
	var inlineBytes uint64
	for _, set := range sets {
		for _, b := range set.Bindings {
			if b.Inline() {
				inlineBytes += uint64(b.Count)
			}
		}
	}
	if c.MaxInlineTotalSize > 0 && inlineBytes > uint64(c.MaxInlineTotalSize) {
		return name.Errorf("its inline uniform blocks have %d bytes, and maxInlineUniformTotalSize allows %d", inlineBytes, c.MaxInlineTotalSize).
			Remedy("move some to a uniform buffer").Rule(rule + "descriptorType-06531")
	}
	return nil
}

// CheckStageResources applies the limit on everything that one stage of a pipeline can reach.
func (c *Caps) CheckStageResources(name Name, sets []*Shape, stage vk.ShaderStageFlags, colorAttachments int) *Error {
	rule := "VkGraphicsPipelineCreateInfo-layout-01688"
	if stage == vk.ShaderStageCompute {
		rule = "VkComputePipelineCreateInfo-layout-01687"
	}
	ordinary, all := count(sets, Images|TexelBuffers|UniformBuffers|StorageBuffers, stage)
	if stage == vk.ShaderStageFragment {
		ordinary, all = ordinary+uint64(colorAttachments), all+uint64(colorAttachments)
	}
	asked, allowed, limit := ordinary, c.Limits.MaxPerStageResources, "maxPerStageResources"
	if asked <= uint64(allowed) && slices.ContainsFunc(sets, (*Shape).UpdateAfterBind) {
		asked, allowed, limit = all, c.Indexing.MaxPerStageUpdateAfterBindResources, "maxPerStageUpdateAfterBindResources"
	}
	if asked > uint64(allowed) {
		return name.Errorf("%v sees %d resources, and %s allows %d", stage, asked, limit, allowed).Remedy("use fewer").Rule(rule)
	}
	return nil
}
