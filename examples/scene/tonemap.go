package main

import (
	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/vk"
)

// tonemapPass squeezes the light into what a screen can show.
type tonemapPass struct {
	pipeline *device.Pipeline
	layout   *bindgroup.Layout
	source   *bindgroup.Group
	// encode is 1 unless the frame's format encodes sRGB by itself.
	encode uint32
}

func newTonemapPass(w *world, frameFormat vk.Format) (*tonemapPass, error) {
	pipeline, layouts, err := w.newPipeline(device.GraphicsPipelineOptions{
		Label: "tonemap", Vertex: shader("cover.vert"), Fragment: shader("tonemap.frag"),
		Color: []device.ColorTarget{{Format: frameFormat}},
	})
	if err != nil {
		return nil, err
	}
	p := &tonemapPass{pipeline: pipeline, layout: layouts.Sets[passSet], encode: 1}
	if frameFormat == vk.FormatB8G8R8A8Srgb || frameFormat == vk.FormatR8G8B8A8Srgb {
		p.encode = 0
	}
	return p, nil
}

// readFrom makes a new group, since frames in flight may be using the last.
func (p *tonemapPass) readFrom(hdr *device.Texture) (err error) {
	p.source.Close()
	p.source, err = newGroup(p.layout, bindgroup.Texture(hdr))
	return err
}

func (p *tonemapPass) record(f frameState) {
	f.BeginClear([4]float64{})
	f.BindPipeline(p.pipeline)
	f.BindGroup(passSet, p.source)
	device.Push(f.Recorder, struct{ Encode uint32 }{p.encode})
	f.Draw(3, 1, 0, 0)
	f.EndRendering()
}
