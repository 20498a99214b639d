package device_test

import (
	"context"
	"errors"
	"io"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/vk"
)

func cancelled() context.Context {
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	return ctx
}

func oneOfEach(t *testing.T, g *gpu) []io.Closer {
	buffer, tex := g.Buffer(t, vk.BufferUsageUniformTexelBuffer, 1), canvas(t, g, 1, 1)
	r := g.Recorder(t)
	r.Keep(buffer, tex)
	return []io.Closer{
		buffer, tex, r, rectPipeline(t, g),
		testkit.Must(buffer.NewView(device.BufferViewOptions{Format: rgba}))(t),
		testkit.Must(tex.NewView(device.TextureViewOptions{}))(t),
		testkit.Must(g.NewSampler(device.SamplerOptions{Filter: vk.FilterLinear, Anisotropy: 1000}))(t),
		testkit.Must(g.NewSemaphore(device.SemaphoreOptions{}))(t),
		testkit.Must(g.NewTarget(device.TargetOptions{Width: 1, Height: 1, Depth: true}))(t),
	}
}

func TestCloseOnNil(t *testing.T) {
	for _, object := range []io.Closer{
		(*device.Device)(nil), (*device.Buffer)(nil), (*device.BufferView)(nil), (*device.Texture)(nil), (*device.Sampler)(nil),
		(*device.Pipeline)(nil), (*device.Recorder)(nil), (*device.Semaphore)(nil), (*device.Target)(nil),
	} {
		require.NoError(t, object.Close())
	}
}

func TestClosingTwiceReturnsToBaseline(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		round := func() device.Stats {
			for _, object := range oneOfEach(t, g) {
				require.NoError(t, errors.Join(object.Close(), object.Close()))
			}
			require.NoError(t, g.Wait(t.Context()))
			return g.Stats()
		}
		require.NoError(t, g.Wait(t.Context())) // Any upload of the device's own goes first.
		baseline := round()                     // Staging and command pools stay.
		require.Equal(t, baseline, round())
	})
}

func TestCloseWhilePending(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		color, m, out := canvas(t, g, 4, 1), newMesh(t, g), g.Buffer(t, 0, 0, 0, 0, 0)
		release := g.Hold(t, func(r *device.Recorder) {
			r.BeginRendering(onto(color))
			m.bind(r)
			m.vertices.Close() // while recording
			r.Draw(4, 4, 0, 0)
			r.EndRendering()
			r.CopyTextureToBuffer(out, 0, color, device.Region{})
		})
		held := g.Stats().Objects
		require.NoError(t, errors.Join(color.Close(), m.pipeline.Close(), m.instances.Close()))
		require.Equal(t, held, g.Stats().Objects)
		require.ErrorIs(t, m.instances.Write(0, words(1)), device.ErrClosed)
		release()
		require.LessOrEqual(t, g.Stats().Objects, held-5, "an image, its view, a pipeline and two buffers")
		require.Equal(testkit.Results(t), []uint32{red, green, blue, red}, testkit.Words(t, out))
	})
}

func TestDeviceClosedWithWorkLeft(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		objects, b, r := oneOfEach(t, g), g.Buffer(t, 0, 1), g.Recorder(t)
		g.Hold(t, func(r *device.Recorder) { r.FillBuffer(b, 0, 4, 2) })
		behind := testkit.Must(r.Submit())(t)
		r.FillBuffer(b, 0, 4, 3)
		require.NoError(t, b.Write(0, words(4)))
		waited := make(chan error)
		wait := func() { waited <- behind.Wait(t.Context()) }
		if testkit.Executes(t) {
			go wait()
		}

		require.NoError(t, g.Close())
		if !testkit.Executes(t) {
			go wait() // Any sooner, it would succeed.
		}
		require.ErrorIs(t, <-waited, device.ErrClosed)
		require.True(t, behind.Done())
		require.Zero(t, g.Stats())
		for _, err := range []error{
			errOf(r.Submit()), b.Write(0, words(1)), b.Read(t.Context(), 0, words(1)), g.Wait(t.Context()),
			errOf(g.NewBuffer(device.BufferOptions{Size: 4})), errOf(g.NewTexture(device.TextureOptions{Width: 1, Height: 1})),
			errOf(g.NewSampler(device.SamplerOptions{})), errOf(g.NewRecorder(device.RecorderOptions{})), errOf(g.NewGraphicsPipeline(rectOptions(t))),
		} {
			require.ErrorIs(t, err, device.ErrClosed)
		}
		for _, object := range objects {
			require.NoError(t, object.Close())
		}
	})
}

