package device

import (
	"cmp"
	"slices"

	"github.com/scoria-vk/scoria/vk"
)

// ColorTarget is a colour attachment as a pipeline sees it.
type ColorTarget struct {
	Format vk.Format
	Blend  Blend
	// WriteMask is the components that are written. Zero means all; see [WriteNone].
	WriteMask vk.ColorComponentFlags
}

// WriteNone as a WriteMask leaves the attachment alone.
const WriteNone vk.ColorComponentFlags = 1 << 30

const allComponents = vk.ColorComponentR | vk.ColorComponentG | vk.ColorComponentB | vk.ColorComponentA

// Blend says how a fragment combines with its attachment. The zero value replaces it.
// The constant factors take [Recorder.SetBlendConstants], and those of Src1 the shader's output with index 1.
type Blend struct {
	SrcColor, DstColor, SrcAlpha, DstAlpha vk.BlendFactor
	ColorOp, AlphaOp                       vk.BlendOp
}

// BlendAlpha draws a colour with straight alpha over the attachment.
func BlendAlpha() Blend {
	b := BlendPremultiplied()
	b.SrcColor = vk.BlendFactorSrcAlpha
	return b
}

// BlendPremultiplied draws a colour that is multiplied by its alpha over the attachment.
func BlendPremultiplied() Blend {
	return Blend{
		SrcColor: vk.BlendFactorOne, DstColor: vk.BlendFactorOneMinusSrcAlpha,
		SrcAlpha: vk.BlendFactorOne, DstAlpha: vk.BlendFactorOneMinusSrcAlpha,
	}
}

func (b Blend) hasFactorFrom(first, last vk.BlendFactor) bool {
	factors := []vk.BlendFactor{b.SrcColor, b.DstColor, b.SrcAlpha, b.DstAlpha}
	return slices.ContainsFunc(factors, func(f vk.BlendFactor) bool { return first <= f && f <= last })
}

func (b Blend) isDual() bool {
	return b.hasFactorFrom(vk.BlendFactorSrc1Color, vk.BlendFactorOneMinusSrc1Alpha)
}

func (g *graphics) outputColor() *Error {
	p := g.pipeline
	if most := min(maxColorAttachments, int(g.dev.state.Limits.MaxColorAttachments)); len(g.Color) > most {
		return g.name.Errorf("it has %d colour targets, and maxColorAttachments allows %d", len(g.Color), most).
			Remedy("use fewer").
			Rule("VUID-VkPipelineRenderingCreateInfo-colorAttachmentCount-09533")
	}
	p.formats.count = len(g.Color)
	var states []vk.PipelineColorBlendAttachmentState
	for i, target := range g.Color {
		if problem := cmp.Or(g.checkTarget(target), g.checkBlend(target.Blend)); problem != nil {
			return problem
		}
		b, written := target.Blend, cmp.Or(target.WriteMask, allComponents)&allComponents
		if g.Fragment == nil {
			written = 0 // The colour of its fragments is undefined.
		}
		p.formats.color[i] = target.Format
		if b.hasFactorFrom(vk.BlendFactorConstantColor, vk.BlendFactorOneMinusConstantAlpha) {
			p.usesBlendConstants = true
		}
		states = append(states, vk.PipelineColorBlendAttachmentState{
			BlendEnable:         b != Blend{},
			SrcColorBlendFactor: b.SrcColor, DstColorBlendFactor: b.DstColor, ColorBlendOp: b.ColorOp,
			SrcAlphaBlendFactor: b.SrcAlpha, DstAlphaBlendFactor: b.DstAlpha, AlphaBlendOp: b.AlphaOp,
			ColorWriteMask: written,
		})
		if states[i] != states[0] && !g.dev.state.Features["independentBlend"] {
			return g.need("independentBlend", "a difference in Blend or WriteMask between colour targets",
				"VUID-VkPipelineColorBlendStateCreateInfo-pAttachments-00605")
		}
	}
	g.info.ColorBlendState = &vk.PipelineColorBlendStateCreateInfo{Attachments: states}
	return nil
}

func (g *graphics) checkTarget(target ColorTarget) *Error {
	if target.WriteMask != WriteNone && target.WriteMask&^allComponents != 0 {
		return g.name.Errorf("the WriteMask %v has an unknown value", target.WriteMask).
			Remedy("use some of vk.ColorComponentR, G, B and A, or WriteNone alone")
	}
	const rule, blendRule = "VUID-VkGraphicsPipelineCreateInfo-renderPass-06582",
		"VUID-VkGraphicsPipelineCreateInfo-renderPass-06062"
	problem := g.checkFormatFeature(target.Format, vk.FormatFeatureColorAttachment, rule)
	if problem == nil && target.Blend != (Blend{}) {
		return g.checkFormatFeature(target.Format, vk.FormatFeatureColorAttachmentBlend, blendRule)
	}
	return problem
}

func (g *graphics) checkBlend(b Blend) *Error {
	factor := max(uint32(b.SrcColor), uint32(b.DstColor), uint32(b.SrcAlpha), uint32(b.DstAlpha))
	op := max(uint32(b.ColorOp), uint32(b.AlphaOp))
	switch {
	case factor > uint32(vk.BlendFactorOneMinusSrc1Alpha) || op > uint32(vk.BlendOpMax):
		return g.name.Errorf("the blend %+v is not in Vulkan 1.0", b).Remedy("use factors and operations that are")
	case b.isDual():
		return g.need("dualSrcBlend", vk.BlendFactor(factor).String(),
			"VUID-VkPipelineColorBlendAttachmentState-srcColorBlendFactor-00608")
	}
	return nil
}

func (g *graphics) checkFormatFeature(f vk.Format, feature vk.FormatFeatureFlags, rule string) *Error {
	if _, err := describeFormat(g.name, f); err != nil {
		return err
	}
	if g.dev.formatFeatures(f)&feature == 0 {
		return g.name.Errorf("the device does not have %v for %v", feature, f).Remedy("use another format").Rule(rule)
	}
	return nil
}
