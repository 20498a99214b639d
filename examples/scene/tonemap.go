package main

import (
	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/vk"
)

// tonemapPass squeezes the light into what a screen can show.
type tonemapPass struct {
	table     *bindgroup.Table
	pipeline  *device.Pipeline
	constants tonemapConstants
}

// tonemapConstants is Constants in shaders/tonemap.frag.
type tonemapConstants struct {
	HDR bindgroup.TextureHandle
	// Encode is 1 unless the frame's format encodes sRGB by itself.
	Encode uint32
}

func newTonemapPass(w *world, frameFormat vk.Format) (*tonemapPass, error) {
	pipeline, err := w.newPipeline(device.GraphicsPipelineOptions{
		Label: "tonemap", Vertex: shader("cover.vert"), Fragment: shader("tonemap.frag"),
		Color: []device.ColorTarget{{Format: frameFormat}},
	})
	if err != nil {
		return nil, err
	}
	p := &tonemapPass{table: w.table, pipeline: pipeline, constants: tonemapConstants{Encode: 1}}
	if frameFormat == vk.FormatB8G8R8A8Srgb || frameFormat == vk.FormatR8G8B8A8Srgb {
		p.constants.Encode = 0
	}
	return p, nil
}

// readFrom changes the source. Frames in flight still read the last one.
func (p *tonemapPass) readFrom(hdr *device.Texture) (err error) {
	if p.constants.HDR != 0 {
		return p.table.Replace(p.constants.HDR, bindgroup.Texture(hdr))
	}
	p.constants.HDR, err = p.table.AddTexture(hdr)
	return err
}

func (p *tonemapPass) record(f frameState) {
	f.BeginClear([4]float64{})
	f.BindPipeline(p.pipeline)
	f.BindGroup(0, p.table)
	device.Push(f.Recorder, p.constants)
	f.Draw(3, 1, 0, 0)
	f.EndRendering()
}
