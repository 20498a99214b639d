package vk_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/vk"
)

func TestPipelineCreateInfoTakesACreateInfo(t *testing.T) {
	device, _, _ := fakeDevice(t, vk.KHRPipelineBinaryExtensionName)
	chained := &vk.ComputePipelineCreateInfo{
		Next: []vk.ComputePipelineCreateInfoNext{&vk.PipelineCreateFlags2CreateInfo{}},
	}
	// As a map's key, the struct has to stay comparable.
	for info, types := range map[vk.PipelineCreateInfoKHR][2]vk.StructureType{
		{}: {},

		{Next: &vk.GraphicsPipelineCreateInfo{}}:      {vk.StructureTypeGraphicsPipelineCreateInfo},
		{Next: &vk.RayTracingPipelineCreateInfoKHR{}}: {vk.StructureTypeRayTracingPipelineCreateInfoKHR},

		{Next: chained}: {vk.StructureTypeComputePipelineCreateInfo, vk.StructureTypePipelineCreateFlags2CreateInfo},
	} {
		want := [10]uint64{uint64(types[0]), uint64(types[1])}
		require.NoError(t, device.GetPipelineKeyKHR(&info, &vk.PipelineBinaryKeyKHR{}))
		assert.Equal(t, want, received())

		binaries := &vk.PipelineBinaryCreateInfoKHR{PipelineCreateInfo: &info}
		_, err := device.CreatePipelineBinariesKHR(binaries, &vk.PipelineBinaryHandlesInfoKHR{})
		require.NoError(t, err)
		assert.Equal(t, want, received())
	}

	absent := &vk.PipelineCreateInfoKHR{Next: (*vk.ComputePipelineCreateInfo)(nil)}
	assert.ErrorIs(t, device.GetPipelineKeyKHR(absent, &vk.PipelineBinaryKeyKHR{}), vk.ErrInvalidArgument)
}
