package device

import (
	"cmp"

	"github.com/scoria-vk/scoria/vk"
)

// CompareNever is vk.CompareOpNever, which is zero, for the fields in which zero means something else.
const CompareNever vk.CompareOp = -1

// DepthTarget is the depth attachment as a pipeline sees it. Without a Format there is none.
type DepthTarget struct {
	Format   vk.Format
	Compare  vk.CompareOp // zero means vk.CompareOpLess
	ReadOnly bool
	Bias     DepthBias
	// Clamp draws what is beyond the near or far plane as if it were on it.
	Clamp bool
}

// DepthBias is added to each fragment's depth, as a shadow map needs.
type DepthBias struct {
	Constant float32 // in the least steps that the format can tell apart
	Slope    float32 // times the change in depth from one pixel to the next
	Clamp    float32 // bounds their sum, unless it is zero
}

// StencilTarget is the stencil attachment as a pipeline sees it. Without a Format there is none.
// Points and lines face the front. The reference is set by [Recorder.SetStencilReference].
type StencilTarget struct {
	Format      vk.Format
	Front, Back StencilFace
}

// StencilFace is the stencil test of the triangles that face one way. The zero value always passes, and changes nothing.
type StencilFace struct {
	Compare vk.CompareOp // of the reference with the stored value; zero means vk.CompareOpAlways
	// What becomes of the stored value when this test fails, when only the depth test does, and when both pass.
	Fail, DepthFail, Pass vk.StencilOp
	// The bits that are compared, and written. Zero means all.
	CompareMask, WriteMask uint8
}

func (f StencilFace) writes() bool { return f.Fail|f.DepthFail|f.Pass != vk.StencilOpKeep }

func (f StencilFace) known() bool {
	return knownCompare(f.Compare) &&
		max(uint32(f.Fail), uint32(f.DepthFail), uint32(f.Pass)) <= uint32(vk.StencilOpDecrementAndWrap)
}

func (f StencilFace) state() vk.StencilOpState {
	return vk.StencilOpState{
		FailOp: f.Fail, DepthFailOp: f.DepthFail, PassOp: f.Pass, CompareOp: compareOr(f.Compare, vk.CompareOpAlways),
		CompareMask: uint32(cmp.Or(f.CompareMask, 0xff)), WriteMask: uint32(cmp.Or(f.WriteMask, 0xff)),
	}
}

func knownCompare(op vk.CompareOp) bool { return op >= CompareNever && op <= vk.CompareOpAlways }

// compareOr returns what Vulkan takes for a field whose zero means usual.
func compareOr(op, usual vk.CompareOp) vk.CompareOp { return max(cmp.Or(op, usual), vk.CompareOpNever) }

func (g *graphics) testDepthAndStencil() *Error {
	p, depth, stencil := g.pipeline, g.Depth, g.Stencil
	hasDepth, hasStencil := depth.Format != vk.FormatUndefined, stencil.Format != vk.FormatUndefined
	p.formats.depth, p.formats.stencil = depth.Format, stencil.Format
	p.testsStencil = stencil.Front != StencilFace{} || stencil.Back != StencilFace{}
	if hasDepth && !depth.ReadOnly {
		p.writesAspects |= vk.ImageAspectDepth
	}
	if stencil.Front.writes() || stencil.Back.writes() {
		p.writesAspects |= vk.ImageAspectStencil
	}
	switch {
	case !knownCompare(depth.Compare) || !stencil.Front.known() || !stencil.Back.known():
		return g.name.Errorf("its Depth.Compare, or a stencil test, has an unknown value").
			Remedy("use the constants of their types")
	case p.testsStencil && !hasStencil:
		return g.name.Errorf("it has a stencil test, and no Stencil.Format").Remedy("use Device.DepthStencilFormat")
	case hasDepth && hasStencil && depth.Format != stencil.Format:
		return g.name.Errorf("its depth is %v, and its stencil %v", depth.Format, stencil.Format).
			Remedy("give both the format of Device.DepthStencilFormat").
			Rule("VUID-VkGraphicsPipelineCreateInfo-renderPass-06589")
	}
	front, back := stencil.Front.state(), stencil.Back.state()
	g.info.DepthStencilState = &vk.PipelineDepthStencilStateCreateInfo{
		DepthTestEnable:   hasDepth,
		DepthWriteEnable:  p.writesAspects&vk.ImageAspectDepth != 0,
		DepthCompareOp:    compareOr(depth.Compare, vk.CompareOpLess),
		StencilTestEnable: p.testsStencil, Front: front, Back: back,
	}
	return cmp.Or(
		g.checkAspect(depth.Format, vk.ImageAspectDepth, "use Device.DepthFormat",
			"VUID-VkGraphicsPipelineCreateInfo-renderPass-06585", "VUID-VkGraphicsPipelineCreateInfo-renderPass-06587"),
		g.checkAspect(stencil.Format, vk.ImageAspectStencil, "use Device.DepthStencilFormat",
			"VUID-VkGraphicsPipelineCreateInfo-renderPass-06586", "VUID-VkGraphicsPipelineCreateInfo-renderPass-06588"),
	)
}

func (g *graphics) checkAspect(value vk.Format, aspect vk.ImageAspectFlags, remedy, featureRule, rule string) *Error {
	if value == vk.FormatUndefined {
		return nil
	}
	if problem := g.checkFormatFeature(value, vk.FormatFeatureDepthStencilAttachment, featureRule); problem != nil {
		return problem.Remedy("%s", remedy)
	}
	if f, _ := describeFormat(g.name, value); f.aspects&aspect == 0 {
		return g.name.Errorf("%v has no %v", value, aspect).Remedy("%s", remedy).Rule(rule)
	}
	return nil
}
