package device_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/caps"
	"github.com/scoria-vk/scoria/internal/spirv"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/shaders"
	"github.com/scoria-vk/scoria/vk"
)

const clipCapability, cullCapability = 32, 33

func writing(kind vk.ShaderStageFlags, out ...varying) stageSpec {
	return stageSpec{kind: kind, out: out}
}
func reading(kind vk.ShaderStageFlags, in ...varying) stageSpec { return stageSpec{kind: kind, in: in} }

func (p program) with(change func(*graphicsOptions)) program {
	change(&p.graphicsOptions)
	return p
}

// verdict is a program, and part of its refusal. A program with none is legal.
type verdict struct {
	refusal string
	program program
}

// judge holds the layer to silence on a legal program. If asked, it holds the layer to the rule of any other.
func judge(t *testing.T, g *gpu, askLayer bool, verdicts map[string]verdict) {
	for name, v := range verdicts {
		if !v.program.runsOn(g) {
			continue
		}
		pipeline, err := g.NewGraphicsPipeline(v.program.options(t))
		pipeline.Close()
		assert.Empty(t, g.Log.Take(), name)
		if v.refusal == "" {
			assert.NoError(t, err, name)
		} else if assert.ErrorContains(t, err, v.refusal, name) && askLayer {
			testkit.Refused(t, err)
			assert.Contains(t, strings.Join(v.program.layerFinds(t, g), " "), v.refusal, name)
		}
	}
}

func TestInterfacesMatch(t *testing.T) {
	vec := func(n uint32) varying { return varying{vector: n} }
	pair := func(out, in varying) program { return linked(writing(vertexStage, out), reading(fragmentStage, in)) }
	vertex, geometry, meshOnly := writing(vertexStage), writing(geometryStage), writing(meshStage)
	primitive := builtIn(spirv.BuiltInPrimitiveID, varying{number: signed})
	readsPrimitive := stageSpec{kind: fragmentStage, in: []varying{primitive}, capabilities: []uint32{2}}
	layer := stageSpec{kind: geometryStage, out: []varying{builtIn(spirv.BuiltInLayer, varying{number: signed})}}
	covers := func(o *graphicsOptions) { o.AlphaToCoverage = true }
	eachWithAllStages(t, func(t *testing.T, g *gpu) {
		judge(t, g, true, map[string]verdict{
			"elsewhere":         {"08743", pair(vec(4), varying{location: 1})},
			"elsewhere, unread": {"", pair(vec(4), varying{location: 1, unused: true})},
			"a longer input":    {"08743", pair(vec(3), vec(4))},
			"a longer output":   {"", pair(vec(4), vec(3))},
			"one component":     {"", pair(vec(4), varying{component: 3})},
			"another type":      {"07754", pair(vec(2), varying{number: signed, vector: 2})},
			"another sign":      {"", pair(varying{number: unsigned}, varying{number: signed})},
			"more columns":      {"08743", pair(varying{vector: 3, columns: 2}, varying{vector: 3, columns: 3})},
			"per primitive": {"08746",
				linked(writing(meshStage, varying{perPrimitive: true}), reading(fragmentStage, varying{}))},
			"an id by geometry":  {"", linked(vertex, writing(geometryStage, primitive), readsPrimitive)},
			"coverage, no alpha": {"08891", linked(vertex, writing(fragmentStage, vec(3))).with(covers)},
			"coverage":           {"", linked(vertex, writing(fragmentStage, vec(4))).with(covers)},
			"other built-ins": {"08746", linked(writing(vertexStage, perVertex(positionBuiltIn, pointSizeBuiltIn)),
				reading(geometryStage, perVertex(positionBuiltIn)))},
		})
		if g.Enabled("multiviewGeometryShader") {
			views := func(o *graphicsOptions) { o.ViewMask = 3 }
			judge(t, g, true, map[string]verdict{"a layer in a view": {"06059", linked(vertex, layer).with(views)}})
		}
		integer := func(mask vk.ColorComponentFlags) program {
			return linked(vertex, writing(fragmentStage, varying{vector: 4, array: 2})).with(func(o *graphicsOptions) {
				o.Color = []device.ColorTarget{{Format: rgba, WriteMask: mask},
					{Format: vk.FormatR32Uint, WriteMask: mask}}
			})
		}
		nested := func(v varying) varying { return varying{members: []varying{{members: []varying{v}}}} }
		device.Redescribe(g.Device, func(c *caps.Caps) { c.Features["maintenance4"] = false })
		judge(t, g, false, map[string]verdict{
			"a longer output":   {"06817", pair(vec(4), vec(3))},
			"no id by geometry": {"00740", linked(vertex, geometry, readsPrimitive)},
			"no id by mesh":     {"06264", linked(meshOnly, readsPrimitive)},
			"nested":            {"07754", pair(nested(varying{}), nested(varying{number: signed}))},
			"floats to integer": {"colour target 1 is a VK_FORMAT_R32_UINT", integer(0)},
			"masked":            {"", integer(device.WriteNone)},
			"per patch": {"08746", linked(vertex, writing(controlStage, varying{patch: true}),
				reading(evaluationStage, varying{}))},
		})
	})
}

