// Bindless draws 1,200 tiles in one instanced draw, each with its own texture,
// while loader goroutines keep adding textures to a table and removing them.
package main

import (
	_ "embed"
	"errors"
	"flag"
	"fmt"
	"time"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/examples/internal/app"
	"github.com/scoria-vk/scoria/shaders"
	"github.com/scoria-vk/scoria/vk"
)

const columns, rows = 40, 30

var (
	//go:embed tiles.vert.spv
	vertexCode []byte
	//go:embed tiles.frag.spv
	fragmentCode []byte

	stale bool
)

// tile is what the vertex shader reads for each tile.
type tile struct {
	Texture bindgroup.TextureHandle
	Color   [4]uint8
}

type constants struct {
	Grid    [2]uint32
	Tiles   bindgroup.BufferHandle
	Sampler bindgroup.SamplerHandle
}

func main() {
	app.Main(app.Options{Name: "bindless", Require: bindgroup.TableFeatures, HeadlessFrames: 300, Flags: func(flags *flag.FlagSet) {
		flags.BoolVar(&stale, "stale", false, "keep using one removed handle, to show the fault")
	}}, run)
}

func run(a *app.App) error {
	dev := a.Device
	table, err := bindgroup.NewTable(dev, bindgroup.TableOptions{Label: "mosaic"})
	if err != nil {
		return err
	}
	vertex, fragment := shaders.MustLoad(vertexCode), shaders.MustLoad(fragmentCode)
	layouts, err := bindgroup.FromShaders(dev, bindgroup.ShaderOptions{
		Shaders: []*shaders.Module{vertex, fragment},
		Given:   map[uint32]*bindgroup.Layout{0: table.Layout()},
	})
	if err != nil {
		return err
	}
	pipeline, err := dev.NewGraphicsPipeline(device.GraphicsPipelineOptions{
		Vertex: vertex, Fragment: fragment, Layout: layouts.PipelineLayout(),
		Color: []device.ColorTarget{{Format: a.Target.Format()}},
	})
	if err != nil {
		return err
	}

	loaders := startLoaders(dev, table, newMosaic(a.Picture))
	defer loaders.stop()
	tileBuffer, err := dev.NewBuffer(device.BufferOptions{Usage: vk.BufferUsageStorageBuffer, Data: device.Bytes(loaders.tiles)})
	if err != nil {
		return err
	}
	sampler, err := dev.NewSampler(device.SamplerOptions{Filter: vk.FilterLinear, AddressMode: vk.SamplerAddressModeClampToEdge})
	if err != nil {
		return err
	}
	push := constants{Grid: [2]uint32{columns, rows}}
	if push.Tiles, err = table.AddBuffer(tileBuffer); err != nil {
		return err
	}
	if push.Sampler, err = table.AddSampler(sampler); err != nil {
		return err
	}
	if stale {
		if err := loaders.spoil(rows/2*columns + columns/2); err != nil {
			return err
		}
	}

	// A fault comes back for every frame that has it.
	printed := map[uint32]bool{}
	printFaults := func() {
		err := table.Faults()
		if fault, ok := errors.AsType[*bindgroup.Fault](err); ok && !printed[fault.Handle] {
			printed[fault.Handle] = true
			fmt.Println("Fault:", err)
		}
	}
	start, frames := time.Now(), 0
	err = a.Loop(func(frame app.Frame) error {
		if err := loaders.step(frame.Number); err != nil {
			return err
		}
		if err := tileBuffer.Write(0, device.Bytes(loaders.tiles)); err != nil {
			return err
		}
		frame.BeginClear([4]float64{0.03, 0.04, 0.07, 1})
		frame.BindPipeline(pipeline)
		frame.BindGroup(0, table)
		device.Push(frame.Recorder, push)
		frame.Draw(6*columns, rows, 0, 0)
		frame.EndRendering()

		printFaults()
		frames, a.Status = frames+1, fmt.Sprint(loaders.loaded, " textures loaded")
		return nil
	})
	if err != nil {
		return err
	}
	printFaults()
	seconds := time.Since(start).Seconds()
	fmt.Printf("%d frames and %d textures in %.1f s: %.0f frames per second, %.0f textures per second\n",
		frames, loaders.loaded, seconds, float64(frames)/seconds, float64(loaders.loaded)/seconds)
	return nil
}
