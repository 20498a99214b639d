package device

import (
	"cmp"

	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/shaders"
	"github.com/scoria-vk/scoria/vk"
)

// GraphicsPipelineOptions describes a graphics [Pipeline]. The viewport and the scissor are set while recording.
type GraphicsPipelineOptions struct {
	Label            string
	Vertex, Fragment *shaders.Module // Fragment may be nil, to draw depth alone
	Layout           PipelineLayout
	VertexBuffers    []VertexBuffer // by binding
	Topology         Topology
	CullMode         vk.CullModeFlags
	FrontFace        vk.FrontFace
	Samples          vk.SampleCountFlags // zero means 1
	Color            []ColorTarget       // by output location
	Depth            DepthTarget
}

// Topology says how vertices make primitives.
type Topology int

// The topologies. Unlike Vulkan's, the zero value is the usual one.
const (
	TriangleList Topology = iota
	TriangleStrip
	LineList
	LineStrip
	PointList
)

var topologies = [...]vk.PrimitiveTopology{
	vk.PrimitiveTopologyTriangleList, vk.PrimitiveTopologyTriangleStrip,
	vk.PrimitiveTopologyLineList, vk.PrimitiveTopologyLineStrip, vk.PrimitiveTopologyPointList,
}

// ColorTarget is a colour attachment as a pipeline sees it.
type ColorTarget struct {
	Format vk.Format
	Blend  Blend
}

// Blend says how a fragment combines with its attachment. The zero value replaces it.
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

// CompareNever is vk.CompareOpNever, which is zero, for the fields in which zero means something else.
const CompareNever vk.CompareOp = -1

// DepthTarget is the depth attachment as a pipeline sees it. Without a Format there is none.
type DepthTarget struct {
	Format   vk.Format
	Compare  vk.CompareOp // zero means vk.CompareOpLess
	ReadOnly bool
}

// maxColorAttachments is as many as any device has.
const maxColorAttachments = 8

// passFormats must be equal between a pipeline and the pass that it draws in.
type passFormats struct {
	color   [maxColorAttachments]vk.Format
	count   int
	depth   vk.Format
	samples vk.SampleCountFlags
}

// NewGraphicsPipeline makes a graphics pipeline. It refuses shaders that disagree
// with the layout or the vertex buffers, or need a feature that is not enabled.
func (d *Device) NewGraphicsPipeline(o GraphicsPipelineOptions) (*Pipeline, error) {
	name := diag.Name{Kind: "pipeline", Label: o.Label}
	if o.Vertex == nil {
		return nil, name.Errorf("it has no vertex shader").Remedy("set Vertex")
	}
	if uint(o.Topology) >= uint(len(topologies)) || o.CullMode&^vk.CullModeFrontAndBack != 0 ||
		uint32(o.FrontFace) > 1 || uint32(o.Depth.Compare) > uint32(vk.CompareOpAlways) {
		return nil, name.Errorf("its Topology, CullMode, FrontFace or Depth.Compare has an unknown value").
			Remedy("use the constants of their types")
	}
	if err := d.state.Enter(); err != nil {
		return nil, err
	}
	defer d.state.Leave()
	p := &Pipeline{point: vk.PipelineBindPointGraphics}
	input, problem := d.vertexInput(name, p, o.VertexBuffers)
	if problem != nil {
		return nil, problem
	}
	blend, problem := d.colorOutput(name, p, &o)
	if problem != nil {
		return nil, problem
	}
	stages := []stage{{kind: vk.ShaderStageVertex, module: o.Vertex}}
	if o.Fragment != nil {
		stages = append(stages, stage{kind: vk.ShaderStageFragment, module: o.Fragment})
	}
	hasDepth := o.Depth.Format != vk.FormatUndefined
	create := func(stages []vk.PipelineShaderStageCreateInfo) ([]vk.Pipeline, vk.Result, error) {
		return d.state.VK.CreateGraphicsPipelines(d.pipelineCache, []vk.GraphicsPipelineCreateInfo{{
			Next: []vk.GraphicsPipelineCreateInfoNext{&vk.PipelineRenderingCreateInfo{
				ColorAttachmentFormats: p.formats.color[:p.formats.count], DepthAttachmentFormat: p.formats.depth,
			}},
			Stages: stages, Layout: p.layout.handle, VertexInputState: input, ColorBlendState: blend,
			InputAssemblyState: &vk.PipelineInputAssemblyStateCreateInfo{Topology: topologies[o.Topology]},
			ViewportState:      &vk.PipelineViewportStateCreateInfo{ViewportCount: 1, ScissorCount: 1},
			RasterizationState: &vk.PipelineRasterizationStateCreateInfo{
				CullMode: o.CullMode, FrontFace: o.FrontFace, LineWidth: 1,
			},
			MultisampleState: &vk.PipelineMultisampleStateCreateInfo{RasterizationSamples: p.formats.samples},
			DepthStencilState: &vk.PipelineDepthStencilStateCreateInfo{
				DepthTestEnable:  hasDepth,
				DepthWriteEnable: hasDepth && !o.Depth.ReadOnly,
				DepthCompareOp:   cmp.Or(o.Depth.Compare, vk.CompareOpLess),
			},
			DynamicState: &vk.PipelineDynamicStateCreateInfo{
				DynamicStates: []vk.DynamicState{vk.DynamicStateViewport, vk.DynamicStateScissor},
			},
		}})
	}
	return d.build(p, name, o.Layout, stages, create)
}

