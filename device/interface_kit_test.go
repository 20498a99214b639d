package device_test

import (
	"cmp"
	"fmt"
	"slices"
	"testing"

	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/spirv"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/shaders"
	"github.com/scoria-vk/scoria/vk"
)

// varying describes an input, an output or a member. Zero is a float at location 0.
type varying struct {
	number                 int // floating, unsigned or signed
	width                  uint32
	vector, columns, array uint32
	members                []varying
	block                  bool

	location, component         uint32
	builtIn                     *uint32
	patch, perPrimitive, unused bool
}

const (
	floating = iota
	unsigned
	signed
)

func builtIn(kind uint32, v varying) varying {
	v.builtIn = &kind
	return v
}

var (
	positionBuiltIn  = builtIn(spirv.BuiltInPosition, varying{vector: 4})
	pointSizeBuiltIn = builtIn(spirv.BuiltInPointSize, varying{})
)

func perVertex(members ...varying) varying { return varying{block: true, members: members} }

// stageSpec describes a shader that loads its inputs, and stores zeros in its outputs.
type stageSpec struct {
	kind            vk.ShaderStageFlags
	in, out         []varying
	modes           [][]uint32 // in place of the usual ones
	capabilities    []uint32
	shared, payload uint32   // in words
	counts          []uint32 // of a mesh's vertices and primitives, or of a task's workgroups
}

const (
	vertexStage     = vk.ShaderStageVertex
	controlStage    = vk.ShaderStageTessellationControl
	evaluationStage = vk.ShaderStageTessellationEvaluation
	geometryStage   = vk.ShaderStageGeometry
	taskStage       = vk.ShaderStageTaskEXT
	meshStage       = vk.ShaderStageMeshEXT
	fragmentStage   = vk.ShaderStageFragment
)

var stageTraits = map[vk.ShaderStageFlags]struct {
	model, capability uint32
	modes             [][]uint32
}{
	vertexStage:     {spirv.ModelVertex, 1, nil},
	controlStage:    {spirv.ModelTessellationControl, 3, [][]uint32{{spirv.ModeOutputVertices, 3}}},
	evaluationStage: {spirv.ModelTessellationEvaluation, 3, [][]uint32{{spirv.ModeTriangles}, {1}, {4}}},
	geometryStage:   {spirv.ModelGeometry, 2, geometryModes(3, 1)},
	taskStage:       {spirv.ModelTaskEXT, 5283, [][]uint32{{spirv.ModeLocalSize, 1, 1, 1}}},
	meshStage:       {spirv.ModelMeshEXT, 5283, meshModes(3)},
	fragmentStage:   {spirv.ModelFragment, 1, [][]uint32{{7}}},
}

func geometryModes(vertices, invocations uint32) [][]uint32 {
	const outputTriangleStrip = 29
	return [][]uint32{
		{spirv.ModeOutputVertices, vertices}, {spirv.ModeInvocations, invocations}, {spirv.ModeTriangles},
		{outputTriangleStrip},
	}
}

func meshModes(vertices uint32) [][]uint32 {
	const outputTriangles = 5298
	return [][]uint32{
		{spirv.ModeOutputVertices, vertices}, {spirv.ModeOutputPrimitivesEXT, 3}, {spirv.ModeLocalSize, 1, 1, 1},
		{outputTriangles},
	}
}

// assembler writes the sections of a SPIR-V 1.4 module.
type assembler struct {
	stageSpec
	last                       uint32
	declared                   map[string]uint32
	listed                     []uint32
	decorations, globals, body []uint32
}

func emit(section *[]uint32, op uint32, operands ...uint32) {
	*section = append(*section, spirv.Make(op, operands...)...)
}

func literal(text string) []uint32 {
	words := make([]uint32, len(text)/4+1)
	copy(device.Bytes(words), text)
	return words
}

func (a *assembler) id() uint32 {
	a.last++
	return a.last
}

