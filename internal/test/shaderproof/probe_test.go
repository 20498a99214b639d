package shaderproof

import (
	"bytes"
	"errors"
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/shaders"
	"github.com/scoria-vk/scoria/vk"
)

var checked = device.Options{CheckShaders: true, Optional: []string{"meshShader", "taskShader"}}

type vec4 = [4]float32

var (
	magenta = vec4{1, 0, 1, 1}
	green   = vec4{0, 1, 0, 1}
	nothing = vec4{}
)

// stage is where a probe runs, with what such a shader must have around it.
type stage struct {
	extension   string
	flag        vk.ShaderStageFlags
	feature     string
	head, close string
}

const meshHead = "#extension GL_EXT_mesh_shader : require\n"

var (
	computeStage  = stage{extension: "comp", flag: vk.ShaderStageCompute}
	vertexStage   = stage{extension: "vert", flag: vk.ShaderStageVertex, close: "gl_Position = vec4(0);"}
	fragmentStage = stage{extension: "frag", flag: vk.ShaderStageFragment}
	controlStage  = stage{"tesc", vk.ShaderStageTessellationControl, "tessellationShader", "layout(vertices = 3) out;",
		"gl_TessLevelInner[0] = gl_TessLevelOuter[0] = gl_TessLevelOuter[1] = gl_TessLevelOuter[2] = 1;"}
	evaluationStage = stage{"tese", vk.ShaderStageTessellationEvaluation, "tessellationShader", "layout(triangles) in;", ""}
	geometryStage   = stage{"geom", vk.ShaderStageGeometry, "geometryShader",
		"layout(triangles) in; layout(triangle_strip, max_vertices = 3) out;", ""}
	taskStage = stage{"task", vk.ShaderStageTaskEXT, "taskShader", meshHead, "EmitMeshTasksEXT(1, 1, 1);"}
	meshStage = stage{"mesh", vk.ShaderStageMeshEXT, "meshShader",
		meshHead + "layout(triangles, max_vertices = 3, max_primitives = 1) out;", "SetMeshOutputsEXT(0, 0);"}

	commonStages = []stage{computeStage, vertexStage, fragmentStage}
)

func (s stage) compile(t *testing.T, declarations, body string) *shaders.Module {
	t.Helper()
	return compile(t, s.extension, fmt.Sprintf("%s\n%s\nvoid main() {\n%s\n%s }", s.head, declarations, body, s.close))
}

// has reports that the device has a stage, and lets it leave a result.
func (k kit) has(s stage) bool {
	const vertexPipeline = vk.ShaderStageAllGraphics &^ vk.ShaderStageFragment
	return (s.feature == "" || k.Enabled(s.feature)) && (s.flag&vertexPipeline == 0 || k.Enabled("vertexPipelineStoresAndAtomics"))
}

// probe is a shader that is given an index, and leaves a result. Set 0 is under test, and set 1 has those two.
type probe struct {
	kit
	stage
	pipeline *device.Pipeline
	target   *device.Texture
	io       *device.Buffer
	ioGroup  *bindgroup.Group
}

type probeIO struct {
	Result vec4
	Index  uint32
}

const probeDeclarations = "layout(set = 1, binding = 0) buffer IO { vec4 result; uint index; };\n"

func (k kit) probe(s stage, layout *bindgroup.Layout, declarations, body string) *probe {
	k.t.Helper()
	return k.probeOf(s, layout, s.compile(k.t, probeDeclarations+declarations, body))
}

func (k kit) probeOf(s stage, layout *bindgroup.Layout, shader *shaders.Module) *probe {
	k.t.Helper()
	p := &probe{kit: k, stage: s, io: k.Buffer(k.t, vk.BufferUsageStorageBuffer, make([]uint32, 5)...)}
	io := bind(0, storage, 1, 0)
	io.Stages = s.flag
	ioLayout := k.layout(io)
	p.ioGroup = k.group(ioLayout, bindgroup.Buffer(p.io))
	if s == computeStage {
		p.pipeline = k.pipelineOf(shader, layout, ioLayout)
		return p
	}
	p.target = testkit.Must(k.NewTexture(device.TextureOptions{
		Label: "target", Width: 1, Height: 1, Usage: vk.ImageUsageColorAttachment | vk.ImageUsageSampled | vk.ImageUsageStorage,
	}))(k.t)
	o := device.GraphicsPipelineOptions{
		Label: "reader", Vertex: compile(k.t, "vert", fullScreen), Color: []device.ColorTarget{{Format: rgba8.value}},
		Layout: device.PipelineLayout{Sets: []device.SetLayout{layout, ioLayout}},
	}
	switch s {
	case controlStage, evaluationStage:
		o.Topology, o.PatchControlPoints = device.PatchList, 3
		o.TessellationControl, o.TessellationEvaluation = controlStage.compile(k.t, "", ""), evaluationStage.compile(k.t, "", "")
	case taskStage, meshStage:
		o.Vertex, o.Mesh = nil, meshStage.compile(k.t, "", "")
	}
	*map[stage]**shaders.Module{
		vertexStage: &o.Vertex, controlStage: &o.TessellationControl, evaluationStage: &o.TessellationEvaluation,
		geometryStage: &o.Geometry, taskStage: &o.Task, meshStage: &o.Mesh, fragmentStage: &o.Fragment,
	}[s] = shader
	p.pipeline = testkit.Must(k.NewGraphicsPipeline(o))(k.t)
	return p
}

