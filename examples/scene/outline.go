package main

import (
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/vk"
)

// outlineWidth is how far the outline reaches, as a part of the object's distance.
const outlineWidth = 0.006

// outlinePass marks an object in the stencil, and then draws it a little larger where it is not marked.
// It is the end of the light pass, so that its edges are multisampled too.
type outlinePass struct {
	world      *world
	mark, draw *device.Pipeline
}

func newOutlinePass(w *world) (p *outlinePass, err error) {
	p = &outlinePass{world: w}
	o := inLightPass(w.dev, "outline", "outline.vert", "outline.frag")
	o.Depth.Compare, o.Depth.ReadOnly = vk.CompareOpAlways, true // It shows through whatever is in front.

	o.Stencil.Front = device.StencilFace{Compare: vk.CompareOpNotEqual}
	if p.draw, err = w.newPipeline(o); err != nil {
		return nil, err
	}
	o.Stencil.Front = device.StencilFace{Pass: vk.StencilOpReplace}
	o.Color[0].WriteMask = device.WriteNone
	p.mark, err = w.newPipeline(o)
	return p, err
}

func (p *outlinePass) record(f frameState, eye view, picked uint32) {
	if picked == groundObject {
		return
	}
	draw := func(pipeline *device.Pipeline, width float32) {
		m := p.world.objects[picked].Mesh
		c := p.world.seenFrom(eye)
		c.OutlineWidth = width
		p.world.bind(f, pipeline, c)
		f.DrawIndexed(m.IndexCount, 1, m.FirstIndex, 0, picked)
	}
	f.SetStencilReference(1)
	draw(p.mark, 0)
	draw(p.draw, outlineWidth)
}
