package device

import (
	"slices"

	"github.com/scoria-vk/scoria/internal/spirv"
	"github.com/scoria-vk/scoria/vk"
)

const capabilityInterpolationFunction = 52

// checkPortability refuses what a device of the portability subset, such as a Mac, may lack and no other does.
// The rules on vertex buffers are with those.
func (g *graphics) checkPortability() *Error {
	if !g.dev.state.Extensions[vk.KHRPortabilitySubsetExtensionName] {
		return nil
	}
	hasMode := func(mode uint32) bool {
		return g.modesOf(vk.ShaderStageTessellationControl).Has(mode) ||
			g.modesOf(vk.ShaderStageTessellationEvaluation).Has(mode)
	}
	interpolates := func(s stage) bool { return s.code.DeclaresCapability(capabilityInterpolationFunction) }
	isAlpha := func(f vk.BlendFactor) bool {
		return f == vk.BlendFactorConstantAlpha || f == vk.BlendFactorOneMinusConstantAlpha
	}
	const constantAlpha, constantColor = "the constant alpha as a factor of colour", "use the constant colour"
	for _, c := range []struct {
		wanted                      bool
		feature, what, remedy, rule string
	}{{
		g.PolygonMode == vk.PolygonModePoint, "pointPolygons", g.PolygonMode.String(), "draw a PointList",
		"VUID-VkPipelineRasterizationStateCreateInfo-pointPolygons-04458",
	}, {
		slices.ContainsFunc(g.Color, func(t ColorTarget) bool { return isAlpha(t.Blend.SrcColor) }),
		"constantAlphaColorBlendFactors", constantAlpha, constantColor,
		"VUID-VkPipelineColorBlendAttachmentState-constantAlphaColorBlendFactors-04454",
	}, {
		slices.ContainsFunc(g.Color, func(t ColorTarget) bool { return isAlpha(t.Blend.DstColor) }),
		"constantAlphaColorBlendFactors", constantAlpha, constantColor,
		"VUID-VkPipelineColorBlendAttachmentState-constantAlphaColorBlendFactors-04455",
	}, {
		hasMode(spirv.ModeIsolines), "tessellationIsolines", "tessellation into isolines", "divide quads",
		"VUID-RuntimeSpirv-tessellationShader-06326",
	}, {
		hasMode(spirv.ModePointMode), "tessellationPointMode", "tessellation into points", "leave out point_mode",
		"VUID-RuntimeSpirv-tessellationShader-06327",
	}, {
		slices.ContainsFunc(g.stages, interpolates), "shaderSampleRateInterpolationFunctions",
		"an interpolateAt function", "declare the input as centroid or sample",
		"VUID-RuntimeSpirv-shaderSampleRateInterpolationFunctions-06325",
	}} {
		if c.wanted && g.dev.state.SubsetLacks(c.feature) {
			return g.name.Errorf("%s needs the feature %s, which the device lacks", c.what, c.feature).
				Remedy("%s", c.remedy).
				Rule(c.rule)
		}
	}
	return nil
}