func (p *probe) record(group device.Group, index uint32, dynamicOffsets ...uint32) func(*device.Recorder) {
	p.ok(p.io.Write(0, device.Bytes([]probeIO{{vec4{9, 9, 9, 9}, index}})))
	return func(r *device.Recorder) {
		r.BindPipeline(p.pipeline)
		r.BindGroup(0, group, dynamicOffsets...)
		r.BindGroup(1, p.ioGroup)
		if p.stage == computeStage {
			r.Dispatch(1, 1, 1)
			return
		}
		r.BeginRendering(device.Attachments{Color: []device.ColorAttachment{{Texture: p.target}}})
		if p.stage == taskStage || p.stage == meshStage {
			r.DrawMeshTasks(1, 1, 1)
		} else {
			r.Draw(3, 1, 0, 0)
		}
		r.EndRendering()
	}
}

func (p *probe) result() vec4 {
	io := make([]probeIO, 1)
	p.ok(p.io.Read(p.t.Context(), 0, device.Bytes(io)))
	return io[0].Result
}

// faults returns the device's, and forgets the lines that they have logged.
func (k kit) faults() (faults []device.Fault) {
	k.t.Helper()
	joined, _ := k.Faults().(interface{ Unwrap() []error })
	k.Log.TakeFaults()
	if joined == nil || !testkit.Executes(k.t) { // Where nothing executes, what is read back is old memory.
		return nil
	}
	for _, err := range joined.Unwrap() {
		fault, ok := errors.AsType[*device.Fault](err)
		require.True(k.t, ok, "%v", err)
		faults = append(faults, *fault)
	}
	return faults
}

// gives runs the probe, and expects a result with no fault.
func (p *probe) gives(want vec4, group device.Group, index uint32, dynamicOffsets ...uint32) {
	p.t.Helper()
	p.Run(p.t, p.record(group, index, dynamicOffsets...))
	assert.Equal(testkit.Results(p.t), want, p.result(), "%s, index %d", p.extension, index)
	assert.Empty(p.t, p.faults(), "%s, index %d", p.extension, index)
}

// fails runs the probe, and expects a result and one fault.
func (p *probe) fails(want vec4, reason device.FaultReason, group device.Group, index uint32, dynamicOffsets ...uint32) device.Fault {
	p.t.Helper()
	p.Run(p.t, p.record(group, index, dynamicOffsets...))
	results, faults := testkit.Results(p.t), p.faults()
	assert.Equal(results, want, p.result(), "%s, index %d", p.extension, index)
	if !assert.Len(results, faults, 1, "%s, index %d", p.extension, index) {
		return device.Fault{}
	}
	assert.Equal(p.t, reason, faults[0].Reason, "%v", &faults[0])
	assert.Equal(p.t, p.flag, faults[0].Stage)
	return faults[0]
}

// green returns a texture of one green texel.
func (k kit) green() *device.Texture {
	return testkit.Must(k.NewTexture(device.TextureOptions{
		Width: 1, Height: 1, Usage: vk.ImageUsageSampled | vk.ImageUsageStorage, Data: []byte{0, 255, 0, 255},
	}))(k.t)
}

// greens returns a buffer of green vectors.
func (k kit) greens(n int) *device.Buffer {
	return testkit.Must(k.NewBuffer(device.BufferOptions{
		Usage: vk.BufferUsageStorageBuffer | vk.BufferUsageUniformBuffer |
			vk.BufferUsageStorageTexelBuffer | vk.BufferUsageUniformTexelBuffer,
		Data: bytes.Repeat(device.Bytes([]vec4{green}), n),
	}))(k.t)
}

func (k kit) greenTexels(n int) bindgroup.Resource {
	return bindgroup.Texels(testkit.Must(k.greens(n).NewView(device.BufferViewOptions{Format: vk.FormatR32G32B32A32Sfloat}))(k.t))
}
