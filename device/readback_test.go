package device_test

import (
	"context"
	"runtime"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/test/faults"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/vk"
)

func collect(t *testing.T, read *device.Readback) []byte {
	t.Helper()
	defer read.Close()
	return testkit.Must(read.Wait(t.Context()))(t)
}

func eachWithFaults(t *testing.T, test func(*testing.T, *gpu, *faults.Injector)) {
	testkit.EachInfo(t, func(t *testing.T, info device.Info) {
		inject := faults.New(t)
		g := testkit.Open(t, info, device.Options{Loader: inject.Loader})
		defer inject.Heal()
		test(t, g, inject)
	})
}

func TestReadbacksSeeTheirPlaceInTheRecording(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		buffer, r := g.Buffer(t, 0, 1, 2, 3, 4), g.Recorder(t)
		picture := texture(t, g, device.TextureOptions{Width: 2, Height: 2, Data: words(red, green, blue, red)})
		before := r.ReadBuffer(buffer, 4, 8)
		r.FillBuffer(buffer, 0, 12, 7)
		after, none := r.ReadBuffer(buffer, 8, vk.WholeSize), r.ReadBuffer(buffer, 16, 0)
		column := r.ReadTexture(picture, device.Region{X: 1})
		buffer.Close()
		picture.Close()
		testkit.Must(r.Submit())(t)

		assert.Equal(testkit.Results(t), words(2, 3), collect(t, before))
		assert.Equal(testkit.Results(t), words(7, 4), collect(t, after))
		assert.Empty(t, collect(t, none))
		var waiting sync.WaitGroup
		for range 4 {
			waiting.Go(func() {
				got, err := column.Wait(t.Context())
				assert.NoError(t, err)
				assert.Equal(testkit.Results(t), words(green, red), got)
			})
		}
		waiting.Wait()
	})
}

func TestAReadbackWaitsForNoLaterSubmission(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		buffer, r := g.Buffer(t, 0, 1), g.Recorder(t)
		early := r.ReadBuffer(buffer, 0, 4)
		testkit.Must(r.Submit())(t)
		var late *device.Readback
		release := g.Hold(t, func(r *device.Recorder) {
			r.FillBuffer(buffer, 0, 4, 2)
			late = r.ReadBuffer(buffer, 0, 4)
		})
		for testkit.Executes(t) && !early.Done() {
			runtime.Gosched()
		}
		assert.Equal(testkit.Results(t), words(1), collect(t, early))
		assert.False(t, late.Done())
		if testkit.Executes(t) {
			require.ErrorIs(t, errOf(late.Wait(cancelled())), context.Canceled)
		}
		release()
		assert.True(t, late.Done())
		assert.Equal(testkit.Results(t), words(2), collect(t, late))
	})
}

func TestAReadbackDoesNotNeedTheQueue(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		r := g.Recorder(t)
		read := r.ReadBuffer(g.Buffer(t, 0, 1), 0, 4)
		testkit.Must(r.Submit())(t)
		require.NoError(t, g.WithQueue(func(vk.Queue, uint32) error {
			assert.Equal(testkit.Results(t), words(1), collect(t, read))
			return nil
		}))
	})
}

func TestAWindowsFrameCanBeReadBack(t *testing.T) {
	eachScreen(t, map[string]func(*testing.T, *screen){"a pixel": func(t *testing.T, s *screen) {
		frame := testkit.Must(s.Begin(t.Context()))(t)
		frame.BeginClear([4]float64{0, 1, 0, 1}) // Green is the same in RGBA and BGRA.
		frame.EndRendering()
		read := frame.ReadTexture(frame.Color, device.Region{X: 3, Y: 2, Width: 1, Height: 1})
		testkit.Must(frame.Submit())(t)
		s.works(t)
		assert.Equal(testkit.Results(t), words(green), collect(t, read))
	}})
}

func TestReadbacksSayWhyTheyHaveNoData(t *testing.T) {
	eachWithFaults(t, func(t *testing.T, g *gpu, inject *faults.Injector) {
		ctx, buffer, color, r := t.Context(), g.Buffer(t, 0, 1), canvas(t, g, 1, 1), g.Recorder(t)
		for want, refused := range map[string]func() *device.Readback{
			"nil buffer":         func() *device.Readback { return r.ReadBuffer(nil, 0, vk.WholeSize) },
			"nil texture":        func() *device.Readback { return r.ReadTexture(nil, device.Region{}) },
			"past its end":       func() *device.Readback { return r.ReadBuffer(buffer, 0, 1<<60) },
			"outside that level": func() *device.Readback { return r.ReadTexture(color, device.Region{X: 2}) },
			"ReadBuffer is inside a pass": func() *device.Readback {
				r.BeginRendering(onto(color))
				return r.ReadBuffer(buffer, 0, 4)
			},
		} {
			read := refused()
			assert.True(t, read.Done())
			testkit.Refused(t, errOf(read.Wait(ctx)), want)
			testkit.Refused(t, errOf(r.Submit()), want)
			assert.NoError(t, read.Close())
		}
		for name, end := range map[string]func(){
			"discarded": r.Discard,
			"refused later": func() {
				r.EndRendering()
				require.Error(t, errOf(r.Submit()))
			},
			"failed": func() {
				inject.Instead("vkQueueSubmit2", vk.ErrorOutOfHostMemory)
				require.ErrorIs(t, errOf(r.Submit()), vk.ErrorOutOfHostMemory)
			},
		} {
			read := r.ReadBuffer(buffer, 0, 4)
			assert.False(t, read.Done(), name)
			testkit.Refused(t, errOf(read.Wait(ctx)), "not yet submitted")
			end()
			testkit.Must(r.Submit())(t) // The next recording has the same holder.
			assert.True(t, read.Done(), name)
			testkit.Refused(t, errOf(read.Wait(ctx)), "never ran")
		}
		var none *device.Recorder
		for _, read := range []*device.Readback{nil, new(device.Readback), none.ReadBuffer(buffer, 0, 4)} {
			assert.True(t, read.Done())
			testkit.Refused(t, errOf(read.Wait(ctx)))
			assert.NoError(t, read.Close())
		}
		read := r.ReadBuffer(buffer, 0, 4)
		assert.NoError(t, read.Close())
		assert.NoError(t, read.Close())
		testkit.Must(r.Submit())(t)
		require.ErrorIs(t, errOf(read.Wait(ctx)), device.ErrClosed)
	})
}

