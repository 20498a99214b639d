package faults_test

import (
	"errors"
	"io"
	"math/rand/v2"
	"runtime"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/vk"
)

func TestUseAfterClose(t *testing.T) {
	each(t, func(t *testing.T, in rig) {
		s := in.build()
		for _, call := range s.calls() {
			require.NoError(t, call.run(), call.name)
		}
		closeAll(t, s.made)
		for _, call := range s.calls() {
			if owner, _, ok := strings.Cut(call.name, "."); ok && owner != "Device" && owner != "Submission" {
				require.ErrorIs(t, call.run(), device.ErrClosed, call.name)
			}
		}
		require.NoError(t, s.Wait(t.Context()))
		require.Empty(t, leaks(s.Device))
		in.finish(s.GPU)

		s = in.build()
		in.finish(s.GPU)
		for _, call := range append(s.calls(), step{"Faults", s.noFaults}) {
			require.ErrorIs(t, call.run(), device.ErrClosed, call.name)
		}
		closeAll(t, s.made)
	})
}

// allowed reports that an error is one that a closed neighbour, or a busy table, may cause.
func allowed(err error) bool {
	return err == nil || errors.Is(err, device.ErrClosed) || errors.Is(err, bindgroup.ErrSlotsWaiting)
}

func TestClosingInAnyOrder(t *testing.T) {
	each(t, func(t *testing.T, in rig) {
		for seed := range uint64(4) {
			random, s := rand.New(rand.NewPCG(seed, 0)), in.build()
			calls, objects := s.calls(), s.made
			// Work is pending, and a recording and a frame are open.
			require.NoError(t, s.frame())
			s.dispatch(s.recorder)
			s.draw(testkit.Must(s.target.Begin(t.Context()))(t))
			withDevice := seed%2 == 0
			if withDevice {
				objects = append(objects, s.Device)
			}
			random.Shuffle(len(objects), func(i, j int) { objects[i], objects[j] = objects[j], objects[i] })
			for _, object := range objects {
				closeAll(t, []io.Closer{object, object})
				for range 3 {
					call := calls[random.IntN(len(calls))]
					err := call.run()
					require.True(t, allowed(err), "seed %d, %s after closing a %T: %v", seed, call.name, object, err)
				}
			}
			if !withDevice {
				require.NoError(t, s.Wait(t.Context()))
				require.Empty(t, leaks(s.Device), "seed %d", seed)
			}
			in.finish(s.GPU)
		}
	})
}

func TestCloseRacesEveryCall(t *testing.T) {
	each(t, func(t *testing.T, in rig) {
		for round := range 2 {
			s := in.build()
			var started, ended sync.WaitGroup
			look := step{"the calls with no error", func() error {
				_, _, _, _, _ = s.Stats(), s.submission.Done(), s.DepthFormat(), s.spare.Handle(), s.spare.FilledCount(0)
				_ = s.table.Faults() // It has the scene's stale handle.
				return errOf(s.table.Index(s.material.Filtering))
			}}
			for _, call := range append(s.calls(), look) {
				started.Add(1)
				ended.Go(func() {
					err := call.run()
					for started.Done(); allowed(err) && !errors.Is(err, device.ErrClosed); err = call.run() {
						runtime.Gosched()
					}
					assert.ErrorIs(t, err, device.ErrClosed, call.name)
				})
			}
			started.Wait()
			for _, object := range s.made {
				// These two belong to the goroutines that use them.
				if round%2 == 1 && object != io.Closer(s.recorder) && object != io.Closer(s.target) {
					ended.Go(func() { assert.NoError(t, object.Close()) })
				}
			}
			ended.Go(func() { assert.NoError(t, s.Close()) })
			require.NoError(t, s.Close())
			ended.Wait()
			in.finish(s.GPU)
		}
	})
}

func TestCloseReleasesAQueueThatIsHeldBack(t *testing.T) {
	each(t, func(t *testing.T, in rig) {
		testkit.NeedExecution(t, "a wait that does not end")
		s := in.open()
		s.hold()
		lent, idle := make(chan struct{}), make(chan error, 1)
		go func() {
			idle <- s.WithQueue(func(q vk.Queue, _ uint32) error { close(lent); return q.QueueWaitIdle() })
		}()
		<-lent
		in.finish(s.GPU)
		require.NoError(t, <-idle)
	})
}
