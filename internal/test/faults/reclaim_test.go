package faults_test

import (
	"context"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/vk"
)

const mb = 1 << 20

func (s *scene) megabytes(n uint64) *device.Buffer {
	s.t.Helper()
	return testkit.Must(s.NewBuffer(device.BufferOptions{Size: n * mb}))(s.t)
}

func TestClosedObjectsMakeRoom(t *testing.T) {
	testkit.NeedNoChecks(t, "the memory that the device keeps")
	each(t, func(t *testing.T, in rig) {
		in.Limit(15 * mb)
		s := in.open()
		texture := device.TextureOptions{Width: 2048, Height: 1280}
		for range 2 {
			require.NoError(t, s.megabytes(10).Close())
			require.NoError(t, drop(s.NewTexture(texture)))
			// Staging has to fit beside this one, and then to make way.
			require.NoError(t, drop(s.NewBuffer(device.BufferOptions{Data: make([]byte, 10*mb)})))
			submitted := s.megabytes(14)
			r := s.Recorder(t)
			r.Keep(submitted)
			require.NoError(t, errOf(r.Submit()))
			require.NoError(t, submitted.Close())
		}
		s.megabytes(10)
		require.ErrorIs(t, errOf(s.NewTexture(texture)), vk.ErrorOutOfDeviceMemory)
		in.finish(s.GPU)
	})
}

func TestReclaimingDoesNotWaitForHeldWork(t *testing.T) {
	each(t, func(t *testing.T, in rig) {
		in.Limit(15 * mb)
		s := in.open()
		gate, _ := s.hold()
		require.NoError(t, s.megabytes(10).Close())
		_, err := s.NewBuffer(device.BufferOptions{Size: 10 * mb})
		require.ErrorIs(testkit.Results(t), err, vk.ErrorOutOfDeviceMemory)
		require.Zero(t, in.Calls("vkWaitSemaphores"))
		require.NoError(t, gate.Signal(1))
		if err != nil {
			s.megabytes(10)
		}
		in.finish(s.GPU)
	})
}

func TestFallingBackComesLastAndIsLogged(t *testing.T) {
	each(t, func(t *testing.T, in rig) {
		in.Limit(15 * mb)
		in.AddSystemHeap()
		s := in.open()
		system := len(s.PhysicalDevice().GetPhysicalDeviceMemoryProperties().MemoryHeaps) - 1
		require.NoError(t, s.megabytes(10).Close())
		s.megabytes(10)
		require.Zero(t, s.Stats().Heaps[system].Used)
		require.Empty(t, s.Log.Take())

		s.megabytes(10)
		messages := s.Log.Take()
		require.Len(t, messages, 1)
		require.Contains(t, messages[0].Text, "fell back")
		stats := s.Stats()
		var sum uint64
		for _, heap := range stats.Heaps {
			sum += heap.Used
		}
		require.Equal(t, stats.MemoryBytes, sum)
		require.NotZero(t, stats.Heaps[0].Budget)
		require.Zero(t, stats.Heaps[system+1])
		in.finish(s.GPU)
	})
}

func TestBudgetIsKeptWithoutUpsettingStats(t *testing.T) {
	each(t, func(t *testing.T, in rig) {
		in.Budget(200 * mb)
		s := in.open()
		before := s.Stats()
		in.Budget(150 * mb)
		require.Equal(t, before, s.Stats())
		if s.Enabled(vk.EXTMemoryBudgetExtensionName) {
			require.EqualValues(t, 200*mb, before.Heaps[0].Budget)
			in.Budget(25 * mb)
			require.NoError(t, s.megabytes(10).Close())
			s.megabytes(11)
			require.EqualValues(t, 25*mb, s.Stats().Heaps[0].Budget)
			require.LessOrEqual(t, s.Stats().MemoryBytes, uint64(25*mb))
			s.megabytes(30) // The driver has the last word.
		}
		in.finish(s.GPU)
	})
}

func TestReadGivesUpWaitingForMemory(t *testing.T) {
	each(t, func(t *testing.T, in rig) {
		s := in.open()
		buffer := s.megabytes(1)
		in.Limit(s.Stats().MemoryBytes)
		ctx, cancel := context.WithCancel(t.Context())
		cancel()
		require.ErrorIs(t, buffer.Read(ctx, 0, make([]byte, mb)), context.Canceled)
		in.finish(s.GPU)
	})
}

func TestLargeTargetsGetTheDedicatedMemoryThatTheDriverPrefers(t *testing.T) {
	each(t, func(t *testing.T, in rig) {
		in.PreferDedicated()
		s := in.open()
		for range 50 {
			require.NoError(t, errOf(s.NewTexture(device.TextureOptions{Width: 16, Height: 16})))
			s.Buffer(t, 0, 1)
		}
		require.Zero(t, in.Dedicated())
		target := device.TextureOptions{Width: 1280, Height: 720, Usage: vk.ImageUsageColorAttachment}
		require.NoError(t, errOf(s.NewTexture(target)))
		require.Equal(t, 1, in.Dedicated())
		in.finish(s.GPU)
	})
}
