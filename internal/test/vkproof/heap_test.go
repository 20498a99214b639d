package vkproof_test

import (
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/vk"
)

// heap is a descriptor heap of equal slots, followed by the range that the driver reserves.
type heap struct {
	bytes  []byte
	stride vk.DeviceSize
	bind   vk.BindHeapInfoEXT
}

func roundUp(n, to vk.DeviceSize) vk.DeviceSize { return (n + to - 1) / to * to }

func (g *gpu) heap(slots, stride, reserved, alignment vk.DeviceSize) heap {
	const usage = vk.BufferUsageDescriptorHeapEXT | vk.BufferUsageShaderDeviceAddress
	used := slots * stride
	b := g.buffer(usage, make([]byte, used+reserved+alignment))
	start := roundUp(vk.DeviceSize(b.address), alignment)
	return heap{
		bytes:  b.bytes[start-vk.DeviceSize(b.address):][:used],
		stride: stride,
		bind: vk.BindHeapInfoEXT{
			HeapRange:           vk.DeviceAddressRangeKHR{Address: vk.DeviceAddress(start), Size: used + reserved},
			ReservedRangeOffset: used,
			ReservedRangeSize:   reserved,
		},
	}
}

// from returns the range from a slot to the last, so that the ranges of one call overlap.
func (h heap) from(slot vk.DeviceSize) vk.HostAddressRangeEXT {
	return vk.HostAddressRangeEXT{Address: h.bytes[slot*h.stride:]}
}

// mapping makes a binding of set 0 read a slot.
func (h heap) mapping(binding uint32, slot vk.DeviceSize) vk.DescriptorSetAndBindingMappingEXT {
	offset := vk.DescriptorMappingSourceConstantOffsetEXT{HeapOffset: uint32(slot * h.stride)}
	return vk.DescriptorSetAndBindingMappingEXT{
		FirstBinding: binding,
		BindingCount: 1,
		ResourceMask: vk.SpirvResourceTypeAllEXT,
		Source:       vk.DescriptorMappingSourceHeapWithConstantOffsetEXT,
		SourceData:   vk.DescriptorMappingSourceDataEXTConstantOffset(offset),
	}
}

func (g *gpu) heaps() (resources, samplers heap) {
	var p vk.PhysicalDeviceDescriptorHeapPropertiesEXT
	g.physical.GetPhysicalDeviceProperties2(&vk.PhysicalDeviceProperties2{
		Next: []vk.PhysicalDeviceProperties2Next{&p},
	})
	// Sizes are powers of two, and no less than their alignments.
	stride := max(p.BufferDescriptorSize, p.ImageDescriptorSize)
	resources = g.heap(3, stride, p.MinResourceHeapReservedRange, p.ResourceHeapAlignment)
	samplers = g.heap(2, p.SamplerDescriptorSize, p.MinSamplerHeapReservedRange, p.SamplerHeapAlignment)
	return resources, samplers
}

func (g *gpu) bufferDescriptor(words ...uint32) (vk.ResourceDescriptorInfoEXT, buffer) {
	b := g.buffer(vk.BufferUsageStorageBuffer|vk.BufferUsageShaderDeviceAddress, bytesOf(words...))
	whole := &vk.DeviceAddressRangeKHR{Address: b.address, Size: vk.DeviceSize(len(b.bytes))}
	return vk.ResourceDescriptorInfoEXT{Type: storage, Data: vk.ResourceDescriptorDataEXTAddressRange(whole)}, b
}

// textureDescriptor uploads one row of texels.
func (g *gpu) textureDescriptor(texels ...uint32) vk.ResourceDescriptorInfoEXT {
	const format, layout = vk.FormatR8G8B8A8Unorm, vk.ImageLayoutGeneral
	extent := vk.Extent3D{Width: uint32(len(texels)), Height: 1, Depth: 1}
	image := keep(g.t, g.DestroyImage)(g.CreateImage(&vk.ImageCreateInfo{
		ImageType: vk.ImageType2D, Format: format, Extent: extent, MipLevels: 1, ArrayLayers: 1,
		Samples: vk.SampleCount1, Usage: vk.ImageUsageSampled | vk.ImageUsageTransferDst,
	}))
	require.NoError(g.t, g.BindImageMemory(image, g.allocate(g.GetImageMemoryRequirements(image), 0), 0))
	staging := g.buffer(vk.BufferUsageTransferSrc, bytesOf(texels...))
	g.run(func(c vk.CommandBuffer) {
		barriers := []vk.ImageMemoryBarrier{{
			DstAccessMask: vk.AccessTransferWrite, NewLayout: layout, Image: image, SubresourceRange: colorRange,
		}}
		c.CmdPipelineBarrier(vk.PipelineStageTopOfPipe, vk.PipelineStageTransfer, 0, nil, nil, barriers)
		c.CmdCopyBufferToImage(staging.handle, image, layout, []vk.BufferImageCopy{{
			ImageSubresource: vk.ImageSubresourceLayers{AspectMask: vk.ImageAspectColor, LayerCount: 1},
			ImageExtent:      extent,
		}})
	})
	view := &vk.ImageViewCreateInfo{
		Image: image, ViewType: vk.ImageViewType2D, Format: format, SubresourceRange: colorRange,
	}
	return vk.ResourceDescriptorInfoEXT{
		Type: vk.DescriptorTypeSampledImage,
		Data: vk.ResourceDescriptorDataEXTImage(&vk.ImageDescriptorInfoEXT{View: view, Layout: layout}),
	}
}