// declare makes a type or a constant once.
func (a *assembler) declare(op uint32, operands ...uint32) uint32 {
	key := fmt.Sprint(op, operands)
	if a.declared[key] == 0 {
		a.declared[key] = a.id()
		at := 0
		if op >= spirv.OpConstantTrue {
			at = 1
		}
		emit(&a.globals, op, slices.Insert(operands, at, a.last)...)
	}
	return a.declared[key]
}

func (a *assembler) constant(value uint32) uint32 {
	return a.declare(spirv.OpConstant, a.declare(spirv.OpTypeInt, 32, 0), value)
}

func (a *assembler) typeOf(v varying) (id uint32) {
	width := cmp.Or(v.width, 32)
	const float16, float64, int64, int16, inputOutput16 = 9, 10, 11, 22, 4436
	switch {
	case v.members != nil:
		id = a.structOf(v)
	case v.number == floating:
		a.capabilities = append(a.capabilities,
			map[uint32][]uint32{16: {float16, inputOutput16}, 64: {float64}}[width]...)
		id = a.declare(spirv.OpTypeFloat, width)
	default:
		a.capabilities = append(a.capabilities, map[uint32][]uint32{16: {int16, inputOutput16}, 64: {int64}}[width]...)
		id = a.declare(spirv.OpTypeInt, width, uint32(v.number-unsigned))
	}
	if v.vector > 1 {
		id = a.declare(spirv.OpTypeVector, id, v.vector)
	}
	if v.columns > 1 {
		id = a.declare(spirv.OpTypeMatrix, id, v.columns)
	}
	if v.array > 0 {
		id = a.declare(spirv.OpTypeArray, id, a.constant(v.array))
	}
	return id
}

func (a *assembler) structOf(v varying) uint32 {
	operands := []uint32{a.id()}
	for i, member := range v.members {
		operands = append(operands, a.typeOf(member))
		if member.builtIn != nil {
			emit(&a.decorations, spirv.OpMemberDecorate, operands[0], uint32(i), spirv.DecorationBuiltIn,
				*member.builtIn)
		}
	}
	emit(&a.globals, spirv.OpTypeStruct, operands...)
	if v.block {
		emit(&a.decorations, spirv.OpDecorate, operands[0], spirv.DecorationBlock)
	}
	return operands[0]
}

// vertices returns the length of the array by vertex that a variable is in, or 0.
func (a *assembler) vertices(v varying, storage uint32) uint32 {
	switch {
	case v.patch || storage != spirv.StorageInput && storage != spirv.StorageOutput:
	case a.kind == meshStage && storage == spirv.StorageOutput && !v.perPrimitive:
		return a.modes[0][1]
	case a.kind == meshStage && storage == spirv.StorageOutput, a.kind == controlStage:
		return 3
	case a.kind&(evaluationStage|geometryStage) != 0 && storage == spirv.StorageInput:
		return 3
	}
	return 0
}

func (a *assembler) variable(v varying, storage uint32) uint32 {
	typ, vertices := a.typeOf(v), a.vertices(v, storage)
	whole := typ
	if vertices > 0 {
		whole = a.declare(spirv.OpTypeArray, typ, a.constant(vertices))
	}
	id := a.id()
	emit(&a.globals, spirv.OpVariable, a.declare(spirv.OpTypePointer, storage, whole), id, storage)
	a.listed = append(a.listed, id)
	if storage == spirv.StorageInput || storage == spirv.StorageOutput {
		a.decorate(id, v, storage)
	}
	if v.unused {
		return id
	}
	pointer := id
	if vertices > 0 {
		pointer = a.id()
		emit(&a.body, spirv.OpAccessChain, a.declare(spirv.OpTypePointer, storage, typ), pointer, id, a.constant(0))
	}
	if storage == spirv.StorageInput || storage == spirv.StorageTaskPayloadWorkgroupEXT && a.kind == meshStage {
		emit(&a.body, spirv.OpLoad, typ, a.id(), pointer)
	} else {
		emit(&a.body, spirv.OpStore, pointer, a.declare(spirv.OpConstantNull, typ))
	}
	return id
}

