package device_test

import (
	"context"
	"math"
	"slices"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/invariant"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/shaders"
	"github.com/scoria-vk/scoria/vk"
)

func newRing(t *testing.T, g *gpu, usage vk.BufferUsageFlags, size uint64) *device.Buffer {
	t.Helper()
	return testkit.Must(g.NewBuffer(device.BufferOptions{Label: "ring", Ring: true, Usage: usage, Size: size}))(t)
}

// lend copies values to a ring.
func lend[T any](t *testing.T, r *device.Recorder, ring *device.Buffer, values ...T) uint64 {
	t.Helper()
	room, offset, err := device.Reserve[T](t.Context(), r, ring, len(values))
	require.NoError(t, err)
	require.Equal(t, len(values), cap(room), "an append must not reach the next part")
	copy(room, values)
	return offset
}

func reserveError[T any](ctx context.Context, r *device.Recorder, ring *device.Buffer, count int) error {
	_, _, err := device.Reserve[T](ctx, r, ring, count)
	return err
}

func TestFramesInFlightWrapASmallRing(t *testing.T) {
	type object struct {
		Shift float32
		Color uint32
	}
	each(t, func(t *testing.T, g *gpu) {
		const usage = vk.BufferUsageUniformBuffer | vk.BufferUsageVertexBuffer |
			vk.BufferUsageIndexBuffer | vk.BufferUsageIndirectBuffer
		// A frame has seven parts, so the ring holds under three frames, and wraps at another place each time.
		ring := newRing(t, g, usage, 20*max(32, g.Info().Limits.MinUniformBufferOffsetAlignment))
		modules := []*shaders.Module{testkit.Shader(t, "placed.vert"), testkit.Shader(t, "mesh.frag")}
		layouts := testkit.Must(bindgroup.FromShaders(g.Device, bindgroup.ShaderOptions{
			Shaders: modules, Extras: []bindgroup.Extra{{Dynamic: true}},
		}))(t)
		pipeline := testkit.Must(g.NewGraphicsPipeline(device.GraphicsPipelineOptions{
			Vertex: modules[0], Fragment: modules[1], Layout: layouts.PipelineLayout(),
			Topology: device.TriangleStrip, Color: []device.ColorTarget{{Format: rgba}},
			VertexBuffers: []device.VertexBuffer{
				{Attributes: []device.VertexAttribute{{Format: vk.FormatR32G32Sfloat}}},
			},
		}))(t)
		group := testkit.Must(bindgroup.New(layouts.Sets[0], bindgroup.Options{}))(t)
		require.NoError(t, group.Write(0, 0, bindgroup.BufferRange(ring, 0, 8)))
		target := testkit.Must(g.NewTarget(device.TargetOptions{Width: 4, Height: 1, FramesInFlight: 16}))(t)

		var reads []*device.Readback
		for n := range uint32(100) {
			frame := testkit.Must(target.Begin(t.Context()))(t)
			r := frame.Recorder
			frame.BeginClear([4]float64{})
			r.BindPipeline(pipeline)
			// Only this frame's uniforms bring this frame's vertices back into view.
			x := 4 * float32(n)
			r.BindVertexBuffer(0, ring, lend(t, r, ring, x-1, -1, x-1, 1, x-0.5, -1, x-0.5, 1))
			r.BindIndexBuffer(ring, lend[uint16](t, r, ring, 0, 1, 2, 3), vk.IndexTypeUint16)
			draw := lend[uint32](t, r, ring, 4, 1, 0, 0, 0)
			for column := range uint32(4) {
				r.BindGroup(0, group, device.Put(t.Context(), r, ring, object{0.5*float32(column) - x, n<<8 | column}))
				r.DrawIndexedIndirect(ring, draw, 1)
			}
			r.EndRendering()
			reads = append(reads, r.ReadTexture(frame.Color, device.Region{}))
			testkit.Must(frame.Submit())(t)
		}
		for i, read := range reads {
			n := uint32(i) << 8
			assert.Equal(testkit.Results(t), words(n, n|1, n|2, n|3), collect(t, read), "frame %d", i)
		}
	})
}

func TestGoroutinesShareARing(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		const workers, parts = 4, 40
		ring := newRing(t, g, 0, 4*workers*parts*16)
		var running sync.WaitGroup
		for worker := range uint32(workers) {
			r := g.Recorder(t)
			running.Go(func() {
				reads := map[uint32]*device.Readback{}
				for n := range uint32(50) {
					var offsets [parts]uint32
					for i := range offsets {
						offsets[i] = device.Put(t.Context(), r, ring, worker<<24|n<<8|uint32(i))
					}
					if n%5 == 0 {
						r.Discard()
						continue
					}
					reads[worker<<24|n<<8|n%parts] = r.ReadBuffer(ring, uint64(offsets[n%parts]), 4)
					assert.NoError(t, errOf(r.Submit()))
				}
				for want, read := range reads {
					got, err := read.Wait(t.Context())
					assert.NoError(t, err)
					assert.Equal(testkit.Results(t), words(want), got)
				}
			})
		}
		running.Wait()
	})
}

func TestAFullRingWaitsForSubmittedWork(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		testkit.NeedExecution(t, "a wait that does not end")
		ring := newRing(t, g, 0, 16)
		var held *device.Readback
		release := g.Hold(t, func(r *device.Recorder) { held = r.ReadBuffer(ring, lend(t, r, ring, count(4)...), 16) })
		r := g.Recorder(t)
		require.ErrorIs(t, reserveError[uint32](cancelled(), r, ring, 1), context.Canceled)
		require.ErrorIs(t, errOf(r.Submit()), context.Canceled)

		var waiting sync.WaitGroup
		waiting.Go(func() { device.Put(t.Context(), r, ring, [4]uint32{9, 9, 9, 9}) })
		release()
		waiting.Wait()
		require.NoError(t, r.Err())
		assert.Equal(t, words(1, 2, 3, 4), collect(t, held))
	})
}

