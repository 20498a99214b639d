package device

import (
	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/shaders"
	"github.com/scoria-vk/scoria/vk"
)

// GraphicsPipelineOptions describes a graphics [Pipeline]. The viewport, the scissor,
// the stencil reference and the blend constants are set while recording.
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
	Stencil          StencilTarget

	// PrimitiveRestart has the largest index of its type start a new strip.
	PrimitiveRestart bool
	PolygonMode      vk.PolygonMode
	// AlphaToCoverage has the alpha of output 0 choose how many of a pixel's samples are covered.
	AlphaToCoverage bool
	// SampleMask has a bit for each sample that may be covered. Zero means all.
	SampleMask uint32
	// ViewMask must be that of the pass; see [Attachments].
	ViewMask uint32

	// The tessellation stages come together, and take a PatchList of PatchControlPoints vertices each.
	TessellationControl, TessellationEvaluation *shaders.Module
	PatchControlPoints                          int
	Geometry                                    *shaders.Module
	// Mesh, with or without Task, replaces every stage but Fragment. Draw it with [Recorder.DrawMeshTasks].
	// They need the features meshShader and taskShader.
	Task, Mesh *shaders.Module

	// Edit, if set, may change the create info just before the driver gets it. Its changes are not
	// checked, and must leave true what these options say of the layout, the shaders and the attachments.
	Edit func(*vk.GraphicsPipelineCreateInfo)
}

// NewGraphicsPipeline makes a graphics pipeline. It refuses shaders that disagree
// with one another, the layout, the vertex buffers or the targets, or need what the device lacks.
func (d *Device) NewGraphicsPipeline(o GraphicsPipelineOptions) (*Pipeline, error) {
	name := diag.Name{Kind: "pipeline", Label: o.Label}
	stages, problem := graphicsStages(name, &o)
	if problem != nil {
		return nil, problem
	}
	if err := d.state.Enter(); err != nil {
		return nil, err
	}
	defer d.state.Leave()
	g := &graphics{dev: d, name: name, GraphicsPipelineOptions: &o, stages: stages}
	g.pipeline = &Pipeline{point: vk.PipelineBindPointGraphics, viewMask: o.ViewMask}
	for _, step := range []func() *Error{
		g.readStages, g.assemble, g.rasterize, g.multisample, g.testDepthAndStencil, g.outputColor, g.checkViews,
		g.checkPortability, g.sizePoints, g.link, g.checkMeshMemory, g.checkOutputs,
	} {
		if problem := step(); problem != nil {
			return nil, problem
		}
	}
	return d.build(g.pipeline, name, o.Layout, stages, g.create)
}

// graphics is a graphics pipeline in the making. Each step checks some options, and fills in their part of info.
type graphics struct {
	*GraphicsPipelineOptions
	dev      *Device
	name     diag.Name
	stages   []stage
	pipeline *Pipeline
	info     vk.GraphicsPipelineCreateInfo
}

// need refuses something if the device lacks a feature.
func (g *graphics) need(feature, what, rule string) *Error {
	if g.dev.state.Features[feature] {
		return nil
	}
	return g.name.Errorf("%s needs the feature %s", what, feature).
		Remedy("ask for it in Options.Optional, and do without where Device.Enabled says that it is off").
		Rule(rule)
}

func (g *graphics) create(stages []vk.PipelineShaderStageCreateInfo) ([]vk.Pipeline, vk.Result, error) {
	p, info := g.pipeline, &g.info
	info.Stages, info.Layout = stages, p.layout.handle
	info.Next = []vk.GraphicsPipelineCreateInfoNext{&vk.PipelineRenderingCreateInfo{
		ViewMask:               p.viewMask,
		ColorAttachmentFormats: append([]vk.Format(nil), p.formats.color[:p.formats.count]...),
		DepthAttachmentFormat:  p.formats.depth, StencilAttachmentFormat: p.formats.stencil,
	}}
	info.ViewportState = &vk.PipelineViewportStateCreateInfo{ViewportCount: 1, ScissorCount: 1}
	dynamic := []vk.DynamicState{vk.DynamicStateViewport, vk.DynamicStateScissor}
	if p.testsStencil {
		dynamic = append(dynamic, vk.DynamicStateStencilReference)
	}
	if p.usesBlendConstants {
		dynamic = append(dynamic, vk.DynamicStateBlendConstants)
	}
	info.DynamicState = &vk.PipelineDynamicStateCreateInfo{DynamicStates: dynamic}
	if g.Edit != nil {
		g.Edit(info)
	}
	if problem := g.checkAttachments(); problem != nil {
		return nil, 0, problem
	}
	return g.dev.state.VK.CreateGraphicsPipelines(g.dev.pipelineCache, []vk.GraphicsPipelineCreateInfo{*info})
}
