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

// keptStaging is the most device memory that the kept chunks take, with the slack of their blocks.
const keptStaging = 64 * mb

// reusesStaging writes twice, and checks that the second write and its submissions leave the driver's memory alone.
func (in rig) reusesStaging(s *scene, write func(again bool) error) {
	in.t.Helper()
	before := s.Stats().MemoryBytes
	require.NoError(in.t, write(false))
	require.LessOrEqual(in.t, s.Stats().MemoryBytes, before+keptStaging)
	in.Heal()
	require.NoError(in.t, write(true))
	require.NoError(in.t, s.Wait(in.t.Context()))
	require.Zero(in.t, in.Calls("vkCreateBuffer"))
	require.Zero(in.t, in.Calls("vkAllocateMemory"))
}

func TestLargeWritesReuseStaging(t *testing.T) {
	data := pattern(66 * mb)
	each(t, func(t *testing.T, in rig) {
		s := in.open()
		buffer, got := s.megabytes(66), make([]byte, 65*mb)
		in.reusesStaging(s, func(again bool) error {
			if again {
				return buffer.Write(3, data[:len(got)])
			}
			return buffer.Write(0, data)
		})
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
