package bindgroup_test

import (
	"context"
	"errors"
	"fmt"
	"log/slog"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/shaders"
	"github.com/scoria-vk/scoria/vk"
)

// A shader that reads an empty element gets zeros, and the program gets an error.
func Example_checkedShaders() {
	dev := must(device.Open(device.Options{
		Require:      device.RuntimeDescriptorArray | device.DescriptorBindingPartiallyBound,
		CheckShaders: true,
		Logger:       slog.New(slog.DiscardHandler), // Faults are logged too.
	}))
	defer dev.Close()

	shader := shaders.MustLoad(scaleCode)
	layouts := must(bindgroup.FromShaders(dev, bindgroup.ShaderOptions{
		Shaders: []*shaders.Module{shader},
		Extras:  []bindgroup.Extra{{Set: 0, Binding: 1, Count: 2, Flags: bindgroup.PartiallyBound}},
	}))
	pipeline := must(dev.NewComputePipeline(device.ComputePipelineOptions{Shader: shader, Layout: layouts.PipelineLayout()}))
	group := must(bindgroup.New(layouts.Sets[0], bindgroup.Options{}))
	for binding := range uint32(2) { // Element 1 of binding 1 stays empty.
		buffer := must(dev.NewBuffer(device.BufferOptions{Usage: vk.BufferUsageStorageBuffer, Size: 8}))
		check(group.Write(binding, 0, bindgroup.Buffer(buffer)))
	}

	recorder := must(dev.NewRecorder(device.RecorderOptions{}))
	defer recorder.Close()
	recorder.BindPipeline(pipeline)
	recorder.BindGroup(0, group)
	device.Push(recorder, struct{ Factor, Enabled uint32 }{10, 1})
	recorder.Dispatch(2, 1, 1)
	check(must(recorder.Submit()).Wait(context.Background()))

	if fault, ok := errors.AsType[*device.Fault](dev.Faults()); ok {
		fmt.Println(fault.Variable, fault.Set, fault.Binding, fault.Element, fault.Reason)
	}
	// Output: inputs 0 1 1 empty
}