func TestInterfaceLimits(t *testing.T) {
	eachWithAllStages(t, func(t *testing.T, g *gpu) {
		l, vertex := g.Info().Limits, writing(vertexStage)
		at := func(components uint32) varying { return varying{location: components / 4, component: components % 4} }
		distances := func(clip, cull uint32) program {
			return linked(stageSpec{kind: vertexStage, capabilities: []uint32{clipCapability, cullCapability},
				out: []varying{
					builtIn(spirv.BuiltInClipDistance, varying{array: clip}),
					builtIn(spirv.BuiltInCullDistance, varying{array: cull}),
				}})
		}
		mask := func(words uint32, unused bool) program {
			v := builtIn(spirv.BuiltInSampleMask, varying{number: signed, array: words, unused: unused})
			return linked(vertex, writing(fragmentStage, v))
		}
		control := func(components uint32, patch bool) program {
			v := at(components)
			v.patch = patch
			return linked(vertex, writing(controlStage, v), writing(evaluationStage))
		}
		withCoordinate := func(components uint32) program {
			const fragCoord = 15
			v := at(components)
			return linked(writing(vertexStage, v), reading(fragmentStage, builtIn(fragCoord, varying{vector: 4}), v))
		}
		fragmentRoom := min(l.MaxFragmentInputComponents-4, l.MaxVertexOutputComponents)
		judge(t, g, true, map[string]verdict{
			"the last output": {"",
				linked(writing(vertexStage, positionBuiltIn, at(l.MaxVertexOutputComponents-5)))},
			"one more": {"06272",
				linked(writing(vertexStage, positionBuiltIn, at(l.MaxVertexOutputComponents-4)))},
			"far beyond, unused": {"", linked(writing(vertexStage, varying{location: 500, unused: true}))},
			"the last input":     {"", withCoordinate(fragmentRoom - 1)},
			"one more input":     {"06272", withCoordinate(fragmentRoom)},
			"a colour too many": {"06272",
				linked(vertex, writing(fragmentStage, at(4*l.MaxFragmentOutputAttachments)))},
			"the last of a patch":  {"", control(l.MaxTessellationControlPerPatchOutputComponents-1, true)},
			"one more of a patch":  {"06272", control(l.MaxTessellationControlPerPatchOutputComponents, true)},
			"one more of a vertex": {"06272", control(l.MaxTessellationControlPerVertexOutputComponents, false)},
			"all distances": {"",
				distances(l.MaxCombinedClipAndCullDistances/2, l.MaxCombinedClipAndCullDistances/2)},
			"clip distances":      {"00708", distances(l.MaxClipDistances+1, 1)},
			"cull distances":      {"00709", distances(1, l.MaxCullDistances+1)},
			"a long mask":         {"00711", mask(l.MaxSampleMaskWords+1, false)},
			"a long mask, unused": {"", mask(l.MaxSampleMaskWords+1, true)},
			"no patch size": {"00734", linked(vertex, stageSpec{kind: controlStage, modes: [][]uint32{}},
				writing(evaluationStage))},
			"too many invocations": {"00715",
				linked(vertex, stageSpec{kind: geometryStage, modes: geometryModes(3, 1000)})},
		})
		if l.MaxClipDistances+l.MaxCullDistances > l.MaxCombinedClipAndCullDistances {
			judge(t, g, true, map[string]verdict{"both": {"00710", distances(l.MaxClipDistances, l.MaxCullDistances)}})
		}
		geometry := func(vertices uint32) program {
			return linked(vertex, stageSpec{kind: geometryStage, modes: geometryModes(vertices, 1),
				out: []varying{positionBuiltIn}})
		}
		device.Redescribe(g.Device, func(c *caps.Caps) {
			c.Limits.MaxGeometryTotalOutputComponents, c.Limits.MaxTessellationControlTotalOutputComponents = 16, 2
			c.Limits.MaxFragmentCombinedOutputResources = 1
		})
		judge(t, g, false, map[string]verdict{
			"a huge array":      {"06272", linked(writing(vertexStage, varying{array: 1 << 30}))},
			"all of a geometry": {"", geometry(4)},
			"a vertex more":     {"maxGeometryTotalOutputComponents", geometry(5)},
			"a whole patch":     {"maxTessellationControlTotalOutputComponents", control(0, false)},
			"two colours":       {"06428", linked(vertex, writing(fragmentStage, varying{}, varying{location: 1}))},
			"no invocations":    {"00715", linked(vertex, stageSpec{kind: geometryStage, modes: geometryModes(3, 0)})},
		})
	})
}

