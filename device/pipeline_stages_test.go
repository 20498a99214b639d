package device_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/shaders"
	"github.com/scoria-vk/scoria/vk"
)

func greenOptions(t *testing.T) graphicsOptions {
	return graphicsOptions{Fragment: testkit.Shader(t, "green.frag"), Color: []device.ColorTarget{{Format: rgba}}}
}

func tessellationOptions(t *testing.T) graphicsOptions {
	o := greenOptions(t)
	o.Vertex, o.Topology, o.PatchControlPoints = testkit.Shader(t, "point.vert"), device.PatchList, 1
	o.TessellationControl, o.TessellationEvaluation = testkit.Shader(t, "column.tesc"), testkit.Shader(t, "column.tese")
	return o
}

func TestTessellation(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		pipeline := needing(t, g, "tessellationShader", tessellationOptions(t))
		got := paint(t, g, func(r *device.Recorder) {
			r.BindPipeline(pipeline)
			r.Draw(2, 1, 1, 0)
		})
		require.Equal(testkit.Results(t), []uint32{0, green, green, 0}, got)
		for want, change := range map[string]func(*graphicsOptions){
			"00729": func(o *graphicsOptions) { o.TessellationEvaluation = nil },
			"00730": func(o *graphicsOptions) { o.TessellationControl = nil },
			"08888": func(o *graphicsOptions) { o.Topology = device.PointList },
			"08889": func(o *graphicsOptions) { o.TessellationControl, o.TessellationEvaluation = nil, nil },
			"01214": func(o *graphicsOptions) { o.PatchControlPoints = 0 },
			"06253": func(o *graphicsOptions) { o.PrimitiveRestart = true },
			"00707": func(o *graphicsOptions) { o.TessellationControl = o.TessellationEvaluation },
		} {
			o := tessellationOptions(t)
			change(&o)
			testkit.Refused(t, errOf(g.NewGraphicsPipeline(o)), want)
		}
	})
}

func layeredCanvas(t *testing.T, g *gpu, layers int) *device.Texture {
	return texture(t, g, device.TextureOptions{
		Kind: device.Texture2DArray, Width: 4, Height: 1, Layers: layers,
		Usage: vk.ImageUsageColorAttachment | vk.ImageUsageSampled,
	})
}

func TestGeometryShaderChoosesLayers(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		o := greenOptions(t)
		o.Vertex, o.Geometry, o.Topology = testkit.Shader(t, "point.vert"), testkit.Shader(t, "column.geom"), device.PointList
		pipeline, layers := needing(t, g, "geometryShader", o), layeredCanvas(t, g, 3)
		g.Run(t, func(r *device.Recorder) {
			r.BeginRendering(device.Attachments{Layers: 2, Color: []device.ColorAttachment{{Texture: layers, Clear: floats(red)}}})
			r.BindPipeline(pipeline)
			r.Draw(3, 1, 0, 0)
			r.EndRendering()
		})
		want := []uint32{green, red, green, red, red, green, red, red, 0, 0, 0, 0}
		require.Equal(testkit.Results(t), want, pixels(t, layers))

		o.Topology = device.LineListWithAdjacency
		testkit.Refused(t, errOf(g.NewGraphicsPipeline(o)), "00738")
		if g.Enabled("tessellationShader") {
			tessellated := tessellationOptions(t)
			tessellated.Geometry = o.Geometry
			testkit.Refused(t, errOf(g.NewGraphicsPipeline(tessellated)), "00739")
		}
	})
}

func eachWithMeshes(t *testing.T, test func(t *testing.T, g *gpu, o graphicsOptions)) {
	testkit.Each(t, device.Options{Optional: []string{"meshShader", "taskShader"}}, func(t *testing.T, g *gpu) {
		o := greenOptions(t)
		o.Mesh = testkit.Shader(t, "column.mesh")
		test(t, g, o)
	})
}

func TestMeshDraws(t *testing.T) {
	eachWithMeshes(t, func(t *testing.T, g *gpu, o graphicsOptions) {
		pipeline := needing(t, g, "meshShader", o)
		// A count, and then three draws.
		arguments := g.Buffer(t, vk.BufferUsageIndirectBuffer, 2, 1, 1, 1, 3, 1, 1, 4, 1, 1)
		for name, draw := range map[string]func(*device.Recorder){
			"direct":   func(r *device.Recorder) { r.DrawMeshTasks(3, 1, 1) },
			"indirect": func(r *device.Recorder) { r.DrawMeshTasksIndirect(arguments, 4, 2) },
			"count":    func(r *device.Recorder) { r.DrawMeshTasksIndirectCount(arguments, 4, arguments, 0, 3) },
		} {
			got := paint(t, g, func(r *device.Recorder) {
				r.BindPipeline(pipeline)
				draw(r)
			})
			assert.Equal(testkit.Results(t), []uint32{green, green, green, 0}, got, name)
		}
		for want, draw := range map[string]func(*device.Recorder){
			"06481": func(r *device.Recorder) { r.Draw(3, 1, 0, 0) },
			"07329": func(r *device.Recorder) { r.DrawMeshTasks(1<<16-1, 1<<16-1, 1<<16-1) },
			"06480": func(r *device.Recorder) {
				r.BindPipeline(rectPipeline(t, g))
				r.DrawMeshTasks(1, 1, 1)
			},
		} {
			testkit.Refused(t, g.Try(t, func(r *device.Recorder) {
				r.BeginRendering(onto(canvas(t, g, 4, 1)))
				r.BindPipeline(pipeline)
				r.DrawMeshTasks(1, 1, 1)
				draw(r)
			}), want)
		}
		o.Topology = device.LineList
		testkit.Refused(t, errOf(g.NewGraphicsPipeline(o)), "takes no vertices")
		o.Vertex = testkit.Shader(t, "point.vert")
		testkit.Refused(t, errOf(g.NewGraphicsPipeline(o)), "02095")
	})
}

