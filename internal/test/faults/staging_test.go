package faults_test

import (
	"bytes"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/test/testkit"
)

// pattern repeats with a prime period, so that a piece in the wrong place shows.
func pattern(size int) []byte {
	period := make([]byte, 65521)
	rand.NewChaCha8([32]byte{}).Read(period)
	return bytes.Repeat(period, size/len(period)+1)[:size]
}

func TestLargeWritesReuseStaging(t *testing.T) {
	data := pattern(66 * mb)
	each(t, func(t *testing.T, in rig) {
		s := in.open()
		buffer, got := s.megabytes(66), make([]byte, 65*mb)
		// With no chunk coming free, this makes all those that are kept, however fast the GPU is.
		gate, _ := s.hold()
		require.NoError(t, buffer.Write(0, data[:32*mb]))
		require.NoError(t, gate.Signal(1))
		in.Heal()
		require.NoError(t, buffer.Write(0, data))
		require.NoError(t, buffer.Write(3, data[:len(got)]))
		require.NoError(t, s.Wait(t.Context()))
		for _, command := range []string{"vkCreateBuffer", "vkAllocateMemory", "vkFreeMemory"} {
			require.Zero(t, in.Calls(command), command)
		}
		require.LessOrEqual(t, s.Stats().MemoryBytes, uint64((66+64)*mb), "the buffer, and staging with its slack")
		require.NoError(t, buffer.Read(t.Context(), 3, got))
		require.True(testkit.Results(t), bytes.Equal(data[:len(got)], got))
		require.NoError(t, buffer.Close())

		for name, o := range map[string]device.TextureOptions{
			"2D":    {Width: 4100, Height: 4100},
			"array": {Kind: device.Texture2DArray, Width: 1100, Height: 1100, Layers: 14},
			"3D":    {Kind: device.Texture3D, Width: 256, Height: 256, Layers: 258},
		} {
			size := 4 * o.Width * o.Height * max(o.Layers, 1)
			o.Data = data[:size]
			texture := testkit.Must(s.NewTexture(o))(t)
			in.Heal()
			want := data[1:][:size]
			require.NoError(t, texture.Write(device.Region{}, want), name)
			require.Zero(t, in.Calls("vkCreateBuffer"), name)
			got := testkit.Must(texture.Read(t.Context(), device.Region{}))(t)
			require.True(testkit.Results(t), bytes.Equal(want, got), name)
			require.NoError(t, texture.Close())
		}
		in.finish(s.GPU)
	})
}

func TestMipLevelsFollowTheLastPiece(t *testing.T) {
	const side = 4100
	data := bytes.Repeat(words(green), side*side)
	each(t, func(t *testing.T, in rig) {
		s := in.open()
		o := device.TextureOptions{Width: side, Height: side, MipLevels: 2, Data: data}
		texture := testkit.Must(s.NewTexture(o))(t)
		got := testkit.Must(texture.Read(t.Context(), device.Region{MipLevel: 1, Width: 1}))(t)
		require.True(testkit.Results(t), bytes.Equal(data[:4*side/2], got))
		in.finish(s.GPU)
	})
}

func TestLargeWriteDoesNotWaitForHeldWork(t *testing.T) {
	data := pattern(40 * mb)
	each(t, func(t *testing.T, in rig) {
		s := in.open()
		buffer, got := s.megabytes(40), make([]byte, len(data))
		gate, _ := s.hold()
		require.NoError(t, buffer.Write(0, data))
		require.Zero(t, in.Calls("vkWaitSemaphores"))
		require.NoError(t, gate.Signal(1))
		require.NoError(t, buffer.Read(t.Context(), 0, got))
		require.True(testkit.Results(t), bytes.Equal(data, got))
		in.finish(s.GPU)
	})
}
