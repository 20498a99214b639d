package vkproof_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/vk"
)

var timelines = []vk.DeviceCreateInfoNext{&vk.PhysicalDeviceTimelineSemaphoreFeatures{TimelineSemaphore: true}}

// assertTimelineGates holds a dispatch back until the host signals. It uses only core names.
func (g *gpu) assertTimelineGates() {
	const start, gate, end = 1 << 40, 1<<40 + 1, 1<<40 + 2 // past 32 bits
	t := g.t
	semaphores := []vk.Semaphore{keep(t, g.DestroySemaphore)(g.CreateSemaphore(&vk.SemaphoreCreateInfo{
		Next: []vk.SemaphoreCreateInfoNext{&vk.SemaphoreTypeCreateInfo{SemaphoreType: vk.SemaphoreTypeTimeline, InitialValue: start}},
	}))}
	k := g.kernel(storage, 1, 0)
	commands, target := k.prepare(k.pipeline("scale.comp"))
	require.NoError(t, g.queue.QueueSubmit([]vk.SubmitInfo{{
		Next:           []vk.SubmitInfoNext{&vk.TimelineSemaphoreSubmitInfo{WaitSemaphoreValues: []uint64{gate}, SignalSemaphoreValues: []uint64{end}}},
		WaitSemaphores: semaphores, WaitDstStageMask: []vk.PipelineStageFlags{vk.PipelineStageAllCommands},
		CommandBuffers: g.record(commands), SignalSemaphores: semaphores,
	}}, 0))
	done := &vk.SemaphoreWaitInfo{Semaphores: semaphores, Values: []uint64{end}}
	if testkit.Executes(t) {
		assert.Equal(t, vk.Timeout, testkit.Must(g.WaitSemaphores(done, 0))(t))
	}
	assert.Equal(testkit.Results(t), uint64(start), testkit.Must(g.GetSemaphoreCounterValue(semaphores[0]))(t))
	assert.Equal(t, []uint32{0, 0, 0, 0}, target.words())

	require.NoError(t, g.SignalSemaphore(&vk.SemaphoreSignalInfo{Semaphore: semaphores[0], Value: gate}))
	assert.Equal(t, vk.Success, testkit.Must(g.WaitSemaphores(done, forever))(t))
	assert.Equal(testkit.Results(t), uint64(end), testkit.Must(g.GetSemaphoreCounterValue(semaphores[0]))(t))
	assert.Equal(testkit.Results(t), doubled, target.words())
	require.NoError(t, g.queue.QueueWaitIdle())
}

func TestTimelineSemaphore(t *testing.T) {
	each(t, needs{features: timelines}, func(t *testing.T, g *gpu) { g.assertTimelineGates() })
}

func TestCoreCommandResolvesToExtension(t *testing.T) {
	testkit.EachInfo(t, func(t *testing.T, info device.Info) {
		loader, asked := spyLoader(t)
		g := open(t, info, needs{loader: loader, version: vk.Version11, extensions: []string{vk.KHRTimelineSemaphoreExtensionName}, features: timelines})
		assert.Contains(t, asked(), "vkWaitSemaphoresKHR")
		assert.NotContains(t, asked(), "vkWaitSemaphores")
		g.assertTimelineGates()
	})
}

func TestCoreCommandIsMissingWithoutExtension(t *testing.T) {
	each(t, needs{version: vk.Version11}, func(t *testing.T, g *gpu) {
		_, err := g.GetSemaphoreCounterValue(0)
		assert.ErrorIs(t, err, vk.ErrMissingCommand)
		assert.ErrorContains(t, err, vk.KHRTimelineSemaphoreExtensionName)
	})
}
