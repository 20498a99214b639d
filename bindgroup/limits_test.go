package bindgroup_test

import (
	"reflect"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/internal/caps"
	"github.com/scoria-vk/scoria/internal/descriptor"
	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/vk"
)

// capsWith describes a device on which one limit is low, and the rest are out of reach.
func capsWith(t *testing.T, limit string, value uint32) *caps.Caps {
	c, found := new(caps.Caps), false
	for _, limits := range []reflect.Value{reflect.ValueOf(&c.Limits), reflect.ValueOf(&c.Indexing), reflect.ValueOf(&c.Inline), reflect.ValueOf(&c.Acceleration)} {
		for field, v := range limits.Elem().Fields() {
			if v.Kind() != reflect.Uint32 {
				continue
			}
			if v.SetUint(1 << 20); strings.EqualFold(field.Name, limit) {
				v.SetUint(uint64(value))
				found = true
			}
		}
	}
	require.True(t, found, limit)
	return c
}

// Software drivers' limits hide one another, so each is tried alone on a description of a device.
func TestEachLimitOfAPipelineLayout(t *testing.T) {
	type kinds = []vk.DescriptorType
	const stage, whole = "maxPerStageDescriptor", "maxDescriptorSet"
	for _, limit := range []struct {
		prefix, name    string
		kinds           kinds
		ordinary, after string
	}{
		{stage, "Samplers", kinds{sampler, combined}, "03016", "descriptorType-03022"},
		{stage, "UniformBuffers", kinds{uniform, uniformDynamic}, "03017", "descriptorType-03023"},
		{stage, "StorageBuffers", kinds{storage, storageDynamic}, "03018", "descriptorType-03024"},
		{stage, "SampledImages", kinds{combined, sampledImage, uniformTexels}, "06939", "descriptorType-03025"},
		{stage, "StorageImages", kinds{storageImage, storageTexels}, "03020", "descriptorType-03026"},
		{stage, "InputAttachments", kinds{input}, "03021", "descriptorType-03027"},
		{stage, "InlineUniformBlocks", kinds{inline}, "02214", "descriptorType-02215"},
		{stage, "AccelerationStructures", kinds{acceleration}, "03571", "descriptorType-03572"},
		{whole, "Samplers", kinds{sampler, combined}, "03028", "pSetLayouts-03036"},
		{whole, "UniformBuffers", kinds{uniform}, "03029", "pSetLayouts-03037"},
		{whole, "UniformBuffersDynamic", kinds{uniformDynamic}, "03030", "pSetLayouts-03038"},
		{whole, "StorageBuffers", kinds{storage}, "03031", "pSetLayouts-03039"},
		{whole, "StorageBuffersDynamic", kinds{storageDynamic}, "03032", "pSetLayouts-03040"},
		{whole, "SampledImages", kinds{combined, sampledImage, uniformTexels}, "03033", "pSetLayouts-03041"},
		{whole, "StorageImages", kinds{storageImage, storageTexels}, "03034", "pSetLayouts-03042"},
		{whole, "InputAttachments", kinds{input}, "03035", "pSetLayouts-03043"},
		{whole, "InlineUniformBlocks", kinds{inline}, "02216", "descriptorType-02217"},
		{whole, "AccelerationStructures", kinds{acceleration}, "03573", "descriptorType-03574"},
	} {
		for _, kind := range limit.kinds {
			set := func(stages vk.ShaderStageFlags, flags vk.DescriptorBindingFlags) *descriptor.Shape {
				return &descriptor.Shape{Bindings: []descriptor.Binding{{Type: kind, Count: 1, Stages: stages, Flags: flags}}}
			}
			plain, late, elsewhere := set(vk.ShaderStageFragment, 0), set(vk.ShaderStageFragment, afterBind), set(vk.ShaderStageVertex, 0)
			check := func(c *caps.Caps, sets ...*descriptor.Shape) *diag.Error {
				return descriptor.CheckLimits(c, diag.Name{}, sets)
			}

			c := capsWith(t, limit.prefix+limit.name, 2)
			requireRule(t, check(c, plain, plain, plain), "VkPipelineLayoutCreateInfo-descriptorType-"+limit.ordinary)
			require.ErrorContains(t, check(c, plain, plain, plain), "3 descriptors that count against "+limit.prefix+limit.name+", which allows 2")
			require.Nil(t, check(c, plain, plain, late))
			require.Equal(t, limit.prefix == whole, check(c, plain, plain, elsewhere) != nil)

			c = capsWith(t, limit.prefix+"UpdateAfterBind"+limit.name, 2)
			requireRule(t, check(c, plain, plain, late), "VkPipelineLayoutCreateInfo-"+limit.after)
			require.Nil(t, check(c, plain, late))
		}
	}
}

func TestTotalsOfAPipeline(t *testing.T) {
	block := &descriptor.Shape{Bindings: []descriptor.Binding{{Type: inline, Count: 128}}}
	c := capsWith(t, "maxPerStageResources", 4)
	c.MaxInlineTotalSize = 256
	require.Nil(t, descriptor.CheckLimits(c, diag.Name{}, []*descriptor.Shape{block, block}))
	requireRule(t, descriptor.CheckLimits(c, diag.Name{}, []*descriptor.Shape{block, block, block}), "VkPipelineLayoutCreateInfo-descriptorType-06531")

	four := &descriptor.Shape{Bindings: []descriptor.Binding{{Type: storage, Count: 4, Stages: vk.ShaderStageAll}, {Type: sampler, Count: 1, Stages: vk.ShaderStageAll}}}
	require.Nil(t, descriptor.CheckStageResources(c, diag.Name{}, []*descriptor.Shape{four}, vk.ShaderStageVertex, 1))
	requireRule(t, descriptor.CheckStageResources(c, diag.Name{}, []*descriptor.Shape{four}, vk.ShaderStageFragment, 1), "VkGraphicsPipelineCreateInfo-layout-01688")
	requireRule(t, descriptor.CheckStageResources(c, diag.Name{}, []*descriptor.Shape{four, four}, vk.ShaderStageCompute, 0), "VkComputePipelineCreateInfo-layout-01687")
}