func TestARingFullOfOpenRecordingsIsAnError(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		ring, first, second := newRing(t, g, 0, 64), g.Recorder(t), g.Recorder(t)
		lend(t, first, ring, count(12)...)
		testkit.Refused(t, reserveError[uint32](t.Context(), second, ring, 8), `"ring"`, "not yet submitted have 48")
		second.Discard()
		first.Discard()
		assert.Zero(t, lend(t, second, ring, count(16)...))
	})
}

func TestAClosedRingOutlivesItsRecordings(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		r := g.Recorder(t)
		ring := newRing(t, g, 0, 80<<20) // So large that it has a block to itself, which would be unmapped.
		values, offset, err := device.Reserve[uint32](t.Context(), r, ring, 2)
		require.NoError(t, err)
		read := r.ReadBuffer(ring, offset, 8)
		require.NoError(t, ring.Close())
		held := g.Stats().MemoryBytes
		values[0], values[1] = 5, 6
		testkit.Must(r.Submit())(t)
		assert.Equal(testkit.Results(t), words(5, 6), collect(t, read))
		assert.LessOrEqual(t, g.Stats().MemoryBytes, held-80<<20)
	})
}

func TestRingsPreferMemoryOfTheDevice(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		const mapped = vk.MemoryPropertyHostVisible | vk.MemoryPropertyHostCoherent
		types := g.PhysicalDevice().GetPhysicalDeviceMemoryProperties().MemoryTypes
		want := mapped | vk.MemoryPropertyDeviceLocal
		if !slices.ContainsFunc(types, func(m vk.MemoryType) bool { return m.PropertyFlags&want == want }) {
			want = mapped
		}
		ring := newRing(t, g, vk.BufferUsageUniformBuffer, 1<<20)
		assert.Equal(t, want, types[device.MemoryTypeOf(ring)].PropertyFlags&want)
	})
}

func TestFillingARingAllocatesNothing(t *testing.T) {
	if invariant.Enabled {
		t.Skip("the checks of the lock order allocate")
	}
	each(t, func(t *testing.T, g *gpu) {
		// One frame fills it, so each waits for the one before.
		ring, r, ctx := newRing(t, g, 0, 2*10_000*64), g.Recorder(t), t.Context()
		filled := testing.AllocsPerRun(20, func() {
			check(reserveError[[16]float32](ctx, r, ring, 10_000))
			for range 10_000 {
				device.Put(ctx, r, ring, [16]uint32{})
			}
			must(r.Submit())
		})
		assert.Zero(t, filled)
	})
}

func TestRingsRefuseMisuse(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		for want, options := range map[string]device.BufferOptions{
			"has Data":     {Data: words(1)},
			"only the CPU": {Size: 4, Usage: vk.BufferUsageTransferDst},
			"32 bits":      {Size: 1 << 32},
			"size is zero": {},
		} {
			options.Ring = true
			testkit.Refused(t, errOf(g.NewBuffer(options)), want)
		}
		ctx, ring, closed := t.Context(), newRing(t, g, 0, 4096), newRing(t, g, 0, 4096)
		testkit.Refused(t, ring.Write(0, words(1)), "is a ring", "Reserve")
		for _, write := range []func(*device.Recorder){
			func(r *device.Recorder) { r.FillBuffer(ring, 0, 4, 0) },
			func(r *device.Recorder) { r.CopyBuffer(ring, 0, g.Buffer(t, 0, 1), 0, 4) },
			func(r *device.Recorder) { r.CopyTextureToBuffer(ring, 0, canvas(t, g, 1, 1), device.Region{}) },
		} {
			testkit.Refused(t, g.Try(t, write), "is a ring")
		}

		reserve := func(ring *device.Buffer, count int) func(*device.Recorder) error {
			return func(r *device.Recorder) error { return reserveError[uint32](ctx, r, ring, count) }
		}
		for want, refused := range map[string]func(*device.Recorder) error{
			"nil buffer":    reserve(nil, 1),
			"zero value":    reserve(new(device.Buffer), 1),
			"is not a ring": reserve(g.Buffer(t, 0, 1), 1),
			"can never fit": reserve(ring, 1025),
			"for -1 values": reserve(ring, -1),
			"fit the ring":  reserve(ring, math.MaxInt),
			"Go bool":       func(r *device.Recorder) error { return reserveError[bool](ctx, r, ring, 1) },
			"cannot go in": func(r *device.Recorder) error {
				device.Put(ctx, r, ring, new(uint32))
				return r.Err()
			},
			"is closed": func(r *device.Recorder) error {
				lend[uint32](t, r, closed, 1)
				closed.Close()
				return reserve(closed, 0)(r)
			},
		} {
			r := g.Recorder(t)
			for range 3 {
				lend[uint32](t, r, ring, 1) // These leave room, so that the refusal meets the fast path.
			}
			err := refused(r)
			testkit.Refused(t, err, want)
			assert.Equal(t, err, reserve(ring, 1)(r), "the first error stays")
			assert.Equal(t, err, errOf(r.Submit()))
		}
		for _, r := range []*device.Recorder{nil, new(device.Recorder)} {
			testkit.Refused(t, reserve(ring, 1)(r), "recorder")
			testkit.Refused(t, reserve(ring, -1)(r), "recorder")
			assert.Zero(t, device.Put(ctx, r, ring, uint32(1)))
		}
		r := g.Recorder(t)
		require.NoError(t, reserve(ring, 0)(r))
		require.NoError(t, g.Close())
		require.ErrorIs(t, reserve(ring, 0)(r), device.ErrClosed)
	})
}
