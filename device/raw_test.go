package device_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/vk"
)

func TestRawCommandsFindTheVertexStateBound(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		m, indices := newMesh(t, g), g.Buffer(t, vk.BufferUsageIndexBuffer, 0, 1, 2, 3)
		require.Equal(testkit.Results(t), []uint32{red, green, 0, 0}, paint(t, g, func(r *device.Recorder) {
			m.bind(r)
			r.BindIndexBuffer(indices, 0, vk.IndexTypeUint32)
			r.Raw(func(commands vk.CommandBuffer) { commands.CmdDrawIndexed(4, 2, 0, 0, 0) })
		}))
	})
}

func TestRawCommandsFindTheLatestGroupAndPushConstants(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		s := newStepper(t, g)
		first, second := g.Buffer(t, vk.BufferUsageStorageBuffer, 1), g.Buffer(t, vk.BufferUsageStorageBuffer, 2)
		dispatch := func(commands vk.CommandBuffer) { commands.CmdDispatch(1, 1, 1) }
		g.Run(t, func(r *device.Recorder) {
			s.bind(r, s.over(t, first), 10, 1)
			r.Raw(dispatch)
			s.bind(r, s.over(t, first), 10, 2)
			r.Dispatch(1, 1, 1)
			r.BindGroup(0, s.over(t, second))
			r.Raw(dispatch)
		})
		require.Equal(testkit.Results(t), []uint32{112}, testkit.Words(t, first))
		require.Equal(testkit.Results(t), []uint32{22}, testkit.Words(t, second))
	})
}
