package device_test

import (
	"cmp"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/caps"
	"github.com/scoria-vk/scoria/internal/spirv"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/shaders"
	"github.com/scoria-vk/scoria/vk"
)

func TestPointsWithoutASize(t *testing.T) {
	shader := func(name string) *shaders.Module { return testkit.Shader(t, name) }
	three, dot := []uint32{green, green, green, 0}, shader("dot.vert")
	for name, c := range map[string]struct {
		feature  string
		options  graphicsOptions
		vertices uint32
		want     []uint32
	}{
		"GLSL":         {"", graphicsOptions{Vertex: dot, Topology: device.PointList}, 3, three},
		"a bare block": {"", graphicsOptions{Vertex: shader("dot_block.vert"), Topology: device.PointList}, 3, three},
		"HLSL":         {"", graphicsOptions{Vertex: shader("dot.vert.hlsl"), Topology: device.PointList}, 3, three},
		"its own size": {"largePoints", graphicsOptions{Vertex: shader("dot_wide.vert"), Topology: device.PointList},
			1, three},
		"polygons": {"fillModeNonSolid", graphicsOptions{Vertex: dot, PolygonMode: vk.PolygonModePoint}, 3, three},
		"geometry": {"geometryShader",
			graphicsOptions{Vertex: dot, Geometry: shader("dot.geom"), Topology: device.PointList},
			1, []uint32{green, 0, green, 0}},
		"tessellation": {"tessellationShader", graphicsOptions{
			Vertex: dot, TessellationControl: shader("column.tesc"), TessellationEvaluation: shader("dot.tese"),
			Topology: device.PatchList, PatchControlPoints: 1,
		}, 1, three},
		"mesh": {"meshShader", graphicsOptions{Mesh: shader("dot.mesh")}, 0, three},
	} {
		t.Run(name, func(t *testing.T) {
			eachWithAllStages(t, func(t *testing.T, g *gpu) {
				o := c.options
				o.Fragment, o.Color = shader("green.frag"), []device.ColorTarget{{Format: rgba}}
				pipeline := needing(t, g, cmp.Or(c.feature, "dynamicRendering"), o)
				assert.Equal(testkit.Results(t), c.want, paint(t, g, func(r *device.Recorder) {
					r.BindPipeline(pipeline)
					if o.Mesh != nil {
						r.DrawMeshTasks(1, 1, 1)
					} else {
						r.Draw(c.vertices, 1, 0, 0)
					}
				}))
			})
		})
	}
}

func TestPointSizesNeedTheirFeatureAfterTheVertexShader(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		device.Redescribe(g.Device, func(c *caps.Caps) { c.Features["shaderTessellationAndGeometryPointSize"] = false })
		vertex, sized := writing(vertexStage), []varying{pointSizeBuiltIn}
		geometry, evaluation := geometryModes(1, 1), [][]uint32{{spirv.ModeTriangles}, {spirv.ModePointMode}}
		geometry[3] = []uint32{spirv.ModeOutputPoints}
		judge(t, g, false, map[string]verdict{
			"geometry": {"07726", linked(vertex, stageSpec{kind: geometryStage, modes: geometry, out: sized})},
			"tessellation": {"07724", linked(vertex, writing(controlStage),
				stageSpec{kind: evaluationStage, modes: evaluation, out: sized})},
			"vertex": {"", linked(writing(vertexStage, sized...)).with(func(o *graphicsOptions) {
				o.Topology = device.PointList
			})},
		})
	})
}
