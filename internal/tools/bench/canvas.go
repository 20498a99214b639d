package main

import (
	"context"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/vk"
)

// canvas is one pixel, to which every draw adds a value. The sum shows that all were made with the right state.
type canvas struct {
	rig      *rig
	pixel    *device.Texture
	recorder *device.Recorder
	c        cRecorder
}

func (r *rig) canvas() *canvas {
	return &canvas{
		rig: r,
		pixel: must(r.NewTexture(device.TextureOptions{
			Width: 1, Height: 1, Format: vk.FormatR32Sfloat, Usage: vk.ImageUsageColorAttachment,
		})),
		recorder: must(r.NewRecorder(device.RecorderOptions{})),
		c:        r.newCRecorder(),
	}
}

// addingPipeline completes options, to draw points that add to a canvas.
func (r *rig) addingPipeline(options device.GraphicsPipelineOptions) *device.Pipeline {
	add := device.Blend{SrcColor: vk.BlendFactorOne, DstColor: vk.BlendFactorOne}
	options.Topology = device.PointList
	options.Color = []device.ColorTarget{{Format: vk.FormatR32Sfloat, Blend: add}}
	return must(r.NewGraphicsPipeline(options))
}

// pointPipeline is an addingPipeline that needs no vertices.
func (r *rig) pointPipeline(fragment string, options bindgroup.ShaderOptions) (*device.Pipeline, *bindgroup.Layouts) {
	layouts, modules := r.layouts(options, "point.vert", fragment)
	pipeline := r.addingPipeline(device.GraphicsPipelineOptions{
		Vertex: modules[0], Fragment: modules[1], Layout: layouts.PipelineLayout(),
	})
	return pipeline, layouts
}

func (c *canvas) beginPass() {
	c.recorder.BeginRendering(device.Attachments{Color: []device.ColorAttachment{{Texture: c.pixel}}})
}

func (c *canvas) expectSum(sum float32) {
	got := []float32{0}
	copy(device.Bytes(got), must(c.pixel.Read(context.Background(), device.Region{})))
	expect(c.rig, "the sum of the draws", got[0], sum)
}

// ours times a whole recording of one pass, and its Discard. Wherever Scoria resets the command pool, that is inside.
func (c *canvas) ours(units int, sum float32, draw func(*device.Recorder)) side {
	record := func() {
		c.beginPass()
		draw(c.recorder)
		c.recorder.EndRendering()
		check(c.recorder.Err())
	}
	run := timed(func() {
		record()
		c.recorder.Discard()
	})
	return side{units, run, func() {
		record()
		must(c.recorder.Submit())
		c.expectSum(sum)
	}}
}

// inC times the same span in C, from the reset of the pool on. Neither side ends its command buffer.
func (c *canvas) inC(units int, sum float32, draw func(cRecorder)) side {
	view := c.pixel.ViewHandle()
	record := func() {
		c.c.beginPass(view)
		draw(c.c)
		c.c.endPass()
	}
	return side{units, timed(record), func() {
		record()
		// Another goroutine may be verifying too.
		check(c.rig.WithQueue(func(vk.Queue, uint32) error {
			c.c.submitAndWait()
			return nil
		}))
		c.expectSum(sum)
	}}
}

// evenAndOdd returns uniform buffers that hold 1 and 2, for bound.frag.
func (r *rig) evenAndOdd() (resources []bindgroup.Resource, infos []vk.DescriptorBufferInfo) {
	for _, value := range []float32{1, 2} {
		buffer := r.buffer(vk.BufferUsageUniformBuffer, device.Bytes([]float32{value, 0, 0, 0}))
		resources = append(resources, bindgroup.Buffer(buffer))
		infos = append(infos, vk.DescriptorBufferInfo{Buffer: buffer.Handle(), Range: buffer.Size()})
	}
	return resources, infos
}
