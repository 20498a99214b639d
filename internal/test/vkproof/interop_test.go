package vkproof_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/internal/test/vkproof"
	"github.com/scoria-vk/scoria/vk"
)

func spyLoader(t *testing.T) (*vk.Loader, func() []string) {
	spy, asked := vkproof.Spy(testkit.Must(vk.Load())(t).GetInstanceProcAddr())
	return testkit.Must(vk.NewLoader(spy))(t), asked
}

func TestOwnGetInstanceProcAddr(t *testing.T) {
	testkit.EachInfo(t, func(t *testing.T, info device.Info) {
		loader, asked := spyLoader(t)
		open(t, info, needs{loader: loader}).assertComputes()
		assert.Subset(t, asked(), []string{"vkCreateInstance", "vkCreateDevice", "vkCmdDispatch"})
	})
}

func TestRawHandlesOutAndBack(t *testing.T) {
	each(t, needs{}, func(t *testing.T, g *gpu) {
		target := g.words(0, 0)
		g.run(func(c vk.CommandBuffer) {
			vkproof.FillBuffer(g.ProcAddr("vkCmdFillBuffer"), c.Raw(), uint64(target.handle), 7)
			assert.True(t, c == g.CommandBufferFromRaw(c.Raw()))
		})
		assert.Equal(testkit.Results(t), []uint32{7, 7}, target.words())
		assert.True(t, g.queue == g.QueueFromRaw(g.queue.Raw()))
		assert.True(t, g.physical == g.instance.PhysicalDeviceFromRaw(g.physical.Raw()))

		// The same objects through tables of their own, and still under the layer.
		twin := *g
		twin.instance = testkit.Must(vk.Load())(t).InstanceFromRaw(g.instance.Raw(), vk.Version13, nil)
		twin.physical = twin.instance.PhysicalDeviceFromRaw(g.physical.Raw())
		twin.Device = twin.physical.DeviceFromRaw(g.Raw(), nil)
		twin.queue = twin.QueueFromRaw(g.queue.Raw())
		twin.assertComputes()
	})
}

func TestHandlesMadeInC(t *testing.T) {
	testkit.EachInfo(t, func(t *testing.T, info device.Info) {
		loader, g := testkit.Must(vk.Load())(t), &gpu{t: t}
		g.instance = loader.InstanceFromRaw(vkproof.CreateInstance(loader.GetInstanceProcAddr(), uint32(vk.Version12)), vk.Version12, nil)
		require.NotZero(t, g.instance)
		t.Cleanup(g.instance.DestroyInstance)
		g.physical, g.family = find(t, g.instance, info)
		g.Device = g.physical.DeviceFromRaw(vkproof.CreateDevice(g.instance.ProcAddr("vkCreateDevice"), g.physical.Raw(), g.family), nil)
		require.NotZero(t, g.Device)
		t.Cleanup(g.DestroyDevice)
		g.queue = g.GetDeviceQueue(g.family, 0)
		g.assertComputes()
	})
}
