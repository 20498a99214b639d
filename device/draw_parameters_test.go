package device_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/spirv"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/shaders"
	"github.com/scoria-vk/scoria/vk"
)

// exactOrRefused checks a draw's pixels, or its refusal if it has a cause and the device has no draw parameters.
func exactOrRefused(t *testing.T, g *gpu, m *shaders.Module, cause string, want []uint32, draw func(*device.Recorder)) {
	t.Helper()
	pipeline, _, err := reflectedPipeline(t, g, m)
	require.NoError(t, err)
	color, indices := canvas(t, g, 4, 1), g.Buffer(t, vk.BufferUsageIndexBuffer, 1, 3)
	err = g.Try(t, func(r *device.Recorder) {
		r.BeginRendering(onto(color))
		r.BindPipeline(pipeline)
		r.BindIndexBuffer(indices, 0, vk.IndexTypeUint32)
		draw(r)
		r.EndRendering()
	})
	if cause != "" && !g.Enabled("shaderDrawParameters") {
		testkit.Refused(t, err, cause, "shaderDrawParameters")
		return
	}
	require.NoError(t, err)
	assert.Equal(testkit.Results(t), want, pixels(t, color))
}

func TestDrawParametersAreExactOrRefused(t *testing.T) {
	ids, numbered := testkit.Shader(t, "needs/ids.vert"), testkit.Shader(t, "needs/draw_index.vert")
	unused := edited(t, "needs/draw_index.vert", func(m *spirv.Module) {
		for _, in := range m.Instructions {
			if in.Is(spirv.OpDecorate, 4) && in[2] == spirv.DecorationBuiltIn && in[3] == spirv.BuiltInDrawIndex {
				const builtInInstanceIndex = 43
				in[3] = builtInInstanceIndex
			}
		}
	})
	first, both, odd := []uint32{green, 0, 0, 0}, []uint32{green, green, 0, 0}, []uint32{0, green, 0, green}
	test := func(t *testing.T, g *gpu) {
		type recorder = *device.Recorder
		draws := g.Buffer(t, vk.BufferUsageIndirectBuffer, 1, 1, 0, 0, 1, 1, 0, 0)
		exactOrRefused(t, g, ids, "", []uint32{green, green, green, 0}, func(r recorder) { r.Draw(2, 2, 0, 0) })
		exactOrRefused(t, g, ids, "", odd, func(r recorder) { r.DrawIndexed(2, 1, 0, 0, 0) })
		exactOrRefused(t, g, ids, "", []uint32{0, 0, 0, 0}, func(r recorder) { r.Draw(0, 1, 5, 5) })
		exactOrRefused(t, g, ids, "firstVertex is 2", both, func(r recorder) { r.Draw(2, 1, 2, 0) })
		exactOrRefused(t, g, ids, "SV_InstanceID", both, func(r recorder) { r.Draw(1, 2, 0, 2) })
		exactOrRefused(t, g, ids, "vertexOffset is -1", odd, func(r recorder) { r.DrawIndexed(2, 1, 0, -1, 0) })
		exactOrRefused(t, g, ids, "firstInstance is 1", odd, func(r recorder) { r.DrawIndexed(2, 1, 0, 0, 1) })
		exactOrRefused(t, g, ids, "SV_VertexID", first, func(r recorder) { r.DrawIndirect(draws, 0, 1) })

		exactOrRefused(t, g, numbered, "", []uint32{0, 0, green, 0}, func(r recorder) { r.Draw(1, 1, 2, 7) })
		exactOrRefused(t, g, numbered, "", first, func(r recorder) { r.DrawIndirect(draws, 0, 1) })
		exactOrRefused(t, g, numbered, "DrawIndex", both, func(r recorder) { r.DrawIndirect(draws, 0, 2) })
		exactOrRefused(t, g, unused, "", first, func(r recorder) { r.DrawIndirect(draws, 0, 2) })
	}
	each(t, func(t *testing.T, g *gpu) {
		test(t, g)
		test(t, adoptBare(t, g, vk.PhysicalDeviceVulkan12Features{}, false))
	})
}
