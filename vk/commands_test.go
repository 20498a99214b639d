package vk_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/vk"
	"github.com/scoria-vk/scoria/vk/internal/fake"
)

func TestArgumentsArriveInRegistersAndOnTheStack(t *testing.T) {
	_, _, cb := fakeDevice(t)

	cb.CmdSetDepthBias(0.25, 1.5, 3)
	_, args := fake.LastCall()
	assert.Equal(t, [10]uint64{25, 150, 300}, args)

	cb.CmdWaitEvents([]vk.Event{1 << 40}, 4, 8, make([]vk.MemoryBarrier, 2), []vk.BufferMemoryBarrier{}, make([]vk.ImageMemoryBarrier, 3))
	_, args = fake.LastCall()
	assert.Equal(t, [10]uint64{1, 1 << 40, 4, 8, 2, 1, 0, 0, 3, 1}, args)
}

func TestResults(t *testing.T) {
	device, _, _ := fakeDevice(t)

	fake.Follow(fake.Script{Result: int32(vk.Timeout)})
	result, err := device.WaitSemaphores(&vk.SemaphoreWaitInfo{}, 0)
	require.NoError(t, err)
	assert.Equal(t, vk.Timeout, result)

	for _, want := range []vk.Result{vk.ErrorDeviceLost, vk.ErrorOutOfHostMemory} {
		fake.Follow(fake.Script{Result: int32(want)})
		value, err := device.GetSemaphoreCounterValue(1)
		assert.Zero(t, value)
		assert.ErrorIs(t, err, want)
		assert.EqualError(t, err, "vkGetSemaphoreCounterValue: "+want.String())
	}
}

func TestPositiveCodeThatIsListedAsAnError(t *testing.T) {
	device, _, _ := fakeDevice(t, vk.KHRPerformanceQueryExtensionName)
	require.NoError(t, device.AcquireProfilingLockKHR(&vk.AcquireProfilingLockInfoKHR{}))

	fake.Follow(fake.Script{Result: int32(vk.Timeout)})
	err := device.AcquireProfilingLockKHR(&vk.AcquireProfilingLockInfoKHR{})
	assert.ErrorIs(t, err, vk.Timeout)
	assert.EqualError(t, err, "vkAcquireProfilingLockKHR: VK_TIMEOUT")
}

func TestOutputsThatSayWhichPartFailed(t *testing.T) {
	device, queue, _ := fakeDevice(t, vk.KHRSwapchainExtensionName)

	fake.Follow(fake.Script{Result: int32(vk.ErrorOutOfDeviceMemory)})
	pipelines, _, err := device.CreateComputePipelines(0, make([]vk.ComputePipelineCreateInfo, 2))
	assert.ErrorIs(t, err, vk.ErrorOutOfDeviceMemory)
	assert.Equal(t, []vk.Pipeline{5, 0}, pipelines)

	fake.Follow(fake.Script{Result: int32(vk.ErrorOutOfDateKHR)})
	results := make([]vk.Result, 1)
	_, err = queue.QueuePresentKHR(&vk.PresentInfoKHR{Swapchains: []vk.SwapchainKHR{1}, ImageIndices: []uint32{0}, Results: results})
	assert.ErrorIs(t, err, vk.ErrorOutOfDateKHR)
	assert.Equal(t, vk.ErrorOutOfDateKHR, results[0])
}

func TestEnumerationStartsOverWhenIncomplete(t *testing.T) {
	layers, err := fakeLoader(t, fake.Script{Layers: 1, LateLayers: 1}).EnumerateInstanceLayerProperties()
	require.NoError(t, err)
	assert.Equal(t, []vk.LayerProperties{{LayerName: "layer 0"}, {LayerName: "layer 1"}}, layers)

	_, err = fakeLoader(t, fake.Script{Layers: 1, Result: int32(vk.Incomplete)}).EnumerateInstanceLayerProperties()
	assert.ErrorIs(t, err, vk.Incomplete, "a driver that never completes")
}

func TestRefusalsStopBeforeTheDriver(t *testing.T) {
	device, queue, cb := fakeDevice(t)
	write := func(w vk.WriteDescriptorSet) error {
		w.DescriptorType = vk.DescriptorTypeStorageBuffer
		return panicked(func() { device.UpdateDescriptorSets([]vk.WriteDescriptorSet{w}, nil) })
	}
	_, nilInfo := device.AllocateMemory(nil)
	for want, err := range map[string]error{
		"allocateInfo is nil":            nilInfo,
		"dependencyInfo is nil":          panicked(func() { cb.CmdPipelineBarrier2(nil) }),
		"the length of offsets":          panicked(func() { cb.CmdBindVertexBuffers(0, []vk.Buffer{1, 2}, []vk.DeviceSize{0}) }),
		"BufferInfo is empty":            write(vk.WriteDescriptorSet{ImageInfo: make([]vk.DescriptorImageInfo, 1)}),
		"does not match DescriptorCount": write(vk.WriteDescriptorSet{DescriptorCount: 2, BufferInfo: make([]vk.DescriptorBufferInfo, 1)}),
		"CommandBuffer is a null handle": queue.QueueSubmit2([]vk.SubmitInfo2{{CommandBufferInfos: make([]vk.CommandBufferSubmitInfo, 1)}}, 0),
		"called on a null handle":        vk.Queue{}.QueueWaitIdle(),
	} {
		assert.ErrorIs(t, err, vk.ErrInvalidArgument, want)
		assert.ErrorContains(t, err, want)
	}
	name, _ := fake.LastCall()
	assert.Empty(t, name)
	assert.NoError(t, queue.QueueSubmit2(nil, 0), "a refusal must not outlive its command")
}

func TestMappedLength(t *testing.T) {
	device, _, _ := fakeDevice(t)
	memory, err := device.AllocateMemory(&vk.MemoryAllocateInfo{AllocationSize: 1000})
	require.NoError(t, err)

	whole, err := device.MapMemory(memory, 100, vk.WholeSize, 0)
	require.NoError(t, err)
	assert.Equal(t, 900, cap(whole))
	for _, r := range [][2]vk.DeviceSize{{100, 901}, {1000, vk.WholeSize}, {8, vk.WholeSize - 1}} {
		_, err = device.MapMemory(memory, r[0], r[1], 0)
		assert.ErrorIs(t, err, vk.ErrInvalidArgument, r)
	}

	device.FreeMemory(memory)
	_, err = device.MapMemory(memory, 0, vk.WholeSize, 0)
	assert.ErrorContains(t, err, "its size must be given")
	part, err := device.MapMemory(memory, 0, 16, 0)
	require.NoError(t, err)
	assert.Len(t, part, 16)
}

func TestDeferredArgumentsOutliveTheCommand(t *testing.T) {
	device, queue, _ := fakeDevice(t, vk.EXTOpacityMicromapExtensionName, vk.KHRDeferredHostOperationsExtensionName)
	fake.Follow(fake.Script{Result: int32(vk.OperationDeferredKHR)})
	result, err := device.CopyMicromapEXT(1, &vk.CopyMicromapInfoEXT{Src: 11, Dst: 12})
	require.NoError(t, err)
	require.Equal(t, vk.OperationDeferredKHR, result)

	require.NoError(t, queue.QueueSubmit2(make([]vk.SubmitInfo2, 4), 0))
	assert.Equal(t, []uint64{11, 12}, fake.LastInfo(4)[2:])
	device.DestroyDeferredOperationKHR(1)
}