// colorOutput checks the attachments, and notes their formats in p.
func (d *Device) colorOutput(
	name diag.Name, p *Pipeline, o *GraphicsPipelineOptions,
) (*vk.PipelineColorBlendStateCreateInfo, *Error) {
	limits := &d.state.Limits
	if most := min(maxColorAttachments, int(limits.MaxColorAttachments)); len(o.Color) > most {
		return nil, name.Errorf("it has %d colour targets, and maxColorAttachments allows %d", len(o.Color), most).
			Remedy("use fewer")
	}
	p.formats = passFormats{count: len(o.Color), depth: o.Depth.Format, samples: cmp.Or(o.Samples, vk.SampleCount1)}
	allowed := limits.FramebufferColorSampleCounts | limits.FramebufferDepthSampleCounts
	if s := p.formats.samples; s&(s-1) != 0 || s&allowed == 0 {
		return nil, name.Errorf("it has %v, and the device allows one of %v", s, limits.FramebufferColorSampleCounts).
			Remedy("use one of those")
	}
	if o.Depth.Format != vk.FormatUndefined {
		if err := d.checkFormatFeature(name, o.Depth.Format, vk.FormatFeatureDepthStencilAttachment); err != nil {
			return nil, err.Remedy("use Device.DepthFormat")
		}
	}
	written := vk.ColorComponentR | vk.ColorComponentG | vk.ColorComponentB | vk.ColorComponentA
	if o.Fragment == nil {
		written = 0 // The colour of its fragments is undefined.
	}
	var info vk.PipelineColorBlendStateCreateInfo
	for i, target := range o.Color {
		b := target.Blend
		feature := vk.FormatFeatureColorAttachment
		if b != (Blend{}) {
			feature |= vk.FormatFeatureColorAttachmentBlend
		}
		if err := d.checkFormatFeature(name, target.Format, feature); err != nil {
			return nil, err
		}
		if b != o.Color[0].Blend && !d.state.Features["independentBlend"] {
			return nil, name.Errorf("its colour targets blend differently, which needs the feature independentBlend").
				Remedy("blend them alike")
		}
		if err := d.checkBlend(name, b); err != nil {
			return nil, err
		}
		p.formats.color[i] = target.Format
		info.Attachments = append(info.Attachments, vk.PipelineColorBlendAttachmentState{
			BlendEnable:         b != Blend{},
			SrcColorBlendFactor: b.SrcColor, DstColorBlendFactor: b.DstColor, ColorBlendOp: b.ColorOp,
			SrcAlphaBlendFactor: b.SrcAlpha, DstAlphaBlendFactor: b.DstAlpha, AlphaBlendOp: b.AlphaOp,
			ColorWriteMask: written,
		})
	}
	return &info, nil
}

func (d *Device) checkBlend(name diag.Name, b Blend) *Error {
	factor := max(uint32(b.SrcColor), uint32(b.DstColor), uint32(b.SrcAlpha), uint32(b.DstAlpha))
	op := max(uint32(b.ColorOp), uint32(b.AlphaOp))
	switch {
	case factor > uint32(vk.BlendFactorOneMinusSrc1Alpha) || op > uint32(vk.BlendOpMax):
		return name.Errorf("the blend %+v is not in Vulkan 1.0", b).Remedy("use factors and operations that are")
	case factor >= uint32(vk.BlendFactorSrc1Color) && !d.state.Features["dualSrcBlend"]:
		return name.Errorf("%v needs the feature dualSrcBlend", vk.BlendFactor(factor)).Remedy("blend with one source")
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
