package device_test

import (
	"bytes"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/vk"
)

func TestBufferIsZeroPastItsData(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		for _, c := range [][2]int{{1, 0}, {1, 1}, {7, 5}, {8, 4}, {13, 13}, {1001, 2}} {
			// Leave dirt in the memory that the next buffer gets.
			dirt := g.Buffer(t, 0, slices.Repeat([]uint32{math.MaxUint32}, 512)...)
			require.NoError(t, g.Wait(t.Context()))
			dirt.Close()
			data, got := bytes.Repeat([]byte{7}, c[1]), make([]byte, c[0])
			b := testkit.Must(g.NewBuffer(device.BufferOptions{Size: uint64(c[0]), Data: data}))(t)
			require.NoError(t, b.Read(t.Context(), 0, got))
			require.Equal(testkit.Results(t), append(data, make([]byte, c[0]-c[1])...), got)
			b.Close()
		}
	})
}

func TestWritesFallBetweenSubmissions(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		source, log := g.Buffer(t, 0, 1), g.Buffer(t, 0, 0, 0)
		release := g.Hold(t, func(r *device.Recorder) { r.CopyBuffer(log, 0, source, 0, 4) })
		r := g.Recorder(t)
		r.CopyBuffer(log, 4, source, 0, 4)
		data := words(2)
		require.NoError(t, source.Write(0, data))
		data[0] = 3
		require.NoError(t, source.Write(1, data[:1]))
		testkit.Must(r.Submit())(t)
		require.NoError(t, source.Write(0, words(4)))
		release()
		require.Equal(testkit.Results(t), []uint32{1, 0x302}, testkit.Words(t, log))
		require.Equal(testkit.Results(t), []uint32{4}, testkit.Words(t, source))
	})
}

func TestLargeAndManyUploads(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		want := count(9 << 20) // more than staging keeps
		large, small := g.Buffer(t, 0, want...), g.Buffer(t, 0, make([]uint32, 1100)...)
		for i, value := range want[:1100] {
			require.NoError(t, small.Write(uint64(4*i), words(value)))
		}
		require.Equal(testkit.Results(t), want[:1100], testkit.Words(t, small))
		require.True(testkit.Results(t), bytes.Equal(device.Bytes(want), device.Bytes(testkit.Words(t, large))))
	})
}

func TestStagingIsReused(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		data := count(50_000)
		require.NoError(t, g.Wait(t.Context())) // Any upload of the device's own goes first.
		b := g.Buffer(t, 0, data...)
		require.NoError(t, g.Wait(t.Context()))
		before := g.Stats()
		for range 20 {
			require.NoError(t, b.Write(0, device.Bytes(data)))
			require.Equal(t, before, g.Stats())
			require.NoError(t, g.Wait(t.Context()))
		}
	})
}

func TestClosedBuffersDoNotWaitForARecording(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		testkit.Must(g.NewBuffer(device.BufferOptions{Size: 65 << 20}))(t).Close()
		testkit.Must(g.NewBuffer(device.BufferOptions{Size: 4}))(t)
		// Unlike Wait, this submits nothing.
		require.NoError(t, g.Handle().DeviceWaitIdle())
		require.Less(testkit.Results(t), g.Stats().MemoryBytes, uint64(65<<20))
	})
}

func TestBufferRefusals(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		for want, o := range map[string]device.BufferOptions{
			"size is zero":        {},
			"Data has 4 bytes":    {Size: 3, Data: words(1)},
			"the device allows":   {Size: math.MaxUint64},
			"bufferDeviceAddress": {Size: 4, Usage: vk.BufferUsageShaderDeviceAddress},
		} {
			testkit.Refused(t, errOf(g.NewBuffer(o)), want)
		}
		b := g.Buffer(t, vk.BufferUsageUniformTexelBuffer, count(8)...)
		testkit.Refused(t, b.Write(29, words(1)), "past its end")
		testkit.Refused(t, b.Read(t.Context(), math.MaxUint64, words(1)), "past its end")
		for want, o := range map[string]device.BufferViewOptions{
			"not a format": {},
			"08778":        {Format: vk.FormatD16Unorm},
			"00931":        {Format: rgba, Size: 36},
			"00929":        {Format: rgba, Size: 6},
		} {
			testkit.Refused(t, errOf(b.NewView(o)), want)
		}
		if g.Info().Limits.MinTexelBufferOffsetAlignment > 1 {
			testkit.Refused(t, errOf(b.NewView(device.BufferViewOptions{Format: rgba, Offset: 1})), "02749")
		}
		testkit.Refused(t, errOf(g.Buffer(t, 0, 1).NewView(device.BufferViewOptions{Format: rgba})), "00932")
	})
}

func TestBytesRefusesWhatAShaderCannotRead(t *testing.T) {
	require.Equal(t, []byte{1, 0, 2, 3}, device.Bytes([]struct {
		A uint16
		B [2]uint8
	}{{1, [2]uint8{2, 3}}}))
	require.Panics(t, func() { device.Bytes([]struct{ On bool }{}) })
	require.Panics(t, func() { device.Bytes([][1]*uint32{}) })
	require.Panics(t, func() { device.Bytes([]int{}) })
}
