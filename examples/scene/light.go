package main

import (
	"errors"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/vk"
)

// Every device can render to this format with this many samples.
const hdrFormat, samples = vk.FormatR16G16B16A16Sfloat, vk.SampleCount4

// haze is HAZE in shaders/light.frag.
var haze = [4]float64{0.05, 0.07, 0.13, 1}

// lightPass draws the world in sunlight. Its values are linear, and may be above 1.
type lightPass struct {
	world    *world
	pipeline *device.Pipeline
	draws    *drawList
	sun      bindgroup.BufferHandle
	// The samples of color and depth last only for the pass, which resolves color to hdr.
	color, depth, hdr *device.Texture
}

// sunlight is Sun in shaders/light.frag.
type sunlight struct {
	ToShadow  mat4
	Direction vec3
	ShadowMap bindgroup.DepthHandle
	Comparer  bindgroup.CompareSamplerHandle
	_         [3]uint32
}

// inLightPass returns the options that every pipeline of the pass shares.
func inLightPass(dev *device.Device, label, vertex, fragment string) device.GraphicsPipelineOptions {
	return device.GraphicsPipelineOptions{
		Label: label, Vertex: shader(vertex), Fragment: shader(fragment),
		VertexBuffers: vertexBuffers, CullMode: vk.CullModeBack, Samples: samples,
		Color:   []device.ColorTarget{{Format: hdrFormat}},
		Depth:   device.DepthTarget{Format: dev.DepthStencilFormat()},
		Stencil: device.StencilTarget{Format: dev.DepthStencilFormat()},
	}
}

func newLightPass(w *world, cull *cullPass, shadow *shadowPass) (p *lightPass, err error) {
	p = &lightPass{world: w}
	if p.pipeline, err = w.newPipeline(inLightPass(w.dev, "light", "light.vert", "light.frag")); err != nil {
		return nil, err
	}
	if p.sun, err = addSun(w, shadow.depth); err != nil {
		return nil, err
	}
	p.draws, err = cull.newList("light draws")
	return p, err
}

// addSun puts the shadow map in the table, and a buffer that holds its handle.
func addSun(w *world, shadowMap *device.Texture) (bindgroup.BufferHandle, error) {
	// It compares a depth with four texels, and blends the answers.
	sampler, err := w.dev.NewSampler(device.SamplerOptions{
		Filter: vk.FilterLinear, Compare: vk.CompareOpLessOrEqual,
		AddressMode: vk.SamplerAddressModeClampToBorder, BorderColor: vk.BorderColorFloatOpaqueWhite,
	})
	if err != nil {
		return 0, err
	}
	sun := sunlight{ToShadow: sunView().ToClip, Direction: toSun}
	if sun.Comparer, err = w.table.AddCompareSampler(sampler); err != nil {
		return 0, err
	}
	if sun.ShadowMap, err = w.table.AddDepth(shadowMap); err != nil {
		return 0, err
	}
	return w.addData("sun", device.Bytes([]sunlight{sun}))
}

// fit gives the textures the frame's size, and reports that they are new.
func (p *lightPass) fit(width, height int) (resized bool, err error) {
	if p.hdr != nil {
		if w, h := p.hdr.Size(); w == width && h == height {
			return false, nil
		}
	}
	replace := func(t **device.Texture, format vk.Format, count vk.SampleCountFlags, usage vk.ImageUsageFlags) (err error) {
		(*t).Close() // The frames in flight keep it for as long as they need.
		*t, err = p.world.dev.NewTexture(device.TextureOptions{
			Width: width, Height: height, Format: format, Samples: count, Usage: usage,
		})
		return err
	}
	const transient = vk.ImageUsageTransientAttachment
	return true, errors.Join(
		replace(&p.color, hdrFormat, samples, vk.ImageUsageColorAttachment|transient),
		replace(&p.depth, p.world.dev.DepthStencilFormat(), samples, vk.ImageUsageDepthStencilAttachment|transient),
		replace(&p.hdr, hdrFormat, vk.SampleCount1, vk.ImageUsageColorAttachment|vk.ImageUsageSampled),
	)
}

// begin draws the world, and leaves the pass open for the outline.
func (p *lightPass) begin(f frameState, eye view) {
	f.BeginRendering(device.Attachments{
		Color:   []device.ColorAttachment{{Texture: p.color, Clear: haze, Resolve: p.hdr}},
		Depth:   &device.DepthAttachment{Texture: p.depth},
		Stencil: &device.StencilAttachment{Texture: p.depth},
	})
	c := p.world.seenFrom(eye)
	c.Sun = p.sun
	p.world.bind(f, p.pipeline, c)
	p.draws.draw(f)
}
