package device

import (
	"cmp"
	"slices"

	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/internal/spirv"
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

func (g *graphics) outputColor() *Error {
	p := g.pipeline
	if most := min(maxColorAttachments, int(g.dev.state.Limits.MaxColorAttachments)); len(g.Color) > most {
		return g.name.Errorf("it has %d colour targets, and maxColorAttachments allows %d", len(g.Color), most).
			Remedy("use fewer")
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
	feature := vk.FormatFeatureColorAttachment
	if target.Blend != (Blend{}) {
		feature |= vk.FormatFeatureColorAttachmentBlend
	}
	return g.dev.checkFormatFeature(g.name, target.Format, feature)
}

func (g *graphics) checkBlend(b Blend) *Error {
	factor := max(uint32(b.SrcColor), uint32(b.DstColor), uint32(b.SrcAlpha), uint32(b.DstAlpha))
	op := max(uint32(b.ColorOp), uint32(b.AlphaOp))
	dual := factor >= uint32(vk.BlendFactorSrc1Color)
	constantAlpha := Blend{SrcColor: b.SrcColor, DstColor: b.DstColor}.
		hasFactorFrom(vk.BlendFactorConstantAlpha, vk.BlendFactorOneMinusConstantAlpha)
	switch {
	case factor > uint32(vk.BlendFactorOneMinusSrc1Alpha) || op > uint32(vk.BlendOpMax):
		return g.name.Errorf("the blend %+v is not in Vulkan 1.0", b).Remedy("use factors and operations that are")
	case dual && !g.dev.state.Features["dualSrcBlend"]:
		return g.need("dualSrcBlend", vk.BlendFactor(factor).String(),
			"VUID-VkPipelineColorBlendAttachmentState-srcColorBlendFactor-00608")
	case dual:
		if problem := g.checkDualSourceOutputs(); problem != nil {
			return problem
		}
	}
	if constantAlpha {
		return g.needIfPortable("constantAlphaColorBlendFactors", "the constant alpha as a factor of colour",
			"VUID-VkPipelineColorBlendAttachmentState-constantAlphaColorBlendFactors-04454")
	}
	return nil
}

func (g *graphics) checkDualSourceOutputs() *Error {
	if g.Fragment == nil {
		return nil
	}
	fragment, most := &g.stages[len(g.stages)-1], g.dev.state.Limits.MaxFragmentDualSrcAttachments
	if problem := fragment.read(g.name); problem != nil {
		return problem
	}
	if location := fragment.code.HighestOutput(spirv.ModelFragment, fragment.entry.Name); location >= most {
		return g.name.Errorf("it blends two sources and has an output at location %d, and maxFragmentDualSrcAttachments is %d",
			location, most).
			Remedy("write the other outputs in another draw").
			Rule("VUID-vkCmdDraw-maxFragmentDualSrcAttachments-09239")
	}
	return nil
}

func (d *Device) checkFormatFeature(name diag.Name, f vk.Format, features vk.FormatFeatureFlags) *Error {
	if _, err := describeFormat(name, f); err != nil {
		return err
	}
	if missing := features &^ d.formatFeatures(f); missing != 0 {
		return name.Errorf("the device does not have %v for %v", missing, f).Remedy("use another format")
	}
	return nil
}
