package bindgroup_test

import (
	"context"
	_ "embed"
	"fmt"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/shaders"
	"github.com/scoria-vk/scoria/vk"
)

//go:embed testdata/scale.comp.spv
var scaleCode []byte

// A compute job over a variable array of buffers, whose layout comes from the shader.
func ExampleFromShaders() {
	dev := must(device.Open(device.Options{Require: device.RuntimeDescriptorArray | device.DescriptorBindingVariableDescriptorCount}))
	defer dev.Close()

	shader := shaders.MustLoad(scaleCode)
	layouts := must(bindgroup.FromShaders(dev, bindgroup.ShaderOptions{
		Shaders: []*shaders.Module{shader},
		Extras:  []bindgroup.Extra{{Set: 0, Binding: 1, Count: 3, Flags: bindgroup.VariableCount}},
	}))
	pipeline := must(dev.NewComputePipeline(device.ComputePipelineOptions{Shader: shader, Layout: layouts.PipelineLayout()}))

	newBuffer := func(words ...uint32) *device.Buffer {
		return must(dev.NewBuffer(device.BufferOptions{Usage: vk.BufferUsageStorageBuffer, Data: device.Bytes(words)}))
	}
	results := make([]uint32, 2)
	output := newBuffer(results...)
	group := must(bindgroup.New(layouts.Sets[0], bindgroup.Options{VariableCount: 2}))
	check(group.Write(0, 0, bindgroup.Buffer(output)))
	check(group.Write(1, 0, bindgroup.Buffer(newBuffer(4)), bindgroup.Buffer(newBuffer(5))))

	type constants struct{ Factor, Enabled uint32 }
	recorder := must(dev.NewRecorder(device.RecorderOptions{}))
	defer recorder.Close()
	recorder.BindPipeline(pipeline)
	recorder.BindGroup(0, group)
	device.Push(recorder, constants{Factor: 10, Enabled: 1})
	recorder.Dispatch(2, 1, 1)
	must(recorder.Submit()) // It returns the first error of any command.

	check(output.Read(context.Background(), 0, device.Bytes(results))) // It waits for the GPU.
	fmt.Println(results)
	// Output: [40 50]
}
