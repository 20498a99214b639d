package main

import (
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/vk"
)

const shadowSize, shadowFormat = 2048, vk.FormatD16Unorm

// shadowPass draws the depth of the world from the sun. Whatever is further than that is in shadow.
type shadowPass struct {
	world    *world
	pipeline *device.Pipeline
	draws    *drawList
	depth    *device.Texture
}

func newShadowPass(w *world, cull *cullPass) (p *shadowPass, err error) {
	p = &shadowPass{world: w}
	p.pipeline, err = w.newPipeline(device.GraphicsPipelineOptions{
		Label: "shadow", Vertex: shader("place.vert"), VertexBuffers: vertexBuffers, CullMode: vk.CullModeBack,
		// Without the bias, rounding would put a lit surface in its own shadow.
		Depth: device.DepthTarget{Format: shadowFormat, Bias: device.DepthBias{Constant: 8, Slope: 3}},
	})
	if err != nil {
		return nil, err
	}
	p.depth, err = w.dev.NewTexture(device.TextureOptions{
		Label: "shadow map", Width: shadowSize, Height: shadowSize, Format: shadowFormat,
		Usage: vk.ImageUsageDepthStencilAttachment | vk.ImageUsageSampled,
	})
	if err != nil {
		return nil, err
	}
	p.draws, err = cull.newList("shadow draws")
	return p, err
}

func (p *shadowPass) record(f frameState, sun view) {
	f.BeginRendering(device.Attachments{Depth: &device.DepthAttachment{Texture: p.depth}})
	p.world.bind(f, p.pipeline, p.world.seenFrom(sun))
	p.draws.draw(f)
	f.EndRendering()
}
