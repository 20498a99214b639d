package vk_test

import (
	"runtime"
	"testing"
	"unsafe"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/vk"
)

func TestDriverWritesHostRangesInPlace(t *testing.T) {
	device, _, _ := fakeDevice(t, vk.EXTDescriptorHeapExtensionName, vk.ARMTensorsExtensionName)
	memory, err := device.AllocateMemory(&vk.MemoryAllocateInfo{AllocationSize: 10})
	require.NoError(t, err)
	mapped, err := device.MapMemory(memory, 0, vk.WholeSize, 0)
	require.NoError(t, err)

	for name, write := range map[string]func([]vk.HostAddressRangeEXT) error{
		"samplers": func(to []vk.HostAddressRangeEXT) error {
			return device.WriteSamplerDescriptorsEXT(make([]vk.SamplerCreateInfo, 2), to)
		},
		"resources": func(to []vk.HostAddressRangeEXT) error {
			return device.WriteResourceDescriptorsEXT(make([]vk.ResourceDescriptorInfoEXT, 2), to)
		},
		"image captures": func(to []vk.HostAddressRangeEXT) error {
			return device.GetImageOpaqueCaptureDataEXT(make([]vk.Image, 2), to)
		},
		"tensor captures": func(to []vk.HostAddressRangeEXT) error {
			return device.GetTensorOpaqueCaptureDataARM(make([]vk.TensorARM, 2), to)
		},
	} {
		for _, heap := range [][]byte{make([]byte, 10), mapped} {
			copy(heap, []byte{9, 9, 9, 9, 9, 9, 9, 9, 9, 9})
			require.NoError(t, write([]vk.HostAddressRangeEXT{{Address: heap[4:]}, {Address: heap[0:]}}), name)
			assert.Equal(t, []byte{2, 2, 2, 2, 1, 1, 1, 1, 9, 9}, heap, name)
			assert.Equal(t, [10]uint64{uint64(uintptr(unsafe.Pointer(&heap[4]))), 6}, received(), name)
		}
	}
}

func TestDeferredFeedbackIsFilledOnCompletion(t *testing.T) {
	device, _, _ := fakeDevice(t, vk.KHRRayTracingPipelineExtensionName, vk.KHRDeferredHostOperationsExtensionName)
	const operation, valid = 1, vk.PipelineCreationFeedbackValid
	var whole vk.PipelineCreationFeedback
	var stages [2]vk.PipelineCreationFeedback
	pipelines, result, err := device.CreateRayTracingPipelinesKHR(operation, 0, []vk.RayTracingPipelineCreateInfoKHR{{
		Next: []vk.RayTracingPipelineCreateInfoKHRNext{&vk.PipelineCreationFeedbackCreateInfo{
			PipelineCreationFeedback: &whole, PipelineStageCreationFeedbacks: stages[:],
		}},
	}})
	require.NoError(t, err)
	require.Equal(t, vk.OperationDeferredKHR, result)
	require.Zero(t, whole)
	runtime.GC()

	_, err = device.DeferredOperationJoinKHR(operation)
	require.NoError(t, err)
	assert.Equal(t, []vk.Pipeline{5}, pipelines)
	assert.Equal(t, vk.PipelineCreationFeedback{Flags: valid, Duration: 100}, whole)
	assert.Equal(t, []vk.PipelineCreationFeedback{{Flags: valid, Duration: 1}, {Flags: valid, Duration: 2}}, stages[:])

	whole = vk.PipelineCreationFeedback{}
	device.DestroyDeferredOperationKHR(operation)
	assert.Zero(t, whole, "once the operation is complete, the memory is the caller's again")
}
