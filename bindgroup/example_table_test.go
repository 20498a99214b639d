package bindgroup_test

import (
	"context"
	_ "embed"
	"errors"
	"fmt"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/shaders"
)

var (
	//go:embed testdata/cover.vert.spv
	vertexCode []byte
	//go:embed testdata/quad.frag.spv
	fragmentCode []byte
)

// A draw through a handle, and then through the same handle after its removal.
func ExampleTable() {
	dev := must(device.Open(device.Options{Require: bindgroup.TableFeatures}))
	defer dev.Close()
	table := must(bindgroup.NewTable(dev, bindgroup.TableOptions{}))
	target := must(dev.NewTarget(device.TargetOptions{Width: 64, Height: 64}))

	vertex, fragment := shaders.MustLoad(vertexCode), shaders.MustLoad(fragmentCode)
	layouts := must(bindgroup.FromShaders(dev, bindgroup.ShaderOptions{
		Shaders: []*shaders.Module{vertex, fragment},
		Given:   map[uint32]*bindgroup.Layout{0: table.Layout()},
	}))
	pipeline := must(dev.NewGraphicsPipeline(device.GraphicsPipelineOptions{
		Vertex: vertex, Fragment: fragment, Layout: layouts.PipelineLayout(),
		Color: []device.ColorTarget{{Format: target.Format()}},
	}))

	grass := must(dev.NewTexture(device.TextureOptions{Label: "grass", Width: 1, Height: 1, Data: []byte{0, 200, 0, 255}}))
	push := struct {
		Picture   bindgroup.TextureHandle
		Filtering bindgroup.SamplerHandle
	}{
		must(table.AddTexture(grass)),
		must(table.AddSampler(must(dev.NewSampler(device.SamplerOptions{})))),
	}
	grass.Close() // The table keeps it alive.

	ctx := context.Background()
	draw := func() {
		frame := must(target.Begin(ctx))
		frame.BeginClear([4]float64{})
		frame.BindPipeline(pipeline)
		frame.BindGroup(0, table)
		device.Push(frame.Recorder, push)
		frame.Draw(3, 1, 0, 0)
		frame.EndRendering()
		must(frame.Submit())
		fmt.Println(must(target.Image(ctx)).At(0, 0))
	}
	draw()

	check(table.Remove(push.Picture))
	draw()
	if fault, ok := errors.AsType[*bindgroup.Fault](table.Faults()); ok {
		fmt.Println(fault.Kind, fault.Reason, fault.Label)
	}
	// Output:
	// {0 200 0 255}
	// {255 0 255 255}
	// texture stale grass
}
