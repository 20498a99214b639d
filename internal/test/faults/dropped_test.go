package faults_test

import (
	"runtime"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/vk"
)

func TestDroppedRecordingBlocksNothing(t *testing.T) {
	each(t, func(t *testing.T, in rig) {
		s := in.build()
		for name, end := range map[string]func(*device.Recorder){
			"Discard":   (*device.Recorder).Discard,
			"Close":     func(r *device.Recorder) { require.NoError(t, r.Close()) },
			"forgotten": func(*device.Recorder) {},
			"refused":   func(r *device.Recorder) { r.EndRendering(); require.Error(t, errOf(r.Submit())) },
			"failed": func(r *device.Recorder) {
				in.Instead("vkQueueSubmit2", vk.ErrorOutOfHostMemory)
				require.ErrorIs(t, errOf(r.Submit()), vk.ErrorOutOfHostMemory)
			},
		} {
			buffer := s.Buffer(t, vk.BufferUsageStorageBuffer, 1)
			handle := testkit.Must(s.table.AddBuffer(buffer))(t)
			require.NoError(t, s.Wait(t.Context()))
			r := testkit.Must(s.NewRecorder(device.RecorderOptions{}))(t)
			r.WaitFor(s.gate, 99)
			r.BindGroup(1, s.table)
			s.dispatch(r)
			require.NoError(t, s.table.Remove(handle))
			require.NoError(t, buffer.Close())
			rewrite := func() error { return s.group.Write(0, 0, bindgroup.Buffer(s.output)) }
			require.Error(t, rewrite(), name)
			end(r)
			// Nothing says when a cleanup runs, so only the test's timeout bounds this.
			for name == "forgotten" && rewrite() != nil {
				runtime.GC()
			}
			require.NoError(t, rewrite(), name)
			// The table has one slot for a buffer.
			require.NoError(t, s.table.Remove(testkit.Must(s.table.AddBuffer(s.input))(t)), name)
		}
		closeAll(t, s.made)
		require.NoError(t, s.Wait(t.Context()))
		require.Empty(t, leaks(s.Device))
		in.finish(s.GPU)
	})
}
