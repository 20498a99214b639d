package device

import (
	"cmp"

	"github.com/scoria-vk/scoria/internal/spirv"
	"github.com/scoria-vk/scoria/vk"
)

// componentLimit bounds the inputs or the outputs of a stage.
type componentLimit struct {
	name       string
	components uint32
	builtIns   bool // they take some
}

func (g *graphics) componentLimits(kind vk.ShaderStageFlags) (in, out componentLimit) {
	l := &g.dev.state.Limits
	switch kind {
	case vk.ShaderStageVertex:
		in = componentLimit{"maxVertexInputAttributes", 4 * l.MaxVertexInputAttributes, false}
		out = componentLimit{"maxVertexOutputComponents", l.MaxVertexOutputComponents, true}
	case vk.ShaderStageTessellationControl:
		in.name = "maxTessellationControlPerVertexInputComponents"
		out.name = "maxTessellationControlPerVertexOutputComponents"
		in.components = l.MaxTessellationControlPerVertexInputComponents
		out.components = l.MaxTessellationControlPerVertexOutputComponents
	case vk.ShaderStageTessellationEvaluation:
		in.name, out.name = "maxTessellationEvaluationInputComponents", "maxTessellationEvaluationOutputComponents"
		in.components = l.MaxTessellationEvaluationInputComponents
		out.components = l.MaxTessellationEvaluationOutputComponents
	case vk.ShaderStageGeometry:
		in = componentLimit{"maxGeometryInputComponents", l.MaxGeometryInputComponents, true}
		out = componentLimit{"maxGeometryOutputComponents", l.MaxGeometryOutputComponents, true}
	case vk.ShaderStageMeshEXT:
		out = componentLimit{"maxMeshOutputComponents", g.dev.state.Mesh.MaxMeshOutputComponents, false}
	case vk.ShaderStageFragment:
		in = componentLimit{"maxFragmentInputComponents", l.MaxFragmentInputComponents, true}
		out = componentLimit{"maxFragmentOutputAttachments", 4 * l.MaxFragmentOutputAttachments, false}
	}
	return in, out
}

func (g *graphics) checkLocations(s *stage) *Error {
	in, out := g.componentLimits(s.kind)
	return cmp.Or(g.checkSide(s, &s.io.Inputs, "an input", in), g.checkSide(s, &s.io.Outputs, "an output", out))
}

func (g *graphics) checkSide(s *stage, varyings *[]spirv.Varying, side string, ofVertex componentLimit) *Error {
	ofPatch := ofVertex
	if s.kind == vk.ShaderStageTessellationControl {
		ofPatch.name = "maxTessellationControlPerPatchOutputComponents"
		ofPatch.components = g.dev.state.Limits.MaxTessellationControlPerPatchOutputComponents
	}
	var builtIns uint64
	for _, v := range *varyings {
		for _, b := range v.BuiltIns {
			if ofVertex.builtIns {
				builtIns += b.Components
			}
		}
	}
	return s.screen(varyings, func(v *spirv.Varying) *Error {
		const rule = "VUID-RuntimeSpirv-Location-06272"
		for _, slot := range v.Slots {
			limit := ofVertex
			if slot.Patch {
				limit = ofPatch
			}
			room := uint64(limit.components) - min(builtIns, uint64(limit.components))
			if 4*slot.Location+uint64(slot.Component) >= room {
				return g.name.Errorf("%v has %s at %s, and %s leaves room for %d components, four to a location",
					s, side, s.slotName(v.ID, slot), limit.name, room).
					Remedy("use lower locations, or pack several values into one").
					Rule(rule)
			}
		}
		if v.TooLarge {
			return g.name.Errorf("%v has %s (%s) that is beyond %s", s, side, s.variable(v.ID), ofVertex.name).
				Remedy("pass less between stages").
				Rule(rule)
		}
		return nil
	})
}

