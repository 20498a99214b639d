package device

import (
	"github.com/scoria-vk/scoria/internal/spirv"
	"github.com/scoria-vk/scoria/vk"
)

// sizePoints has points that the shaders give no size be one pixel wide.
func (g *graphics) sizePoints() *Error {
	last, features := &g.stages[len(g.stages)-1], g.dev.state.Features
	if last.kind == vk.ShaderStageFragment {
		last = &g.stages[len(g.stages)-2]
	}
	points, rule := last.modes.Has(spirv.ModeOutputPoints), ""
	switch last.kind {
	case vk.ShaderStageVertex:
		points = g.Topology == PointList
	case vk.ShaderStageTessellationEvaluation:
		points = g.tessellated() == spirv.ModeInputPoints
		rule = "VUID-VkGraphicsPipelineCreateInfo-TessellationEvaluation-07724"
	case vk.ShaderStageGeometry:
		rule = "VUID-VkGraphicsPipelineCreateInfo-Geometry-07726"
	}
	const feature = "shaderTessellationAndGeometryPointSize"
	// Where a stage may not write a size, and with maintenance5, it is 1 already.
	mayWrite := rule == "" || features[feature]
	switch writes := last.writes(spirv.BuiltInPointSize); {
	case points && writes && !mayWrite:
		return g.name.Errorf("%v writes a point size, which needs the feature %s", last, feature).
			Remedy("leave it out, for points of one pixel").
			Rule(rule)
	case (points || g.PolygonMode == vk.PolygonModePoint) && !writes && mayWrite && !features["maintenance5"]:
		last.index.WritePointSize(last.start)
		last.reindex()
		last.io = last.index.Interface(last.start)
	}
	return nil
}
