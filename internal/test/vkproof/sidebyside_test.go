package vkproof_test

import (
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/internal/tools/drivers"
	"github.com/scoria-vk/scoria/vk"
)

func TestTwoInstances(t *testing.T) {
	testkit.EachInfo(t, func(t *testing.T, info device.Info) {
		newer := open(t, info, needs{})
		t.Run("with an older one", func(t *testing.T) {
			older := open(t, info, needs{version: vk.Version11})
			assert.Zero(t, older.ProcAddr("vkCmdBeginRendering"))
			assert.NotZero(t, newer.ProcAddr("vkCmdBeginRendering"))
			older.assertComputes()

			older.provoke()
			assert.Empty(t, newer.log.take())
			assert.Equal(t, []string{badFenceID}, older.log.takeIDs())
		})
		newer.assertComputes()
		newer.provoke()
		assert.Equal(t, []string{badFenceID}, newer.log.takeIDs(), "the other instance's end leaves this messenger alone")
	})
}

// Devices of every driver come from one instance, and work at the same time.
func TestDriversSideBySide(t *testing.T) {
	infos := testkit.Devices(t)
	first := open(t, infos[0], needs{})
	var jobs []func()
	// The first driver comes twice, so that a machine with only one still has two devices.
	for _, info := range append(infos, infos[0]) {
		g := *first
		g.physical, g.family = find(t, g.instance, info)
		g.Device = keep(t, vk.Device.DestroyDevice)(g.physical.CreateDevice(&vk.DeviceCreateInfo{
			QueueCreateInfos: []vk.DeviceQueueCreateInfo{{QueueFamilyIndex: g.family, QueuePriorities: []float32{1}}},
		}))
		g.queue = g.GetDeviceQueue(g.family, 0)
		k := g.kernel(storage, 1, 0)
		commands, target := k.prepare(k.pipeline("scale.comp"))
		submits := []vk.SubmitInfo{{CommandBuffers: g.record(commands)}}
		jobs = append(jobs, func() {
			for range 10 {
				clear(target.bytes)
				assert.NoError(t, g.queue.QueueSubmit(submits, 0))
				assert.NoError(t, g.queue.QueueWaitIdle())
				if drivers.Executes(info.Type) {
					assert.Equal(t, doubled, target.words(), info.Name)
				}
			}
		})
	}
	var group sync.WaitGroup
	for _, job := range jobs {
		group.Go(job)
	}
	group.Wait()
}