func (g *gpu) heapPipeline(shader string, mappings ...vk.DescriptorSetAndBindingMappingEXT) vk.Pipeline {
	stage := g.stage(vk.ShaderStageCompute, shader)
	stage.Next = append(stage.Next, &vk.ShaderDescriptorSetAndBindingMappingInfoEXT{Mappings: mappings})
	flags := &vk.PipelineCreateFlags2CreateInfo{Flags: vk.PipelineCreate2DescriptorHeapEXT}
	pipelines, _, err := g.CreateComputePipelines(0, []vk.ComputePipelineCreateInfo{{
		Next: []vk.ComputePipelineCreateInfoNext{flags}, Stage: stage,
	}})
	require.NoError(g.t, err)
	return keep(g.t, g.DestroyPipeline)(pipelines[0], nil)
}

// readThroughHeaps runs heap.comp, and returns the buffer that it writes.
func (g *gpu) readThroughHeaps(words, texels []uint32) buffer {
	resources, samplers := g.heaps()
	source, _ := g.bufferDescriptor(words...)
	target, output := g.bufferDescriptor(make([]uint32, 3*len(words))...)
	// Slots descend, so each range covers the descriptors that were written before it.
	require.NoError(g.t, g.WriteResourceDescriptorsEXT(
		[]vk.ResourceDescriptorInfoEXT{source, target, g.textureDescriptor(texels...)},
		[]vk.HostAddressRangeEXT{resources.from(2), resources.from(1), resources.from(0)}))
	repeating := vk.SamplerCreateInfo{AddressModeU: vk.SamplerAddressModeRepeat}
	clamping := vk.SamplerCreateInfo{AddressModeU: vk.SamplerAddressModeClampToEdge}
	require.NoError(g.t, g.WriteSamplerDescriptorsEXT(
		[]vk.SamplerCreateInfo{repeating, clamping},
		[]vk.HostAddressRangeEXT{samplers.from(1), samplers.from(0)}))

	pipeline := g.heapPipeline("heap.comp",
		resources.mapping(0, 2), resources.mapping(1, 1), resources.mapping(2, 0),
		samplers.mapping(3, 1), samplers.mapping(4, 0))
	g.run(func(c vk.CommandBuffer) {
		c.CmdBindResourceHeapEXT(&resources.bind)
		c.CmdBindSamplerHeapEXT(&samplers.bind)
		c.CmdBindPipeline(compute, pipeline)
		c.CmdDispatch(uint32(len(words)), 1, 1)
	})
	return output
}

func TestDescriptorHeap(t *testing.T) {
	n := needs{
		extensions: []string{vk.EXTDescriptorHeapExtensionName, vk.KHRMaintenance5ExtensionName},
		features: []vk.DeviceCreateInfoNext{
			&vk.PhysicalDeviceDescriptorHeapFeaturesEXT{DescriptorHeap: true},
			&vk.PhysicalDeviceMaintenance5Features{Maintenance5: true},
			&vk.PhysicalDeviceVulkan12Features{BufferDeviceAddress: true},
		},
	}
	met := eachIfAny(t, n, func(t *testing.T, g *gpu) {
		const a, b, c, d = 0x04030201, 0x40302010, 0xff00ff00, 0x11223344
		output := g.readThroughHeaps([]uint32{5, 6, 7, 8}, []uint32{a, b, c, d})

		// The results: each word of the source, a texel that repeats, and the texel at the edge.
		assert.Equal(testkit.Results(t), []uint32{5, a, d, 6, b, d, 7, c, d, 8, d, d}, output.words())
	})
	if met {
		return
	}
	if os.Getenv("SCORIA_RIG") == "lavapipe" {
		t.Fatal("SCORIA_RIG is lavapipe, but no device has VK_EXT_descriptor_heap")
	}
	t.Skip("no device has VK_EXT_descriptor_heap; make test-hardware runs this test")
}
