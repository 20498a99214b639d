package device

import (
	"cmp"
	"slices"

	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/internal/spirv"
	"github.com/scoria-vk/scoria/vk"
)

// graphicsStages lists the shaders in the order in which they run, and refuses a set that makes no pipeline.
func graphicsStages(name diag.Name, o *GraphicsPipelineOptions) ([]stage, *Error) {
	control, evaluation := o.TessellationControl != nil, o.TessellationEvaluation != nil
	switch {
	case o.Vertex == nil && o.Mesh == nil:
		return nil, name.Errorf("it has no vertex shader").
			Remedy("set Vertex, or Mesh").
			Rule("VUID-VkGraphicsPipelineCreateInfo-stage-02096")
	case (o.Task != nil || o.Mesh != nil) && (o.Vertex != nil || control || evaluation || o.Geometry != nil):
		return nil, name.Errorf("it has a task or mesh shader beside a vertex, tessellation or geometry shader").
			Remedy("use one family or the other").
			Rule("VUID-VkGraphicsPipelineCreateInfo-pStages-02095")
	case control && !evaluation:
		return nil, name.Errorf("it has only the first tessellation stage").
			Remedy("set TessellationEvaluation").
			Rule("VUID-VkGraphicsPipelineCreateInfo-pStages-00729")
	case evaluation && !control:
		return nil, name.Errorf("it has only the second tessellation stage").
			Remedy("set TessellationControl").
			Rule("VUID-VkGraphicsPipelineCreateInfo-pStages-00730")
	}
	return slices.DeleteFunc([]stage{
		{kind: vk.ShaderStageVertex, module: o.Vertex},
		{kind: vk.ShaderStageTessellationControl, module: o.TessellationControl},
		{kind: vk.ShaderStageTessellationEvaluation, module: o.TessellationEvaluation},
		{kind: vk.ShaderStageGeometry, module: o.Geometry},
		{kind: vk.ShaderStageTaskEXT, module: o.Task},
		{kind: vk.ShaderStageMeshEXT, module: o.Mesh},
		{kind: vk.ShaderStageFragment, module: o.Fragment},
	}, func(s stage) bool { return s.module == nil }), nil
}

var optionalStages = map[vk.ShaderStageFlags]struct{ feature, rule string }{
	vk.ShaderStageTessellationControl: {"tessellationShader", "VUID-VkPipelineShaderStageCreateInfo-stage-00705"},
	vk.ShaderStageGeometry:            {"geometryShader", "VUID-VkPipelineShaderStageCreateInfo-stage-00704"},
	vk.ShaderStageTaskEXT:             {"taskShader", "VUID-VkPipelineShaderStageCreateInfo-stage-02092"},
	vk.ShaderStageMeshEXT:             {"meshShader", "VUID-VkPipelineShaderStageCreateInfo-stage-02091"},
}

// readStages finds the execution modes and the interface of each stage, if the device has it.
func (g *graphics) readStages() *Error {
	for i := range g.stages {
		s := &g.stages[i]
		if optional, ok := optionalStages[s.kind]; ok && !g.dev.state.Features[optional.feature] {
			return g.need(optional.feature, s.String(), optional.rule)
		}
		if problem := s.read(g.name); problem != nil {
			return problem
		}
		s.modes, s.io = s.code.Modes(s.start), s.index.Interface(s.start)
	}
	return nil
}

// stageOf returns a stage, or nil if the pipeline lacks it.
func (g *graphics) stageOf(kind vk.ShaderStageFlags) *stage {
	for i := range g.stages {
		if g.stages[i].kind == kind {
			return &g.stages[i]
		}
	}
	return nil
}

// modesOf returns the execution modes of a stage, or nil if the pipeline lacks it.
func (g *graphics) modesOf(kind vk.ShaderStageFlags) spirv.Modes {
	if s := g.stageOf(kind); s != nil {
		return s.modes
	}
	return nil
}

// subdivision returns the mode that says what either tessellation stage divides, or zero.
func (g *graphics) subdivision(kind vk.ShaderStageFlags) uint32 {
	return g.modesOf(kind).First(spirv.ModeTriangles, spirv.ModeQuads, spirv.ModeIsolines)
}

