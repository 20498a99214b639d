package vkproof_test

import (
	"testing"
	"unsafe"

	"github.com/stretchr/testify/assert"

	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/vk"
)

// templateData has padding, so that offsets and not order find the descriptors.
type templateData struct {
	_              uint64
	target, source vk.DescriptorBufferInfo
}

func (k kernel) template(typ vk.DescriptorUpdateTemplateType) vk.DescriptorUpdateTemplate {
	return keep(k.t, k.DestroyDescriptorUpdateTemplate)(k.CreateDescriptorUpdateTemplate(&vk.DescriptorUpdateTemplateCreateInfo{
		DescriptorUpdateEntries: []vk.DescriptorUpdateTemplateEntry{
			{DstBinding: 0, DescriptorCount: 1, DescriptorType: storage, Offset: uint64(unsafe.Offsetof(templateData{}.source))},
			{DstBinding: 1, DescriptorCount: 1, DescriptorType: storage, Offset: uint64(unsafe.Offsetof(templateData{}.target))},
		},
		TemplateType: typ, DescriptorSetLayout: k.setLayout, PipelineBindPoint: compute, PipelineLayout: k.layout,
	}))
}

func TestUpdateTemplate(t *testing.T) {
	each(t, needs{}, func(t *testing.T, g *gpu) {
		k := g.kernel(storage, 1, 0)
		set, target := k.set(storage, 1), g.words(0, 0, 0, 0)
		data := templateData{source: g.words(1, 2, 3, 4).info(), target: target.info()}
		g.UpdateDescriptorSetWithTemplate(set, k.template(vk.DescriptorUpdateTemplateTypeDescriptorSet), unsafe.Pointer(&data))
		g.run(k.dispatch(k.pipeline("scale.comp"), set))
		assert.Equal(testkit.Results(t), doubled, target.words())
	})
}

// Push descriptors are core in 1.4, so at 1.3 the core names reach the extension.
func TestPushDescriptors(t *testing.T) {
	each(t, needs{extensions: []string{vk.KHRPushDescriptorExtensionName}}, func(t *testing.T, g *gpu) {
		k := g.kernel(storage, 1, vk.DescriptorSetLayoutCreatePushDescriptor)
		first, second := g.words(0, 0, 0, 0), g.words(0, 0, 0, 0)
		g.run(func(c vk.CommandBuffer) {
			c.CmdBindPipeline(compute, k.pipeline("scale.comp"))
			c.CmdPushDescriptorSet(compute, k.layout, 0, []vk.WriteDescriptorSet{write(0, 0, storage, g.words(1, 2, 3, 4)), write(0, 1, storage, first)})
			c.CmdDispatch(4, 1, 1)
			data := templateData{source: g.words(5, 6, 7, 8).info(), target: second.info()}
			c.CmdPushDescriptorSetWithTemplate(k.template(vk.DescriptorUpdateTemplateTypePushDescriptors), k.layout, 0, unsafe.Pointer(&data))
			c.CmdDispatch(4, 1, 1)
		})
		assert.Equal(testkit.Results(t), doubled, first.words())
		assert.Equal(testkit.Results(t), []uint32{10, 12, 14, 16}, second.words())
	})
}

func TestInlineUniformBlock(t *testing.T) {
	n := needs{features: []vk.DeviceCreateInfoNext{&vk.PhysicalDeviceVulkan13Features{InlineUniformBlock: true}}}
	each(t, n, func(t *testing.T, g *gpu) {
		const inline = vk.DescriptorTypeInlineUniformBlock
		k := g.kernel(inline, 16, 0)
		set, target := k.set(inline, 16, &vk.DescriptorPoolInlineUniformBlockCreateInfo{MaxInlineUniformBlockBindings: 1}), g.words(0, 0, 0, 0)
		part := func(offset uint32, words ...uint32) vk.WriteDescriptorSet {
			return vk.WriteDescriptorSet{
				Next:   []vk.WriteDescriptorSetNext{&vk.WriteDescriptorSetInlineUniformBlock{Data: bytesOf(words...)}},
				DstSet: set, DstArrayElement: offset, DescriptorCount: 4 * uint32(len(words)), DescriptorType: inline,
			}
		}
		g.UpdateDescriptorSets([]vk.WriteDescriptorSet{part(0, 1, 2, 3, 4), part(8, 9), write(set, 1, storage, target)}, nil)
		g.run(k.dispatch(k.pipeline("uniform.comp"), set))
		assert.Equal(testkit.Results(t), []uint32{101, 102, 109, 104}, target.words())
	})
}

