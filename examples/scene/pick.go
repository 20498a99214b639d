package main

import (
	"context"
	"encoding/binary"

	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/vk"
)

// pickPass draws the objects' numbers to one pixel, as seen through the pixel under the cursor.
// The answer comes a frame or two later, and the CPU never waits for it.
type pickPass struct {
	world         *world
	pipeline      *device.Pipeline
	draws         *drawList
	number, depth *device.Texture
	asked         []*device.Readback // oldest first
	picked        uint32
}

func newPickPass(w *world, cull *cullPass) (p *pickPass, err error) {
	p = &pickPass{world: w}
	p.pipeline, err = w.newPipeline(device.GraphicsPipelineOptions{
		Label: "pick", Vertex: shader("place.vert"), Fragment: shader("pick.frag"),
		VertexBuffers: vertexBuffers, CullMode: vk.CullModeBack,
		Color: []device.ColorTarget{{Format: vk.FormatR32Uint}},
		Depth: device.DepthTarget{Format: w.dev.DepthFormat()},
	})
	if err != nil {
		return nil, err
	}
	pixel := device.TextureOptions{Width: 1, Height: 1, Format: vk.FormatR32Uint, Usage: vk.ImageUsageColorAttachment}
	if p.number, err = w.dev.NewTexture(pixel); err != nil {
		return nil, err
	}
	pixel.Format, pixel.Usage = w.dev.DepthFormat(), vk.ImageUsageDepthStencilAttachment
	if p.depth, err = w.dev.NewTexture(pixel); err != nil {
		return nil, err
	}
	p.draws, err = cull.newList("pick draws")
	return p, err
}

func (p *pickPass) record(f frameState, cursor view) {
	f.BeginRendering(device.Attachments{
		Color: []device.ColorAttachment{{Texture: p.number, Clear: [4]float64{groundObject}}},
		Depth: &device.DepthAttachment{Texture: p.depth, Discard: true},
	})
	p.world.bind(f, p.pipeline, p.world.seenFrom(cursor))
	p.draws.draw(f)
	f.EndRendering()
	p.asked = append(p.asked, f.ReadTexture(p.number, device.Region{}))
}

// collect takes the answers that are there already.
func (p *pickPass) collect(ctx context.Context) error {
	for len(p.asked) > 0 && p.asked[0].Done() {
		data, err := p.asked[0].Wait(ctx)
		if err != nil {
			return err
		}
		p.picked, p.asked = min(binary.NativeEndian.Uint32(data), objectCount-1), p.asked[1:]
	}
	return nil
}