func (a *assembler) decorate(id uint32, v varying, storage uint32) {
	const flat = 14
	decorateIf := func(wanted bool, words ...uint32) {
		if wanted {
			emit(&a.decorations, spirv.OpDecorate, append([]uint32{id}, words...)...)
		}
	}
	if v.builtIn != nil {
		decorateIf(true, spirv.DecorationBuiltIn, *v.builtIn)
	}
	decorateIf(v.builtIn == nil && (v.members == nil || v.members[0].builtIn == nil), spirv.DecorationLocation,
		v.location)
	decorateIf(v.component > 0, spirv.DecorationComponent, v.component)
	decorateIf(v.patch, spirv.DecorationPatch)
	decorateIf(v.perPrimitive, spirv.DecorationPerPrimitiveEXT)
	decorateIf(a.kind == fragmentStage && storage == spirv.StorageInput, flat)
	if v.perPrimitive {
		a.capabilities = append(a.capabilities, stageTraits[meshStage].capability)
	}
}

// touchMemory uses a word of some shared memory or payload.
func (a *assembler) touchMemory(words, storage uint32) (ids []uint32) {
	if words == 0 {
		return nil
	}
	id, pointer := a.variable(varying{array: words, unused: true}, storage), a.id()
	float := a.typeOf(varying{})
	emit(&a.body, spirv.OpAccessChain, a.declare(spirv.OpTypePointer, storage, float), pointer, id, a.constant(0))
	emit(&a.body, spirv.OpLoad, float, a.id(), pointer)
	return []uint32{id}
}

func (s stageSpec) code() []uint32 {
	const opSetMeshOutputs = 5295
	traits := stageTraits[s.kind]
	a := &assembler{stageSpec: s, declared: map[string]uint32{}}
	a.capabilities = append([]uint32{1, traits.capability}, s.capabilities...)
	if a.modes == nil {
		a.modes = traits.modes
	}
	main, void := a.id(), a.declare(spirv.OpTypeVoid)
	emit(&a.body, spirv.OpFunction, void, main, 0, a.declare(spirv.OpTypeFunction, void))
	emit(&a.body, spirv.OpLabel, a.id())
	counts := slices.Concat(s.counts, []uint32{1, 1, 1})
	if s.kind == meshStage {
		emit(&a.body, opSetMeshOutputs, a.constant(counts[0]), a.constant(counts[1]))
		a.variable(builtIn(spirv.BuiltInPrimitiveTriangleIndicesEXT,
			varying{number: unsigned, vector: 3, perPrimitive: true}),
			spirv.StorageOutput)
	}
	for _, v := range s.in {
		a.variable(v, spirv.StorageInput)
	}
	for _, v := range s.out {
		a.variable(v, spirv.StorageOutput)
	}
	a.touchMemory(s.shared, spirv.StorageWorkgroup)
	payload := a.touchMemory(s.payload, spirv.StorageTaskPayloadWorkgroupEXT)
	if s.kind == taskStage {
		groups := []uint32{a.constant(counts[0]), a.constant(counts[1]), a.constant(counts[2])}
		emit(&a.body, spirv.OpEmitMeshTasksEXT, append(groups, payload...)...)
	} else {
		emit(&a.body, spirv.OpReturn)
	}
	emit(&a.body, spirv.OpFunctionEnd)

	code := []uint32{spirv.Magic, 0x10400, 0, a.last + 1, 0}
	for _, capability := range slices.Compact(slices.Sorted(slices.Values(a.capabilities))) {
		emit(&code, spirv.OpCapability, capability)
	}
	if slices.Contains(a.capabilities, stageTraits[meshStage].capability) {
		emit(&code, spirv.OpExtension, literal("SPV_EXT_mesh_shader")...)
	}
	emit(&code, spirv.OpMemoryModel, 0, 1)
	emit(&code, spirv.OpEntryPoint, slices.Concat([]uint32{traits.model, main}, literal("main"), a.listed)...)
	for _, mode := range a.modes {
		emit(&code, spirv.OpExecutionMode, append([]uint32{main}, mode...)...)
	}
	return slices.Concat(code, a.decorations, a.globals, a.body)
}

// program is a pipeline whose shaders are described.
type program struct {
	stages []stageSpec
	graphicsOptions
}

