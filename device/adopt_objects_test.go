package device_test

import (
	"math/bits"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/vk"
)

// foreignBuffer makes 8 bytes through vk. The layer reports them if Release comes early, late or never.
func foreignBuffer(t *testing.T, g *gpu, usage vk.BufferUsageFlags, released func()) device.AdoptBufferOptions {
	dev := g.Handle()
	handle := testkit.Must(dev.CreateBuffer(&vk.BufferCreateInfo{Size: 8, Usage: usage}))(t)
	needs := dev.GetBufferMemoryRequirements(handle)
	memory := testkit.Must(dev.AllocateMemory(&vk.MemoryAllocateInfo{
		AllocationSize: needs.Size, MemoryTypeIndex: uint32(bits.TrailingZeros32(needs.MemoryTypeBits)),
	}))(t)
	require.NoError(t, dev.BindBufferMemory(handle, memory, 0))
	return device.AdoptBufferOptions{Handle: handle, Size: 8, Usage: usage, Release: func() {
		dev.DestroyBuffer(handle)
		dev.FreeMemory(memory)
		released()
	}}
}

func TestAdoptedBufferIsOrderedAndReleased(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		var released atomic.Int32
		const usage = vk.BufferUsageStorageBuffer | vk.BufferUsageTransferSrc | vk.BufferUsageTransferDst
		buffer := testkit.Must(g.AdoptBuffer(foreignBuffer(t, g, usage, func() {
			assert.NoError(t, g.Wait(t.Context()))
			released.Add(1)
		})))(t)
		require.NoError(t, buffer.Write(0, words(1, 2)))
		s, out := newStepper(t, g), g.Buffer(t, 0, 0)
		group, r := s.over(t, buffer), g.Recorder(t)
		s.bind(r, group, 3, 4)
		r.Dispatch(1, 1, 1)
		r.Dispatch(1, 1, 1)
		r.CopyBuffer(out, 0, buffer, 0, 4)
		buffer.Close()
		group.Close()
		require.NoError(t, g.Wait(t.Context()))
		require.Zero(t, released.Load(), "the recording holds it")
		testkit.Must(r.Submit())(t)
		require.NoError(t, g.Wait(t.Context()))
		require.EqualValues(t, 1, released.Load())
		require.Equal(testkit.Results(t), []uint32{25}, testkit.Words(t, out))
	})
}

func TestAdoptedBufferRefusals(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		released := 0
		good := foreignBuffer(t, g, vk.BufferUsageStorageBuffer, func() { released++ })
		for want, spoil := range map[string]func(*device.AdoptBufferOptions){
			"Handle is zero": func(o *device.AdoptBufferOptions) { o.Handle = 0 },
			"Usage is zero":  func(o *device.AdoptBufferOptions) { o.Usage = 0 },
			"at most":        func(o *device.AdoptBufferOptions) { o.Size = 1 << 30 },
		} {
			bad := good
			spoil(&bad)
			testkit.Refused(t, errOf(g.AdoptBuffer(bad)), want)
		}
		buffer, other := testkit.Must(g.AdoptBuffer(good))(t), g.Buffer(t, 0, 1)
		testkit.Refused(t, buffer.Write(0, words(1)), "adopted", "00120")
		testkit.Refused(t, buffer.Read(t.Context(), 0, words(0)), "adopted", "00118")
		testkit.Refused(t, g.Try(t, func(r *device.Recorder) { r.FillBuffer(buffer, 0, 4, 0) }), "00029")
		testkit.Refused(t, g.Try(t, func(r *device.Recorder) { r.CopyBuffer(buffer, 0, other, 0, 4) }), "00120")
		testkit.Refused(t, g.Try(t, func(r *device.Recorder) { r.ReadBuffer(buffer, 0, 4) }), "00118")
		pixel, all := canvas(t, g, 1, 1), device.Region{}
		testkit.Refused(t, g.Try(t, func(r *device.Recorder) { r.CopyBufferToTexture(pixel, all, buffer, 0) }), "00174")
		testkit.Refused(t, g.Try(t, func(r *device.Recorder) { r.CopyTextureToBuffer(buffer, 0, pixel, all) }), "00191")
		require.NoError(t, g.Close())
		require.Equal(t, 1, released)
	})
}

func TestReleaseMayCloseTheDevice(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		closed := make(chan error, 1)
		testkit.Must(g.AdoptBuffer(foreignBuffer(t, g, vk.BufferUsageStorageBuffer, func() { assert.NoError(t, g.Close()) })))(t)
		first := foreignBuffer(t, g, vk.BufferUsageStorageBuffer, func() { closed <- g.Close() })
		testkit.Must(g.AdoptBuffer(first))(t).Close()
		require.NoError(t, <-closed)
	})
}

func TestAdoptedSampler(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		handle := testkit.Must(g.Handle().CreateSampler(&vk.SamplerCreateInfo{MinLod: 1, MaxLod: 1}))(t)
		released := false
		sampler := testkit.Must(g.AdoptSampler(device.AdoptSamplerOptions{Handle: handle, Release: func() {
			g.Handle().DestroySampler(handle)
			released = true
		}}))(t)
		require.EqualValues(testkit.Results(t), 250, sampling(t, g, "sample.comp", ramp(t, g))(sampler, point{}))
		require.NoError(t, g.Wait(t.Context()))
		require.True(t, released)
		testkit.Refused(t, errOf(g.AdoptSampler(device.AdoptSamplerOptions{})), "Handle")
		testkit.Refused(t, errOf(g.AdoptAccelerationStructure(device.AdoptAccelerationStructureOptions{})), "not enabled")
	})
}