func (g *graphics) checkBuiltIns(s *stage) *Error {
	for _, side := range []*[]spirv.Varying{&s.io.Inputs, &s.io.Outputs} {
		if problem := s.screen(side, func(v *spirv.Varying) *Error { return g.checkBuiltIn(s, v) }); problem != nil {
			return problem
		}
		if problem := g.checkCombinedDistances(s, side); problem != nil {
			return problem
		}
	}
	return nil
}

func (g *graphics) checkBuiltIn(s *stage, v *spirv.Varying) *Error {
	switch {
	case g.ViewMask != 0 && declares(v, spirv.BuiltInLayer):
		return g.name.Errorf("it has a ViewMask, and %v uses Layer", s).
			Remedy("use gl_ViewIndex, or Attachments.Layers in place of views").
			Rule("VUID-VkGraphicsPipelineCreateInfo-renderPass-06059")
	case g.Task != nil && s.kind == vk.ShaderStageMeshEXT && declares(v, spirv.BuiltInDrawIndex):
		return g.name.Errorf("%v uses DrawIndex, which only the task shader gets", s).
			Remedy("pass it on in the payload").
			Rule("VUID-VkGraphicsPipelineCreateInfo-pStages-09631")
	}
	l := &g.dev.state.Limits
	for _, b := range v.BuiltIns {
		var what, limit, rule string
		var most uint32
		switch b.Kind {
		case spirv.BuiltInClipDistance:
			what, limit, most = "clip distances", "maxClipDistances", l.MaxClipDistances
			rule = "VUID-RuntimeSpirv-maxClipDistances-00708"
		case spirv.BuiltInCullDistance:
			what, limit, most = "cull distances", "maxCullDistances", l.MaxCullDistances
			rule = "VUID-RuntimeSpirv-maxCullDistances-00709"
		case spirv.BuiltInSampleMask:
			what, limit, most = "words of sample mask", "maxSampleMaskWords", l.MaxSampleMaskWords
			rule = "VUID-VkPipelineShaderStageCreateInfo-maxSampleMaskWords-00711"
		}
		// GLSL declares one of each distance unasked. To use any on a device that has none takes a capability.
		if most > 0 && b.Components > uint64(most) {
			return g.name.Errorf("%v declares %d %s, and %s allows %d", s, b.Components, what, limit, most).
				Remedy("declare fewer").
				Rule(rule)
		}
	}
	return nil
}

func (g *graphics) checkCombinedDistances(s *stage, side *[]spirv.Varying) *Error {
	clipVariable, clip := spirv.FindBuiltIn(*side, spirv.BuiltInClipDistance)
	cullVariable, cull := spirv.FindBuiltIn(*side, spirv.BuiltInCullDistance)
	most := g.dev.state.Limits.MaxCombinedClipAndCullDistances
	switch {
	case clip == nil || cull == nil || most == 0 || clip.Components+cull.Components <= uint64(most):
		return nil
	case !clipVariable.Used || !cullVariable.Used:
		s.drop(side, map[uint32]bool{clipVariable.ID: !clipVariable.Used, cullVariable.ID: !cullVariable.Used})
		return nil
	}
	return g.name.Errorf("%v declares %d clip and %d cull distances, and maxCombinedClipAndCullDistances allows %d",
		s, clip.Components, cull.Components, most).
		Remedy("declare fewer").
		Rule("VUID-RuntimeSpirv-maxCombinedClipAndCullDistances-00710")
}

// checkTotalOutput bounds what a geometry or tessellation control shader writes for all of its vertices.
func (g *graphics) checkTotalOutput(s *stage, vertices uint32, limit string, most uint32) *Error {
	var total uint64
	for _, v := range s.io.Outputs {
		for _, slot := range v.Slots {
			if v.Used && slot.Patch {
				total++
			} else if v.Used {
				total += uint64(vertices)
			}
		}
		for _, b := range v.BuiltIns {
			if b.Written && b.Kind <= spirv.BuiltInCullDistance {
				total += b.Components * uint64(vertices)
			}
		}
	}
	if total > uint64(most) {
		return g.name.Errorf("%v writes %d components for its %d vertices, and %s allows %d", s, total, vertices,
			limit, most).
			Remedy("declare fewer vertices, or fewer outputs")
	}
	return nil
}