func linked(stages ...stageSpec) program { return program{stages: stages} }

func (p program) options(t *testing.T) graphicsOptions {
	o := p.graphicsOptions
	if o.Color == nil {
		o.Color = []device.ColorTarget{{Format: rgba}}
	}
	fields := map[vk.ShaderStageFlags]**shaders.Module{
		vertexStage: &o.Vertex, controlStage: &o.TessellationControl, evaluationStage: &o.TessellationEvaluation,
		geometryStage: &o.Geometry, taskStage: &o.Task, meshStage: &o.Mesh, fragmentStage: &o.Fragment,
	}
	for _, s := range p.stages {
		*fields[s.kind] = testkit.Must(shaders.Load(device.Bytes(s.code())))(t)
	}
	if o.TessellationControl != nil {
		o.Topology, o.PatchControlPoints = device.PatchList, 3
	}
	return o
}

// runsOn reports that a device has the stages.
func (p program) runsOn(g *gpu) bool {
	features := map[vk.ShaderStageFlags]string{
		controlStage: "tessellationShader", geometryStage: "geometryShader", taskStage: "taskShader",
		meshStage: "meshShader",
	}
	return !slices.ContainsFunc(p.stages, func(s stageSpec) bool {
		return features[s.kind] != "" && !g.Enabled(features[s.kind])
	})
}

// drawNothing records a draw, at which the layer compares the outputs with the attachments.
func drawNothing(t *testing.T, g *gpu, o graphicsOptions, pipeline *device.Pipeline) {
	r := g.Recorder(t)
	defer r.Close()
	var attachments device.Attachments
	for _, target := range o.Color {
		color := texture(t, g, device.TextureOptions{Width: 1, Height: 1, Format: target.Format,
			Usage: vk.ImageUsageColorAttachment})
		defer color.Close()
		attachments.Color = append(attachments.Color, device.ColorAttachment{Texture: color})
	}
	vertices := g.Buffer(t, vk.BufferUsageVertexBuffer, 0)
	defer vertices.Close()
	r.BeginRendering(attachments)
	r.BindPipeline(pipeline)
	r.BindVertexBuffer(0, vertices, 0)
	if o.Mesh != nil {
		r.DrawMeshTasks(0, 0, 0)
	} else {
		r.Draw(0, 0, 0, 0)
	}
	r.EndRendering()
	r.Raw(func(vk.CommandBuffer) {})
	testkit.Must(r, r.Err())(t)
}

// layerFinds returns what the layer says of a program that goes round our checks: Edit swaps it for an empty one.
func (p program) layerFinds(t *testing.T, g *gpu) []string {
	empty, modules := p, map[vk.ShaderStageFlags]vk.ShaderModule{}
	empty.stages, empty.AlphaToCoverage = nil, false
	for _, s := range p.stages {
		module := testkit.Must(g.Handle().CreateShaderModule(&vk.ShaderModuleCreateInfo{Code: s.code()}))(t)
		defer g.Handle().DestroyShaderModule(module)
		modules[s.kind] = module
		empty.stages = append(empty.stages, stageSpec{kind: s.kind})
	}
	if found := g.Log.TakeIDs(); found != nil {
		return found
	}
	defer g.ShieldDriver()()
	if empty.Topology == device.PointList {
		empty.Topology = device.TriangleList // Else the layer would stop at the missing point size.
	}
	o := empty.options(t)
	o.Edit = func(info *vk.GraphicsPipelineCreateInfo) {
		info.MultisampleState.AlphaToCoverageEnable = p.AlphaToCoverage
		for i := range info.Stages {
			info.Stages[i].Module = modules[info.Stages[i].Stage]
		}
	}
	if pipeline, err := g.NewGraphicsPipeline(o); err == nil {
		defer pipeline.Close()
		drawNothing(t, g, o, pipeline)
	}
	return g.Log.TakeIDs()
}

func eachWithAllStages(t *testing.T, test func(*testing.T, *gpu)) {
	optional := []string{"meshShader", "taskShader", "storageInputOutput16", "shaderFloat16"}
	testkit.Each(t, device.Options{Optional: optional}, test)
}