func TestReadbacksOutliveTheirDevice(t *testing.T) {
	eachWithFaults(t, func(t *testing.T, g *gpu, inject *faults.Injector) {
		ctx, buffer, r := t.Context(), g.Buffer(t, 0, 1), g.Recorder(t)
		collected, finished := r.ReadBuffer(buffer, 0, 4), r.ReadBuffer(buffer, 0, 4)
		testkit.Must(r.Submit())(t)
		data := testkit.Must(collected.Wait(ctx))(t)
		var held *device.Readback
		g.Hold(t, func(r *device.Recorder) { held = r.ReadBuffer(buffer, 0, 4) })
		inject.Lose()
		require.ErrorIs(t, errOf(held.Wait(ctx)), vk.ErrorDeviceLost)
		assert.True(t, held.Done())

		require.NoError(t, g.Close())
		for _, read := range []*device.Readback{held, finished} {
			require.ErrorIs(t, errOf(read.Wait(ctx)), device.ErrClosed)
			assert.NoError(t, read.Close())
		}
		assert.Equal(testkit.Results(t), words(1), data)
	})
}

func TestAReadbackInEachFrameMakesNoMoreBuffers(t *testing.T) {
	eachWithFaults(t, func(t *testing.T, g *gpu, inject *faults.Injector) {
		buffer, r := testkit.Must(g.NewBuffer(device.BufferOptions{Size: 5 << 20}))(t), g.Recorder(t)
		testkit.Words(t, g.Buffer(t, 0, 1)) // This leaves a block that is too small.
		var previous *device.Readback
		for n := range uint32(10) {
			if n == 2 {
				inject.Heal() // It counts from here.
			}
			r.FillBuffer(buffer, 0, 4, n)
			read := r.ReadBuffer(buffer, 0, buffer.Size()-uint64(n))
			testkit.Must(r.Submit())(t)
			if previous != nil {
				assert.Equal(testkit.Results(t), words(n-1), collect(t, previous)[:4])
			}
			previous = read
		}
		assert.Zero(t, inject.Calls("vkAllocateMemory"))
		assert.Zero(t, inject.Calls("vkCreateBuffer"))
	})
}

func TestReadbacksLeakNothing(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		const asked, kept = 40, 8
		buffer, r := g.Buffer(t, 0, 1), g.Recorder(t)
		submit := func() { require.NoError(t, testkit.Must(r.Submit())(t).Wait(t.Context())) }
		submit()
		most := g.Stats().Objects + kept
		for name, drop := range map[string]func(*device.Readback){
			"closed while open": func(read *device.Readback) { read.Close() },
			"discarded":         func(*device.Readback) { r.Discard() },
			"forgotten":         func(*device.Readback) {},
		} {
			reads := make([]*device.Readback, asked)
			for i := range reads {
				reads[i] = r.ReadBuffer(buffer, 0, 4)
			}
			require.Greater(t, g.Stats().Objects, most, name)
			for _, read := range reads {
				drop(read)
			}
			submit()
			if name == "forgotten" {
				clear(reads)
				// Nothing says when a cleanup runs, so only the test's timeout bounds this.
				for g.Stats().Objects > most {
					runtime.GC()
				}
			}
			assert.LessOrEqual(t, g.Stats().Objects, most, name)
			runtime.KeepAlive(reads)
		}
	})
}

func TestKeptReadbackBuffersMakeRoom(t *testing.T) {
	eachWithFaults(t, func(t *testing.T, g *gpu, inject *faults.Injector) {
		const size = 70 << 20 // So large that each buffer has a block to itself.
		buffer, r := testkit.Must(g.NewBuffer(device.BufferOptions{Size: size}))(t), g.Recorder(t)
		r.ReadBuffer(buffer, 0, size).Close()
		r.Discard()
		testkit.NeedExecution(t, "a device with one heap")
		inject.Limit(g.Stats().MemoryBytes + size/2)
		assert.NoError(t, errOf(g.NewBuffer(device.BufferOptions{Size: size})))
	})
}
