package main

import (
	"context"
	"image/color"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/vk"
)

const frameSize = 64

// demo is what examples/partially_bound draws with, after the switch.
type demo struct {
	pipeline          *device.Pipeline
	layout            *bindgroup.Layout
	picture           bindgroup.Resource
	vertices, indices *device.Buffer
}

type demoConstants struct {
	Transform  [16]float32
	Viewport   [2]float32
	UseTexture uint32
}

var demoColor = color.NRGBA{10, 200, 30, 255}

func (r *rig) demo(target *device.Target) *demo {
	extras := []bindgroup.Extra{{Flags: bindgroup.PartiallyBound | bindgroup.UpdateUnusedWhilePending}}
	layouts, modules := r.layouts(bindgroup.ShaderOptions{Extras: extras}, "demo.vert", "demo.frag")
	texels := device.Bytes([]color.NRGBA{demoColor})
	texture := must(r.NewTexture(device.TextureOptions{Width: 1, Height: 1, Data: texels}))
	sampler := must(r.NewSampler(device.SamplerOptions{Filter: vk.FilterLinear}))
	vertices := []float32{-0.6928, 0.4, 1, 0, 0, 0.6928, 0.4, 0, 1, 0, 0, -0.8, 0, 0, 1}
	return &demo{
		layout:   layouts.Sets[0],
		picture:  bindgroup.TextureSampler(texture, sampler),
		vertices: r.buffer(vk.BufferUsageVertexBuffer, device.Bytes(vertices)),
		indices:  r.buffer(vk.BufferUsageIndexBuffer, device.Bytes([]uint16{0, 1, 2})),
		pipeline: must(r.NewGraphicsPipeline(device.GraphicsPipelineOptions{
			Vertex: modules[0], Fragment: modules[1], Layout: layouts.PipelineLayout(),
			VertexBuffers: []device.VertexBuffer{{Attributes: []device.VertexAttribute{
				{Format: vk.FormatR32G32Sfloat},
				{Location: 1, Format: vk.FormatR32G32B32Sfloat, Offset: 8},
			}}},
			Color: []device.ColorTarget{{Format: target.Format()}},
			Depth: device.DepthTarget{Format: target.DepthFormat()},
		})),
	}
}

func demoFrame(r *rig) pair {
	ctx := context.Background()
	target := must(r.NewTarget(device.TargetOptions{Width: frameSize, Height: frameSize, Depth: true}))
	d := r.demo(target)
	first := must(target.Begin(ctx))
	constants := &demoConstants{
		Transform:  [16]float32{0: 1, 5: 1, 10: 1, 15: 1},
		Viewport:   [2]float32{frameSize, frameSize},
		UseTexture: 1,
	}
	wrap := func(draw func()) side {
		return side{1, timed(draw), func() {
			check(first.Color.Write(device.Region{}, make([]byte, 4*frameSize*frameSize)))
			check(r.Wait(ctx))
			draw()
			expect(r, "the middle pixel", must(target.Image(ctx)).NRGBAAt(frameSize/2, frameSize/2), demoColor)
		}}
	}
	group := groupOf(d.layout, d.picture)
	ours := func() {
		frame := must(target.Begin(ctx))
		frame.BeginClear([4]float64{0.3, 0.3, 0.3, 1})
		frame.BindPipeline(d.pipeline)
		frame.BindGroup(0, group)
		device.Push(frame.Recorder, *constants)
		frame.BindVertexBuffer(0, d.vertices, 0)
		frame.BindIndexBuffer(d.indices, 0, vk.IndexTypeUint16)
		frame.DrawIndexed(3, 1, 0, 0, 0)
		frame.EndRendering()
		check(must(frame.Submit()).Wait(ctx))
	}
	inC := r.newCRecorder().frame(d, groupOf(d.layout, d.picture).Handle(), first.Color, first.Depth)
	return pair{ours: wrap(ours), baseline: wrap(func() { inC(constants) })}
}
