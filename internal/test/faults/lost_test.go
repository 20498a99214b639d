package faults_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/vk"
)

func TestDeviceIsLostAtEveryCall(t *testing.T) {
	each(t, func(t *testing.T, in rig) {
		for n := 1; ; n++ {
			s := in.open()
			in.FailNth(n, vk.ErrorDeviceLost)
			for _, step := range s.steps() {
				if err := step.run(); err != nil {
					require.ErrorIs(t, err, vk.ErrorDeviceLost, "%s, call %d", step.name, n)
					break
				}
			}
			command := in.Failed()
			if command == "" {
				in.Heal()
			} else {
				require.ErrorIs(t, s.Wait(t.Context()), vk.ErrorDeviceLost, command)
				require.True(t, s.submission.Done(), command)
			}
			if n%2 == 0 {
				closeAll(t, s.made)
			}
			in.finish(s.GPU)
			if in.Heal(); command == "" {
				t.Logf("lost at %d calls", n-1)
				require.Greater(t, n, 10)
				return
			}
		}
	})
}

func TestEveryCallReportsALostDevice(t *testing.T) {
	each(t, func(t *testing.T, in rig) {
		testkit.NeedExecution(t, "a wait that does not end")
		s := in.build()
		gate, held := s.hold()
		waits := make(chan error)
		go func() { waits <- held.Wait(t.Context()) }()
		go func() { waits <- gate.Wait(t.Context(), 1) }()
		in.Lose()
		require.ErrorIs(t, <-waits, vk.ErrorDeviceLost)
		require.ErrorIs(t, <-waits, vk.ErrorDeviceLost)
		require.True(t, held.Done())
		for _, call := range append(s.calls(), step{"Faults", s.noFaults}) {
			require.ErrorIs(t, call.run(), vk.ErrorDeviceLost, call.name)
		}
		in.finish(s.GPU)
	})
}

func TestLossIsNoticedByPollingAndByALentQueue(t *testing.T) {
	each(t, func(t *testing.T, in rig) {
		s := in.open()
		_, held := s.hold()
		in.Lose()
		require.True(t, held.Done())
		require.ErrorIs(t, held.Wait(t.Context()), vk.ErrorDeviceLost)
		in.finish(s.GPU)

		in.Heal()
		s = in.open()
		in.Lose()
		require.ErrorIs(t, s.WithQueue(func(q vk.Queue, _ uint32) error { return q.QueueWaitIdle() }), vk.ErrorDeviceLost)
		require.ErrorIs(t, s.Wait(t.Context()), vk.ErrorDeviceLost)
		in.finish(s.GPU)
	})
}
