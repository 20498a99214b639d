package device_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/caps"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/vk"
)

func TestUnreadInputsNeedNothing(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		o := greenOptions(t)
		o.Vertex, o.Fragment, o.Topology = testkit.Shader(t, "unread.vert"), testkit.Shader(t, "unread.frag"),
			device.TriangleStrip
		o.VertexBuffers = []device.VertexBuffer{
			{Attributes: []device.VertexAttribute{{Format: vk.FormatR32G32Sfloat},
				{Location: 5, Format: rgba, Offset: 8}}},
			{PerInstance: true, Attributes: []device.VertexAttribute{{Location: 1, Format: vk.FormatR32Sfloat}}},
		}
		// The last vertex ends before its unread attribute.
		data := device.Bytes([]float32{-1, -1, 9, -1, 1, 9, 0, -1, 9, 0, 1})
		vertices := testkit.Must(g.NewBuffer(device.BufferOptions{Usage: vk.BufferUsageVertexBuffer, Data: data}))(t)
		short := g.Buffer(t, vk.BufferUsageVertexBuffer, 0)
		for _, edit := range []func(*vk.GraphicsPipelineCreateInfo){nil, func(info *vk.GraphicsPipelineCreateInfo) {
			assert.Len(t, info.VertexInputState.VertexAttributeDescriptions, 3)
		}} {
			o.Edit = edit
			pipeline := testkit.Must(g.NewGraphicsPipeline(o))(t)
			for _, bound := range []bool{false, true} {
				assert.Equal(testkit.Results(t), []uint32{green, green, 0, 0}, paint(t, g, func(r *device.Recorder) {
					r.BindPipeline(pipeline)
					r.BindVertexBuffer(0, vertices, 0)
					if bound {
						r.BindVertexBuffer(1, short, 0)
					}
					r.Draw(4, 3, 0, 0)
				}))
			}
		}
	})
}

func TestVertexInputs(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		fed := func(format vk.Format, in varying) program {
			return linked(reading(vertexStage, in)).with(func(o *graphicsOptions) {
				o.VertexBuffers = []device.VertexBuffer{{Attributes: []device.VertexAttribute{{Format: format}}}}
			})
		}
		judge(t, g, true, map[string]verdict{
			"a matrix":         {"07904", fed(rgba, varying{vector: 4, columns: 2})},
			"a struct":         {"07904", fed(rgba, varying{members: []varying{{}, {}}})},
			"an integer":       {"08733", fed(rgba, varying{number: signed})},
			"that, but unread": {"", fed(rgba, varying{number: signed, unused: true})},
		})
		const wide = vk.FormatR64G64B64Sfloat
		if g.Enabled("shaderFloat64") && g.FormatSupport(wide, 0).BufferFeatures&vk.FormatFeatureVertexBuffer != 0 {
			judge(t, g, true, map[string]verdict{
				"doubles":        {"", fed(wide, varying{width: 64, vector: 3})},
				"a double more":  {"09198", fed(wide, varying{width: 64, vector: 4})},
				"narrow input":   {"08929", fed(wide, varying{})},
				"narrow numbers": {"08930", fed(rgba, varying{width: 64})},
			})
		}
	})
}

func TestDrawsThatMayOverrunTheirVertices(t *testing.T) {
	testkit.Each(t, device.Options{}, func(t *testing.T, g *gpu) {
		m, color := newMesh(t, g), canvas(t, g, 4, 1)
		try := func(vertices, instances uint32) error {
			r := g.Recorder(t)
			defer r.Close()
			r.BeginRendering(onto(color))
			m.bind(r)
			r.Draw(vertices, instances, 0, 0)
			return r.Err()
		}
		require.NoError(t, try(100, 0))
		require.NoError(t, try(0, 100))
		testkit.Refused(t, try(100, 1), "02721")
		device.Redescribe(g.Device, func(c *caps.Caps) { c.Features["robustBufferAccess"] = true })
		require.NoError(t, try(100, 1))
	})
}