func (g *graphics) tessellate() *Error {
	const control, evaluation = vk.ShaderStageTessellationControl, vk.ShaderStageTessellationEvaluation
	if g.TessellationControl == nil {
		if g.Topology == PatchList || g.PatchControlPoints != 0 {
			return g.name.Errorf("it has patches, and no tessellation stages").
				Remedy("set TessellationControl and TessellationEvaluation, or use another Topology").
				Rule("VUID-VkGraphicsPipelineCreateInfo-topology-08889")
		}
		return nil
	}
	most := g.dev.state.Limits.MaxTessellationPatchSize
	firstShape, secondShape := g.subdivision(control), g.subdivision(evaluation)
	firstSize, secondSize := g.modesOf(control)[spirv.ModeOutputVertices], g.modesOf(evaluation)[spirv.ModeOutputVertices]
	disagree := func(a, b uint32) bool { return a != 0 && b != 0 && a != b }
	switch {
	case g.Topology != PatchList:
		return g.name.Errorf("it has tessellation stages, and its Topology is not of patches").
			Remedy("use PatchList").
			Rule("VUID-VkGraphicsPipelineCreateInfo-pStages-08888")
	case g.PatchControlPoints < 1 || g.PatchControlPoints > int(most):
		return g.name.Errorf("PatchControlPoints is %d", g.PatchControlPoints).
			Remedy("use 1 to %d", most).
			Rule("VUID-VkPipelineTessellationStateCreateInfo-patchControlPoints-01214")
	case firstShape|secondShape == 0:
		return g.name.Errorf("neither tessellation stage says what to divide").
			Remedy("declare triangles, quads or isolines").
			Rule("VUID-VkGraphicsPipelineCreateInfo-pStages-00732")
	case disagree(firstShape, secondShape):
		return g.name.Errorf("its tessellation stages divide different shapes").
			Remedy("declare the same in both").
			Rule("VUID-VkGraphicsPipelineCreateInfo-pStages-00733")
	case disagree(firstSize, secondSize):
		return g.name.Errorf("its tessellation stages have patches of %d and of %d vertices", firstSize, secondSize).
			Remedy("declare the same in both").
			Rule("VUID-VkGraphicsPipelineCreateInfo-pStages-00735")
	case !g.modesOf(control).Has(spirv.ModeOutputVertices) && !g.modesOf(evaluation).Has(spirv.ModeOutputVertices):
		return g.name.Errorf("neither tessellation stage says how many vertices a patch has").
			Remedy("declare 1 to %d", most).
			Rule("VUID-VkGraphicsPipelineCreateInfo-pStages-00734")
	case max(firstSize, secondSize) == 0 || max(firstSize, secondSize) > most:
		return g.name.Errorf("its tessellation stages make patches of %d vertices", max(firstSize, secondSize)).
			Remedy("declare 1 to %d", most).
			Rule("VUID-VkPipelineShaderStageCreateInfo-stage-00713")
	}
	g.info.TessellationState = &vk.PipelineTessellationStateCreateInfo{PatchControlPoints: uint32(g.PatchControlPoints)}
	return g.checkTotalOutput(g.stageOf(control), max(firstSize, secondSize),
		"maxTessellationControlTotalOutputComponents", g.dev.state.Limits.MaxTessellationControlTotalOutputComponents)
}

// tessellated returns the input mode of a geometry shader that takes what the tessellation stages make.
func (g *graphics) tessellated() uint32 {
	const control, evaluation = vk.ShaderStageTessellationControl, vk.ShaderStageTessellationEvaluation
	switch {
	case g.modesOf(control).Has(spirv.ModePointMode) || g.modesOf(evaluation).Has(spirv.ModePointMode):
		return spirv.ModeInputPoints
	case cmp.Or(g.subdivision(control), g.subdivision(evaluation)) == spirv.ModeIsolines:
		return spirv.ModeInputLines
	}
	return spirv.ModeTriangles
}

func (g *graphics) checkGeometry() *Error {
	if g.Geometry == nil {
		return nil
	}
	modes, limits := g.modesOf(vk.ShaderStageGeometry), &g.dev.state.Limits
	switch vertices, invocations := modes[spirv.ModeOutputVertices], modes[spirv.ModeInvocations]; {
	case g.Topology == PatchList && !modes.Has(g.tessellated()):
		return g.name.Errorf("the geometry shader does not take the primitives that tessellation makes").
			Remedy("change its input layout").
			Rule("VUID-VkGraphicsPipelineCreateInfo-pStages-00739")
	case g.Topology != PatchList && !modes.Has(topologies[g.Topology].geometryInput):
		return g.name.Errorf("the geometry shader does not take a %v", topologies[g.Topology].value).
			Remedy("change its input layout, or Topology").
			Rule("VUID-VkGraphicsPipelineCreateInfo-pStages-00738")
	case vertices == 0 || vertices > limits.MaxGeometryOutputVertices:
		return g.name.Errorf("the geometry shader makes up to %d vertices", vertices).
			Remedy("declare 1 to %d", limits.MaxGeometryOutputVertices).
			Rule("VUID-VkPipelineShaderStageCreateInfo-stage-00714")
	case invocations == 0 && modes.Has(spirv.ModeInvocations) || invocations > limits.MaxGeometryShaderInvocations:
		return g.name.Errorf("the geometry shader has %d invocations", invocations).
			Remedy("declare 1 to %d", limits.MaxGeometryShaderInvocations).
			Rule("VUID-VkPipelineShaderStageCreateInfo-stage-00715")
	}
	return g.checkTotalOutput(g.stageOf(vk.ShaderStageGeometry), modes[spirv.ModeOutputVertices],
		"maxGeometryTotalOutputComponents", limits.MaxGeometryTotalOutputComponents)
}