func TestMeshLimits(t *testing.T) {
	eachWithAllStages(t, func(t *testing.T, g *gpu) {
		if !g.Enabled("taskShader") {
			t.Skip("the device lacks taskShader")
		}
		var l vk.PhysicalDeviceMeshShaderPropertiesEXT
		device.Redescribe(g.Device, func(c *caps.Caps) { l = c.Mesh })
		task := func(shared, payload uint32) stageSpec {
			return stageSpec{kind: taskStage, shared: shared, payload: payload}
		}
		mesh := func(shared, payload uint32) stageSpec {
			return stageSpec{kind: meshStage, shared: shared, payload: payload}
		}
		drawIndex := reading(meshStage, builtIn(spirv.BuiltInDrawIndex, varying{number: signed}))
		drawIndex.capabilities = []uint32{4427}
		outputs := func(locations, payload uint32) stageSpec {
			return stageSpec{kind: meshStage, modes: meshModes(256), payload: payload,
				out: []varying{{vector: 4, array: locations}}}
		}
		judge(t, g, true, map[string]verdict{
			"all of the payload": {"", linked(task(0, l.MaxTaskPayloadSize/4), mesh(0, l.MaxTaskPayloadSize/4))},
			"a word more":        {"08758", linked(task(0, l.MaxTaskPayloadSize/4+1), mesh(0, 0))},
			"task memory":        {"08759", linked(task(l.MaxTaskSharedMemorySize/4+1, 0), mesh(0, 0))},
			"mesh memory":        {"08754", linked(mesh(l.MaxMeshSharedMemorySize/4+1, 0))},
			"workgroups": {"07300", linked(stageSpec{kind: taskStage,
				counts: []uint32{1, l.MaxMeshWorkGroupCount[1] + 1}}, mesh(0, 0))},
			"the draw's index": {"09631", linked(task(0, 0), drawIndex)},
		})
		device.Redescribe(g.Device, func(c *caps.Caps) {
			c.Mesh.MaxTaskPayloadAndSharedMemorySize, c.Mesh.MaxMeshPayloadAndSharedMemorySize = 16, 8
			c.Mesh.MaxMeshOutputMemorySize, c.Mesh.MaxMeshPayloadAndOutputMemorySize = 2*16*256, 2*16*256
			c.Mesh.MeshOutputPerVertexGranularity = 32
		})
		judge(t, g, false, map[string]verdict{
			"no payload":          {"12380", linked(task(0, 0), mesh(0, 1))},
			"no task":             {"12380", linked(mesh(0, 1))},
			"vertices":            {"07332", linked(stageSpec{kind: meshStage, counts: []uint32{4, 1}})},
			"primitives":          {"07333", linked(stageSpec{kind: meshStage, counts: []uint32{3, 4}})},
			"both of a task":      {"08760", linked(task(3, 2), mesh(0, 0))},
			"both of a mesh":      {"08755", linked(task(2, 2), mesh(1, 2))},
			"all outputs":         {"", linked(outputs(2, 0))},
			"an output more":      {"08756", linked(outputs(3, 0))},
			"outputs and payload": {"08757", linked(task(0, 1), outputs(2, 1))},
		})
	})
}

