package vkproof_test

import (
	"encoding/binary"
	"os"
	"slices"
	"unsafe"

	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/vk"
)

const (
	compute = vk.PipelineBindPointCompute
	storage = vk.DescriptorTypeStorageBuffer
	forever = ^uint64(0)
)

// buffer is a buffer whose memory stays mapped.
type buffer struct {
	handle  vk.Buffer
	bytes   []byte
	address vk.DeviceAddress
}

func (b buffer) words() []uint32 { return wordsOf(b.bytes) }

func (b buffer) info() vk.DescriptorBufferInfo {
	return vk.DescriptorBufferInfo{Buffer: b.handle, Range: vk.WholeSize}
}

func wordsOf(data []byte) (words []uint32) {
	for word := range slices.Chunk(data, 4) {
		words = append(words, binary.NativeEndian.Uint32(word))
	}
	return words
}

func bytesOf[T any](values ...T) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(&values[0])), uintptr(len(values))*unsafe.Sizeof(values[0]))
}

func (g *gpu) allocate(r vk.MemoryRequirements, want vk.MemoryPropertyFlags, next ...vk.MemoryAllocateInfoNext) vk.DeviceMemory {
	for i, memoryType := range g.physical.GetPhysicalDeviceMemoryProperties().MemoryTypes {
		if r.MemoryTypeBits&(1<<i) != 0 && memoryType.PropertyFlags&want == want {
			return keep(g.t, g.FreeMemory)(g.AllocateMemory(&vk.MemoryAllocateInfo{Next: next, AllocationSize: r.Size, MemoryTypeIndex: uint32(i)}))
		}
	}
	require.FailNow(g.t, "no memory type is "+want.String())
	return 0
}

func (g *gpu) buffer(usage vk.BufferUsageFlags, data []byte) (b buffer) {
	size, addressed := vk.DeviceSize(len(data)), usage&vk.BufferUsageShaderDeviceAddress != 0
	var next []vk.MemoryAllocateInfoNext
	if addressed {
		next = append(next, &vk.MemoryAllocateFlagsInfo{Flags: vk.MemoryAllocateDeviceAddress})
	}
	b.handle = keep(g.t, g.DestroyBuffer)(g.CreateBuffer(&vk.BufferCreateInfo{Size: size, Usage: usage}))
	memory := g.allocate(g.GetBufferMemoryRequirements(b.handle), vk.MemoryPropertyHostVisible|vk.MemoryPropertyHostCoherent, next...)
	require.NoError(g.t, g.BindBufferMemory(b.handle, memory, 0))
	b.bytes = testkit.Must(g.MapMemory(memory, 0, size, 0))(g.t)
	copy(b.bytes, data)
	if addressed {
		b.address = g.GetBufferDeviceAddress(&vk.BufferDeviceAddressInfo{Buffer: b.handle})
	}
	return b
}

// words returns a buffer that shaders and transfers can use.
func (g *gpu) words(words ...uint32) buffer {
	return g.buffer(vk.BufferUsageStorageBuffer|vk.BufferUsageUniformBuffer|vk.BufferUsageTransferDst, bytesOf(words...))
}

// record returns the commands, followed by a barrier that shows their writes to the host.
func (g *gpu) record(commands func(vk.CommandBuffer)) []vk.CommandBuffer {
	pool := keep(g.t, g.DestroyCommandPool)(g.CreateCommandPool(&vk.CommandPoolCreateInfo{QueueFamilyIndex: g.family}))
	list := testkit.Must(g.AllocateCommandBuffers(&vk.CommandBufferAllocateInfo{CommandPool: pool, CommandBufferCount: 1}))(g.t)
	require.NoError(g.t, list[0].BeginCommandBuffer(&vk.CommandBufferBeginInfo{}))
	commands(list[0])
	list[0].CmdPipelineBarrier(vk.PipelineStageAllCommands, vk.PipelineStageHost|vk.PipelineStageAllCommands, 0,
		[]vk.MemoryBarrier{{SrcAccessMask: vk.AccessMemoryWrite, DstAccessMask: vk.AccessHostRead | vk.AccessMemoryRead | vk.AccessMemoryWrite}}, nil, nil)
	require.NoError(g.t, list[0].EndCommandBuffer())
	return list
}

func (g *gpu) run(commands func(vk.CommandBuffer)) {
	fence := keep(g.t, g.DestroyFence)(g.CreateFence(&vk.FenceCreateInfo{}))
	require.NoError(g.t, g.queue.QueueSubmit([]vk.SubmitInfo{{CommandBuffers: g.record(commands)}}, fence))
	require.Equal(g.t, vk.Success, testkit.Must(g.WaitForFences([]vk.Fence{fence}, true, forever))(g.t))
}

func (g *gpu) stage(stage vk.ShaderStageFlags, name string) vk.PipelineShaderStageCreateInfo {
	code := wordsOf(testkit.Must(os.ReadFile("testdata/" + name + ".spv"))(g.t))
	module := keep(g.t, g.DestroyShaderModule)(g.CreateShaderModule(&vk.ShaderModuleCreateInfo{Code: code}))
	return vk.PipelineShaderStageCreateInfo{Stage: stage, Module: module, Name: "main"}
}
