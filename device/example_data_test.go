package device_test

import (
	"context"
	_ "embed"
	"encoding/binary"
	"fmt"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/shaders"
	"github.com/scoria-vk/scoria/vk"
)

var (
	//go:embed testdata/placed.vert.spv
	placedCode []byte
	//go:embed testdata/mesh.frag.spv
	tintCode []byte
)

// Vertices, and uniforms for each object, that are written anew in each frame.
func ExampleReserve() {
	ctx := context.Background()
	dev := must(device.Open(device.Options{}))
	defer dev.Close()
	target := must(dev.NewTarget(device.TargetOptions{Width: 2, Height: 1}))

	vertex, fragment := shaders.MustLoad(placedCode), shaders.MustLoad(tintCode)
	layouts := must(bindgroup.FromShaders(dev, bindgroup.ShaderOptions{
		Shaders: []*shaders.Module{vertex, fragment},
		Extras:  []bindgroup.Extra{{Set: 0, Binding: 0, Dynamic: true}},
	}))
	pipeline := must(dev.NewGraphicsPipeline(device.GraphicsPipelineOptions{
		Vertex: vertex, Fragment: fragment, Layout: layouts.PipelineLayout(), Topology: device.TriangleStrip,
		VertexBuffers: []device.VertexBuffer{{Attributes: []device.VertexAttribute{{Format: vk.FormatR32G32Sfloat}}}},
		Color:         []device.ColorTarget{{Format: target.Format()}},
	}))

	type object struct {
		Shift float32
		Color [4]uint8
	}
	ring := must(dev.NewBuffer(device.BufferOptions{
		Ring: true, Size: 1 << 20, Usage: vk.BufferUsageUniformBuffer | vk.BufferUsageVertexBuffer,
	}))
	group := must(bindgroup.New(layouts.Sets[0], bindgroup.Options{}))
	check(group.Write(0, 0, bindgroup.BufferRange(ring, 0, uint64(binary.Size(object{})))))

	for n := range uint8(10) {
		objects := []object{{0, [4]uint8{n, 0, 0, 255}}, {1, [4]uint8{0, n, 0, 255}}}
		frame := must(target.Begin(ctx))
		frame.BeginClear([4]float64{})
		frame.BindPipeline(pipeline)

		corners, offset, err := device.Reserve[[2]float32](ctx, frame.Recorder, ring, 4)
		check(err)
		corners[0], corners[1] = [2]float32{-1, -1}, [2]float32{-1, 1}
		corners[2], corners[3] = [2]float32{0, -1}, [2]float32{0, 1}
		frame.BindVertexBuffer(0, ring, offset)

		for _, o := range objects {
			frame.BindGroup(0, group, device.Put(ctx, frame.Recorder, ring, o))
			frame.Draw(4, 1, 0, 0)
		}
		frame.EndRendering()
		must(frame.Submit())
	}

	picture := must(target.Image(ctx))
	fmt.Println(picture.At(0, 0), picture.At(1, 0))
	// Output: {9 0 0 255} {0 9 0 255}
}

// One pixel of each frame, collected when it is ready, while later frames are drawn.
func ExampleReadback() {
	ctx := context.Background()
	dev := must(device.Open(device.Options{}))
	defer dev.Close()
	target := must(dev.NewTarget(device.TargetOptions{Width: 64, Height: 64}))

	var picks []*device.Readback
	for n := range 3 {
		frame := must(target.Begin(ctx))
		frame.BeginClear([4]float64{float64(n) / 255, 0, 0, 1})
		frame.EndRendering()
		picks = append(picks, frame.ReadTexture(frame.Color, device.Region{X: 10, Y: 20, Width: 1, Height: 1}))
		must(frame.Submit())

		for len(picks) > 0 && picks[0].Done() {
			fmt.Println(must(picks[0].Wait(ctx)))
			picks = picks[1:]
		}
	}
	for _, pick := range picks {
		fmt.Println(must(pick.Wait(ctx)))
	}
	// Output:
	// [0 0 0 255]
	// [1 0 0 255]
	// [2 0 0 255]
}