func TestSharedMemory(t *testing.T) {
	testkit.Each(t, device.Options{Optional: []string{"workgroupMemoryExplicitLayout"}}, func(t *testing.T, g *gpu) {
		try := func(shader string, values ...shaders.Value) error {
			module := testkit.Must(testkit.Shader(t, shader).Specialize(values...))(t)
			return errOf(g.NewComputePipeline(device.ComputePipelineOptions{Shader: module}))
		}
		words := int(g.Info().Limits.MaxComputeSharedMemorySize / 4)
		require.NoError(t, try("shared.comp", shaders.Set(0, words-3)))
		testkit.Refused(t, try("shared.comp", shaders.Set(0, words-2)), "06530", "maxComputeSharedMemorySize")
		testkit.Refused(t, try("shared.comp", shaders.Set(0, 0)), "06849", "array")
		testkit.Refused(t, try("shared.comp", shaders.Set(0, -1)), "06849", "array")
		testkit.Refused(t, try("shared.comp", shaders.Set(1, 0)), "06849", "workgroups")
		testkit.Refused(t, try("shared.comp", shaders.Set(2, 1<<20)), "06430")
		testkit.Refused(t, try("shared.comp", shaders.Set(1, 128), shaders.Set(2, 128)), "06432")
		if g.Enabled("workgroupMemoryExplicitLayout") {
			require.NoError(t, try("shared_blocks.comp", shaders.Set(0, words-4)))
			testkit.Refused(t, try("shared_blocks.comp", shaders.Set(0, words-3)), "06530")
		}
	})
}

func TestInputAttachmentIndices(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		layout := testkit.Must(bindgroup.NewLayout(g.Device, bindgroup.LayoutOptions{Bindings: []bindgroup.Binding{
			{Type: vk.DescriptorTypeInputAttachment, Count: 2, Stages: fragmentStage},
		}}))(t)
		try := func(element, targets int, indices ...uint32) error {
			o := graphicsOptions{
				Vertex:   testkit.Shader(t, "dot.vert"),
				Color:    slices.Repeat([]device.ColorTarget{{Format: rgba}}, targets),
				Fragment: testkit.Must(testkit.Shader(t, "subpass.frag").Specialize(shaders.Set(0, element)))(t),
				Layout:   device.PipelineLayout{Sets: []device.SetLayout{layout}},
			}
			if indices != nil {
				o.Edit = func(info *vk.GraphicsPipelineCreateInfo) {
					info.Next = append(info.Next,
						&vk.RenderingInputAttachmentIndexInfo{ColorAttachmentInputIndices: indices})
				}
			}
			return errOf(g.NewGraphicsPipeline(o))
		}
		if !g.Enabled("shaderInputAttachmentArrayDynamicIndexing") || !g.Enabled("dynamicRenderingLocalRead") {
			testkit.Refused(t, try(0, 2), "needs the feature")
			t.Skip("the device lacks arrays of input attachments")
		}
		require.NoError(t, try(0, 2))
		require.NoError(t, try(1, 3))
		require.NoError(t, try(0, 1, 1))
		testkit.Refused(t, try(0, 1), "09652", "input attachment 1 (earlier)")
		testkit.Refused(t, try(1, 2), "09652", "input attachment 2")
		testkit.Refused(t, try(0, 2, 0, 3), "09595")

		device.Redescribe(g.Device, func(c *caps.Caps) { c.Features["dynamicRenderingLocalRead"] = false })
		declares := linked(writing(vertexStage), stageSpec{kind: fragmentStage, capabilities: []uint32{40}})
		testkit.Refused(t, errOf(g.NewGraphicsPipeline(declares.options(t))), "dynamicRenderingLocalRead")
	})
}