func TestMutableDescriptor(t *testing.T) {
	n := needs{
		extensions: []string{vk.EXTMutableDescriptorTypeExtensionName},
		features:   []vk.DeviceCreateInfoNext{&vk.PhysicalDeviceMutableDescriptorTypeFeaturesEXT{MutableDescriptorType: true}},
	}
	each(t, n, func(t *testing.T, g *gpu) {
		types := &vk.MutableDescriptorTypeCreateInfoEXT{MutableDescriptorTypeLists: []vk.MutableDescriptorTypeListEXT{
			{DescriptorTypes: []vk.DescriptorType{storage, vk.DescriptorTypeUniformBuffer}}, {},
		}}
		k := g.kernel(vk.DescriptorTypeMutableEXT, 1, 0, types)
		set, target := k.set(vk.DescriptorTypeMutableEXT, 1, types), g.words(0, 0, 0, 0)
		g.UpdateDescriptorSets([]vk.WriteDescriptorSet{write(set, 0, storage, g.words(1, 2, 3, 4)), write(set, 1, storage, target)}, nil)
		g.run(k.dispatch(k.pipeline("scale.comp"), set))
		assert.Equal(testkit.Results(t), doubled, target.words())

		g.UpdateDescriptorSets([]vk.WriteDescriptorSet{write(set, 0, vk.DescriptorTypeUniformBuffer, g.words(5, 6, 7, 8))}, nil)
		g.run(k.dispatch(k.pipeline("uniform.comp"), set))
		assert.Equal(testkit.Results(t), []uint32{105, 106, 107, 108}, target.words())
	})
}

func TestDescriptorBuffer(t *testing.T) {
	n := needs{
		extensions: []string{vk.EXTDescriptorBufferExtensionName},
		features: []vk.DeviceCreateInfoNext{
			&vk.PhysicalDeviceDescriptorBufferFeaturesEXT{DescriptorBuffer: true},
			&vk.PhysicalDeviceVulkan12Features{BufferDeviceAddress: true},
		},
	}
	each(t, n, func(t *testing.T, g *gpu) {
		var limits vk.PhysicalDeviceDescriptorBufferPropertiesEXT
		g.physical.GetPhysicalDeviceProperties2(&vk.PhysicalDeviceProperties2{Next: []vk.PhysicalDeviceProperties2Next{&limits}})
		k := g.kernel(storage, 1, vk.DescriptorSetLayoutCreateDescriptorBufferEXT)
		info := k.describe("scale.comp")
		info.Flags = vk.PipelineCreateDescriptorBufferEXT

		const (
			dataUsage = vk.BufferUsageStorageBuffer | vk.BufferUsageShaderDeviceAddress
			heapUsage = vk.BufferUsageResourceDescriptorBufferEXT | vk.BufferUsageShaderDeviceAddress
		)
		source, target := g.buffer(dataUsage, bytesOf[uint32](1, 2, 3, 4)), g.buffer(dataUsage, make([]byte, 16))
		start := limits.DescriptorBufferOffsetAlignment // not zero, so that the offset must arrive
		heap := g.buffer(heapUsage, make([]byte, start+g.GetDescriptorSetLayoutSizeEXT(k.setLayout)))
		for binding, b := range []buffer{source, target} {
			offset := start + g.GetDescriptorSetLayoutBindingOffsetEXT(k.setLayout, uint32(binding))
			g.GetDescriptorEXT(&vk.DescriptorGetInfoEXT{
				Type: storage, Data: vk.DescriptorDataEXTStorageBuffer(&vk.DescriptorAddressInfoEXT{Address: b.address, Range: 16}),
			}, heap.bytes[offset:][:limits.StorageBufferDescriptorSize])
		}
		g.run(func(c vk.CommandBuffer) {
			c.CmdBindPipeline(compute, k.build(0, info))
			c.CmdBindDescriptorBuffersEXT([]vk.DescriptorBufferBindingInfoEXT{{Address: heap.address, Usage: heapUsage}})
			c.CmdSetDescriptorBufferOffsetsEXT(compute, k.layout, 0, []uint32{0}, []vk.DeviceSize{start})
			c.CmdDispatch(4, 1, 1)
		})
		assert.Equal(testkit.Results(t), doubled, target.words())
	})
}
