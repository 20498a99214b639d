package testkit_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/vk"
)

func TestHearsTheLayer(t *testing.T) {
	testkit.Each(t, device.Options{}, func(t *testing.T, gpu *testkit.GPU) {
		twice := vk.DescriptorSetLayoutBinding{DescriptorType: vk.DescriptorTypeSampler, DescriptorCount: 1, StageFlags: vk.ShaderStageCompute}
		layout, _ := gpu.Handle().CreateDescriptorSetLayout(&vk.DescriptorSetLayoutCreateInfo{Bindings: []vk.DescriptorSetLayoutBinding{twice, twice}})
		gpu.Handle().DestroyDescriptorSetLayout(layout)
		require.Equal(t, []string{"VUID-VkDescriptorSetLayoutCreateInfo-binding-00279"}, gpu.Log.TakeIDs())
	})
}

func TestHearsSynchronizationValidation(t *testing.T) {
	testkit.Each(t, device.Options{}, func(t *testing.T, gpu *testkit.GPU) {
		buffer := gpu.Buffer(t, 0, 0)
		r := gpu.Recorder(t)
		r.Raw(func(commands vk.CommandBuffer) {
			commands.CmdFillBuffer(buffer.Handle(), 0, 4, 1)
			commands.CmdFillBuffer(buffer.Handle(), 0, 4, 2)
		})
		require.Equal(t, []string{"SYNC-HAZARD-WRITE-AFTER-WRITE"}, gpu.Log.TakeIDs())
	})
}

// Results must be dropped on a shim, and only there.
func TestKnowsWhichDevicesExecute(t *testing.T) {
	testkit.Each(t, device.Options{}, func(t *testing.T, gpu *testkit.GPU) {
		const value = 0x5c021a
		buffer := gpu.Buffer(t, 0, 0)
		gpu.Run(t, func(r *device.Recorder) { r.FillBuffer(buffer, 0, 4, value) })
		executed := testkit.Words(t, buffer)[0] == value
		require.Equal(t, executed, testkit.Executes(t))
		t.Run("in a subtest", func(t *testing.T) { require.Equal(t, executed, testkit.Results(t) == t) })
	})
}