func TestTaskShaderSeesAnEarlierWrite(t *testing.T) {
	eachWithMeshes(t, func(t *testing.T, g *gpu, o graphicsOptions) {
		o.Task = testkit.Shader(t, "count.task")
		if !g.Enabled("taskShader") {
			needing(t, g, "taskShader", o)
		}
		layouts := testkit.Must(bindgroup.FromShaders(g.Device, bindgroup.ShaderOptions{Shaders: []*shaders.Module{o.Task}}))(t)
		o.Layout = layouts.PipelineLayout()
		pipeline, color := needing(t, g, "taskShader", o), canvas(t, g, 4, 1)
		columns, group := g.Buffer(t, vk.BufferUsageStorageBuffer, 0), testkit.Must(bindgroup.New(layouts.Sets[0], bindgroup.Options{}))(t)
		require.NoError(t, group.Write(0, 0, bindgroup.Buffer(columns)))
		g.Run(t, func(r *device.Recorder) {
			r.FillBuffer(columns, 0, 4, 2)
			r.BeginRendering(onto(color))
			r.BindPipeline(pipeline)
			r.BindGroup(0, group)
			r.DrawMeshTasks(1, 1, 1)
			r.EndRendering()
		})
		require.Equal(testkit.Results(t), []uint32{green, green, 0, 0}, pixels(t, color))
	})
}

func TestMeshShadersAreOffUntilAskedFor(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		o := greenOptions(t)
		o.Mesh = testkit.Shader(t, "column.mesh")
		testkit.Refused(t, errOf(g.NewGraphicsPipeline(o)), "meshShader", "Options.Optional")
	})
}

func TestCountDraws(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		m, indices := newMesh(t, g), g.Buffer(t, vk.BufferUsageIndexBuffer, 0, 1, 2, 3)
		plain := g.Buffer(t, vk.BufferUsageIndirectBuffer, 4, 1, 0, 0, 4, 2, 0, 0, 4, 3, 0, 0, 4, 4, 0, 0)
		indexed := g.Buffer(t, vk.BufferUsageIndirectBuffer, 4, 1, 0, 0, 0, 4, 2, 0, 0, 0, 4, 4, 0, 0, 0)
		counts, color := g.Buffer(t, vk.BufferUsageIndirectBuffer, 0, 0), canvas(t, g, 4, 1)
		try := func(draw func(*device.Recorder)) error {
			return g.Try(t, func(r *device.Recorder) {
				r.FillBuffer(counts, 4, 4, 3)
				r.BeginRendering(onto(color))
				m.bind(r)
				r.BindIndexBuffer(indices, 0, vk.IndexTypeUint32)
				draw(r)
				r.EndRendering()
			})
		}
		err := try(func(r *device.Recorder) { r.DrawIndirectCount(plain, 0, counts, 4, 4) })
		if !g.Enabled("drawIndirectCount") {
			testkit.Refused(t, err, "drawIndirectCount", "04445")
			t.Skip("the device lacks drawIndirectCount")
		}
		require.NoError(t, err)
		assert.Equal(testkit.Results(t), []uint32{red, green, blue, 0}, pixels(t, color))
		require.NoError(t, try(func(r *device.Recorder) { r.DrawIndexedIndirectCount(indexed, 0, counts, 4, 2) }))
		assert.Equal(testkit.Results(t), []uint32{red, green, 0, 0}, pixels(t, color), "maxCount bounds the count")

		for want, draw := range map[string]func(*device.Recorder){
			"02716":           func(r *device.Recorder) { r.DrawIndirectCount(plain, 0, counts, 2, 1) },
			"02710":           func(r *device.Recorder) { r.DrawIndirectCount(plain, 2, counts, 0, 1) },
			"its end at 8":    func(r *device.Recorder) { r.DrawIndirectCount(plain, 0, counts, 8, 1) },
			"its end at 60":   func(r *device.Recorder) { r.DrawIndexedIndirectCount(indexed, 0, counts, 0, 4) },
			"INDIRECT_BUFFER": func(r *device.Recorder) { r.DrawIndirectCount(plain, 0, indices, 0, 1) },
			"nil buffer":      func(r *device.Recorder) { r.DrawIndirectCount(plain, 0, nil, 0, 1) },
		} {
			testkit.Refused(t, try(draw), want)
		}
	})
}