func TestCancelledWaits(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		testkit.NeedExecution(t, "a wait that does not end")
		b, tex, r := g.Buffer(t, 0, 1), canvas(t, g, 1, 1), g.Recorder(t)
		gate := testkit.Must(g.NewSemaphore(device.SemaphoreOptions{}))(t)
		r.WaitFor(gate, 2)
		r.FillBuffer(b, 0, 4, 2)
		held := testkit.Must(r.Submit())(t)
		require.NoError(t, gate.Signal(1))
		require.NoError(t, gate.Wait(cancelled(), 1))
		testkit.Refused(t, gate.Signal(1), "03258")

		ctx, cancel := context.WithCancel(t.Context())
		go cancel()
		for _, err := range []error{held.Wait(ctx), g.Wait(ctx), gate.Wait(ctx, 2), b.Read(ctx, 0, words(0)), errOf(tex.Read(ctx, device.Region{}))} {
			require.ErrorIs(t, err, context.Canceled)
		}
		require.False(t, held.Done())
		gate.Close() // lets it go
		require.Equal(testkit.Results(t), []uint32{2}, testkit.Words(t, b))
		require.True(t, held.Done())
		r.Close()
		require.ErrorIs(t, errOf(r.Submit()), device.ErrClosed)
	})
}

func TestFramesInFlight(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		target := testkit.Must(g.NewTarget(device.TargetOptions{Width: 1, Height: 1, Depth: true, FramesInFlight: 3}))(t)
		release := g.Hold(t, func(*device.Recorder) {})
		for _, texel := range []uint32{red, green, blue} {
			f := testkit.Must(target.Begin(cancelled()))(t) // It has no need to wait.
			f.BeginClear(floats(texel))
			f.EndRendering()
			testkit.Must(f.Submit())(t)
			testkit.Refused(t, errOf(f.Submit()), "frame has ended")
		}
		if testkit.Executes(t) {
			require.ErrorIs(t, errOf(target.Begin(cancelled())), context.Canceled)
		}
		release()
		testkit.Must(target.Begin(t.Context()))(t).BeginClear(floats(red)) // dropped
		testkit.Must(testkit.Must(target.Begin(t.Context()))(t).Submit())(t)
		require.Equal(testkit.Results(t), words(blue), testkit.Must(target.Image(t.Context()))(t).Pix)
		target.Close()
		require.ErrorIs(t, errOf(target.Begin(t.Context())), device.ErrClosed)
	})
}

func TestConcurrentUse(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		const workers, rounds = 4, 15
		s, total := newStepper(t, g), g.Buffer(t, vk.BufferUsageStorageBuffer, 0)
		group := s.over(t, total)
		var wg sync.WaitGroup
		for worker := range uint32(workers) {
			r := g.Recorder(t)
			wg.Go(func() {
				for round := range uint32(rounds) {
					want, got := words(worker, round), words(0, 0)
					tex, texErr := g.NewTexture(device.TextureOptions{Width: 2, Height: 1, Data: want})
					b, err := g.NewBuffer(device.BufferOptions{Size: 8})
					if !assert.NoError(t, errors.Join(texErr, err)) {
						return
					}
					r.CopyTextureToBuffer(b, 0, tex, device.Region{})
					s.bind(r, group, 1, 1)
					r.Dispatch(1, 1, 1)
					assert.NoError(t, errors.Join(tex.Close(), errOf(r.Submit()), b.Read(t.Context(), 0, got), b.Close()))
					assert.Equal(testkit.Results(t), want, got)
				}
			})
		}
		wg.Wait()
		require.Equal(testkit.Results(t), []uint32{workers * rounds}, testkit.Words(t, total))
	})
}

func TestCloseDuringUse(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		const workers = 3
		started, ended := make(chan struct{}, workers), make(chan error)
		for range workers {
			b := g.Buffer(t, 0, 1)
			use := func() error { return errors.Join(b.Write(0, words(2)), b.Read(t.Context(), 0, words(0))) }
			go func() {
				err := use()
				for started <- struct{}{}; err == nil; {
					err = use()
				}
				ended <- err
			}()
		}
		for range workers {
			<-started
		}
		g.Close()
		for range workers {
			require.ErrorIs(t, <-ended, device.ErrClosed)
		}
	})
}
