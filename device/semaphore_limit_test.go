package device_test

import (
	"context"
	"math"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/caps"
	"github.com/scoria-vk/scoria/internal/test/testkit"
)

func TestSemaphoreValuesStayClose(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		device.Redescribe(g.Device, func(c *caps.Caps) {
			require.GreaterOrEqual(t, c.MaxTimelineDifference, uint64(math.MaxInt32))
			c.MaxTimelineDifference = 10
		})
		s := testkit.Must(g.NewSemaphore(device.SemaphoreOptions{}))(t)
		submit := func(s *device.Semaphore, value uint64) (device.Submission, error) {
			r := g.Recorder(t)
			r.WaitFor(s, value)
			return r.Submit()
		}
		testkit.Refused(t, s.Signal(11), "03260", "maxTimelineSemaphoreValueDifference")
		testkit.Refused(t, errOf(submit(s, 11)), "03884")
		testkit.NeedExecution(t, "submissions that finish")

		// A wait that is met counts until its submission has finished.
		gate := testkit.Must(g.NewSemaphore(device.SemaphoreOptions{}))(t)
		testkit.Must(submit(gate, 1))(t)
		held := testkit.Must(submit(s, 2))(t)
		require.NoError(t, s.Signal(10))
		testkit.Refused(t, s.Signal(13), "allows up to 12")
		require.NoError(t, gate.Signal(1))
		require.NoError(t, held.Wait(t.Context()))
		require.NoError(t, s.Signal(20))
		require.NoError(t, testkit.Must(submit(s, 1))(t).Wait(t.Context()), "a wait may look far back")

		// The CPU may wait for any value.
		done := make(chan error)
		go func() { done <- s.Wait(t.Context(), 45) }()
		require.NoError(t, s.Signal(30))
		ended, cancel := context.WithCancel(t.Context())
		cancel()
		require.ErrorIs(t, s.Wait(ended, 45), context.Canceled)
		require.NoError(t, s.Signal(40))
		require.NoError(t, s.Signal(45))
		require.NoError(t, <-done)

		// Closing lets everything go ahead, however far it looks.
		r := g.Recorder(t)
		r.WaitFor(s, 1000)
		require.NoError(t, s.Close())
		require.NoError(t, testkit.Must(r.Submit())(t).Wait(t.Context()))
	})
}
