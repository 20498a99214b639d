package vk_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/vk"
	"github.com/scoria-vk/scoria/vk/internal/fake"
)

func TestAliasesFollowVersionAndExtensions(t *testing.T) {
	extension := []string{vk.KHRDynamicRenderingExtensionName}
	for name, c := range map[string]struct {
		instance, device vk.Version
		extensions       []string
		want             string
	}{
		"core":                        {vk.Version13, vk.MakeVersion(1, 4, 7), nil, "vkCmdEndRendering"},
		"core before extension":       {vk.Version13, vk.Version13, extension, "vkCmdEndRendering"},
		"old device with extension":   {vk.Version13, vk.MakeVersion(1, 2, 200), extension, "vkCmdEndRenderingKHR"},
		"old instance with extension": {vk.Version11, vk.Version13, extension, "vkCmdEndRenderingKHR"},
		"old device":                  {vk.Version13, vk.Version12, nil, ""},
		"no version asked for":        {0, vk.Version13, nil, ""},
	} {
		t.Run(name, func(t *testing.T) {
			device := deviceOf(t, fakeInstance(t, c.instance, c.device), c.extensions...)
			cb := device.CommandBufferFromRaw(device.Raw())
			assert.Equal(t, device.ProcAddr("vkCmdEndRendering"), device.ProcAddr("vkCmdEndRenderingKHR"))
			assert.Equal(t, c.want == "", device.ProcAddr("vkCmdEndRendering") == nil)
			for _, end := range []func(){cb.CmdEndRendering, cb.CmdEndRenderingKHR} {
				err := panicked(end)
				called, _ := fake.LastCall()
				assert.Equal(t, c.want, called)
				if c.want == "" {
					assert.ErrorIs(t, err, vk.ErrMissingCommand)
					assert.EqualError(t, err, "vkCmdEndRendering: command not available: it needs Vulkan 1.3 or VK_KHR_dynamic_rendering")
				}
			}
		})
	}
}

func TestInstancesKeepTheirOwnTables(t *testing.T) {
	older := deviceOf(t, fakeInstance(t, vk.Version12, vk.Version12))
	newer := deviceOf(t, fakeInstance(t, vk.Version13, vk.Version13))
	assert.ErrorIs(t, older.QueueFromRaw(older.Raw()).QueueSubmit2(nil, 0), vk.ErrMissingCommand)
	older.DestroyDevice()
	assert.NoError(t, newer.QueueFromRaw(newer.Raw()).QueueSubmit2(nil, 0))
}

func TestRawHandlesConvertBothWays(t *testing.T) {
	instance := fakeInstance(t, vk.Version13, vk.Version13)
	physical, err := instance.EnumeratePhysicalDevices()
	require.NoError(t, err)
	assert.True(t, physical[0] == instance.PhysicalDeviceFromRaw(physical[0].Raw()))

	loader := fakeLoader(t, fake.Script{Version: uint32(vk.Version13)})
	adopted := loader.InstanceFromRaw(instance.Raw(), vk.Version12, nil).
		PhysicalDeviceFromRaw(physical[0].Raw()).DeviceFromRaw(deviceOf(t, instance).Raw(), nil)
	value, err := adopted.GetSemaphoreCounterValue(3)
	require.NoError(t, err)
	assert.Equal(t, uint64(3<<32), value)
	assert.Zero(t, adopted.ProcAddr("vkQueueSubmit2"))
	assert.Zero(t, adopted.QueueFromRaw(nil))
}

func TestDestroyedDeviceRefusesCommands(t *testing.T) {
	device, queue, _ := fakeDevice(t)
	device.DestroyDevice()
	assert.ErrorContains(t, queue.QueueSubmit2(nil, 0), "destroyed")
	assert.Zero(t, device.ProcAddr("vkCmdDraw"))

	fake.Follow(fake.Script{})
	device.DestroyDevice()
	called, _ := fake.LastCall()
	assert.Empty(t, called)
}

func TestNewLoaderRefusesNil(t *testing.T) {
	_, err := vk.NewLoader(nil)
	assert.ErrorIs(t, err, vk.ErrNoLoader)
}
