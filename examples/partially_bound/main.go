// Partially_bound draws a triangle with a descriptor set whose texture binding
// stays empty for 1,000 frames, is then written, and is switched on by a push constant.
//
// Without descriptor indexing, every descriptor that a shader mentions must be
// valid. In a partially bound binding, only those that it really reads must be.
package main

import (
	_ "embed"
	"flag"
	"fmt"
	"math"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/examples/internal/app"
	"github.com/scoria-vk/scoria/shaders"
	"github.com/scoria-vk/scoria/vk"
)

const firstTexturedFrame = 1001

var (
	//go:embed triangle.vert.spv
	vertexCode []byte
	//go:embed triangle.frag.spv
	fragmentCode []byte
)

// constants are the push constants of both shaders.
type constants struct {
	Transform  [16]float32
	Viewport   [2]float32
	UseTexture uint32 // A shader's bool has 32 bits.
}

// early makes the mistake on purpose.
var early bool

func main() {
	app.Main(app.Options{
		Name: "partially_bound", Require: device.DescriptorBindingPartiallyBound, Depth: true, HeadlessFrames: 1100,
		Flags: func(flags *flag.FlagSet) {
			flags.BoolVar(&early, "early", false, "read the empty binding from frame 0; implies -check")
		},
		ImpliesCheck: &early,
	}, run)
}

// run leaves its objects for the device to free when it closes.
func run(a *app.App) error {
	dev := a.Device

	// PartiallyBound lets the binding be empty. UpdateUnusedWhilePending lets us
	// fill it while earlier frames, which do not read it, are still on the GPU.
	flags := bindgroup.PartiallyBound
	canWriteInFlight := dev.Features().Has(device.DescriptorBindingUpdateUnusedWhilePending)
	if canWriteInFlight {
		flags |= bindgroup.UpdateUnusedWhilePending
	}
	layout, err := bindgroup.NewLayout(dev, bindgroup.LayoutOptions{Bindings: []bindgroup.Binding{{
		Binding: 0, Type: vk.DescriptorTypeCombinedImageSampler, Count: 1, Stages: vk.ShaderStageFragment, Flags: flags,
	}}})
	if err != nil {
		return err
	}
	group, err := bindgroup.New(layout, bindgroup.Options{Label: "picture"}) // It starts empty.
	if err != nil {
		return err
	}

	pipeline, err := dev.NewGraphicsPipeline(device.GraphicsPipelineOptions{
		Vertex: shaders.MustLoad(vertexCode), Fragment: shaders.MustLoad(fragmentCode),
		Layout: device.PipelineLayout{Sets: []device.SetLayout{layout}, PushConstants: []vk.PushConstantRange{
			{StageFlags: vk.ShaderStageVertex, Offset: 0, Size: 64},
			{StageFlags: vk.ShaderStageFragment, Offset: 64, Size: 12},
		}},
		VertexBuffers: []device.VertexBuffer{{Attributes: []device.VertexAttribute{
			{Location: 0, Format: vk.FormatR32G32Sfloat, Offset: 0},
			{Location: 1, Format: vk.FormatR32G32B32Sfloat, Offset: 8},
		}}},
		Color: []device.ColorTarget{{Format: a.Target.Format()}},
		Depth: device.DepthTarget{Format: a.Target.DepthFormat(), Compare: vk.CompareOpLess},
	})
	if err != nil {
		return err
	}
	vertices, err := dev.NewBuffer(device.BufferOptions{Usage: vk.BufferUsageVertexBuffer, Data: device.Bytes([]float32{
		-0.6928, 0.4, 1, 0, 0, // x, y, red, green, blue
		0.6928, 0.4, 0, 1, 0,
		0, -0.8, 0, 0, 1,
	})})
	if err != nil {
		return err
	}
	indices, err := dev.NewBuffer(device.BufferOptions{Usage: vk.BufferUsageIndexBuffer, Data: device.Bytes([]uint16{0, 1, 2})})
	if err != nil {
		return err
	}
	texture, err := a.Texture()
	if err != nil {
		return err
	}
	sampler, err := dev.NewSampler(device.SamplerOptions{Filter: vk.FilterLinear, AddressMode: vk.SamplerAddressModeClampToEdge})
	if err != nil {
		return err
	}

	var push constants
	if early {
		push.UseTexture = 1
	}
	a.Status = "texture not bound"
	return a.Loop(func(frame app.Frame) error {
		if frame.Number == firstTexturedFrame {
			if !canWriteInFlight {
				fmt.Println("This device cannot write a descriptor while frames are in flight; waiting for them")
			}
			if !canWriteInFlight || early { // With -early, the frames in flight do read it.
				if err := dev.Wait(a.Context); err != nil {
					return err
				}
			}
			if err := group.Write(0, 0, bindgroup.TextureSampler(texture, sampler)); err != nil {
				return err
			}
			push.UseTexture, a.Status = 1, "texture bound"
			fmt.Printf("Frame %d: wrote the descriptor; the triangle now shows the texture\n", frame.Number)
		}
		push.Transform = rotation(3 * frame.Seconds)
		push.Viewport = [2]float32{float32(frame.Width), float32(frame.Height)}

		// Recording is the same whether the group is empty or not.
		frame.BeginClear([4]float64{0.3, 0.3, 0.3, 1})
		frame.BindPipeline(pipeline)
		frame.BindGroup(0, group)
		device.Push(frame.Recorder, push)
		frame.BindVertexBuffer(0, vertices, 0)
		frame.BindIndexBuffer(indices, 0, vk.IndexTypeUint16)
		frame.DrawIndexed(3, 1, 0, 0, 0)
		frame.EndRendering()
		return nil
	})
}

// rotation turns about Z, from +X toward +Y. Matrices go column by column.
func rotation(degrees float64) [16]float32 {
	sin, cos := math.Sincos(degrees * math.Pi / 180)
	s, c := float32(sin), float32(cos)
	return [16]float32{
		c, s, 0, 0,
		-s, c, 0, 0,
		0, 0, 1, 0,
		0, 0, 0, 1,
	}
}
