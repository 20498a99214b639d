package bindgroup_test

import (
	"errors"
	"fmt"
	"log"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/tools/drivers"
	"github.com/scoria-vk/scoria/vk"
)

func init() { drivers.Use() }

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

func must[T any](value T, err error) T {
	check(err)
	return value
}

// A material has three optional textures, and this one has only the second.
func Example_partiallyBound() {
	dev := must(device.Open(device.Options{Require: device.DescriptorBindingPartiallyBound}))
	defer dev.Close()
	normals := must(dev.NewTexture(device.TextureOptions{Width: 4, Height: 4}))

	layout := must(bindgroup.NewLayout(dev, bindgroup.LayoutOptions{Bindings: []bindgroup.Binding{{
		Binding: 0, Type: vk.DescriptorTypeSampledImage, Count: 3, Stages: vk.ShaderStageFragment,
		Flags: bindgroup.PartiallyBound,
	}}}))
	material := must(bindgroup.New(layout, bindgroup.Options{}))
	if err := material.Write(0, 1, bindgroup.Texture(normals)); err != nil {
		log.Fatal(err)
	}

	fmt.Println(material.Filled(0, 0), material.Filled(0, 1), material.Filled(0, 2))
	// Output: false true false
}

// One layout, and so one pipeline, serves arrays of any length up to a bound.
func Example_variableCount() {
	dev := must(device.Open(device.Options{
		Require: device.DescriptorBindingVariableDescriptorCount | device.DescriptorBindingStorageBufferUpdateAfterBind,
	}))
	defer dev.Close()

	options := bindgroup.LayoutOptions{Bindings: []bindgroup.Binding{{
		Binding: 0, Type: vk.DescriptorTypeStorageBuffer, Stages: vk.ShaderStageCompute,
		Flags: bindgroup.VariableCount | bindgroup.UpdateAfterBind,
	}}}
	options.Bindings[0].Count = min(4096, must(bindgroup.MaxVariableCount(dev, options)))
	layout := must(bindgroup.NewLayout(dev, options))
	few := must(bindgroup.New(layout, bindgroup.Options{VariableCount: 3}))
	many := must(bindgroup.New(layout, bindgroup.Options{VariableCount: 3000}))

	fmt.Println(few.Count(0), many.Count(0))
	// Output: 3 3000
}

// Only a binding with UpdateAfterBind may change between BindGroup and Submit.
func Example_updateAfterBind() {
	dev := must(device.Open(device.Options{Require: device.DescriptorBindingStorageBufferUpdateAfterBind}))
	defer dev.Close()
	layout := must(bindgroup.NewLayout(dev, bindgroup.LayoutOptions{Bindings: []bindgroup.Binding{
		{Binding: 0, Type: vk.DescriptorTypeStorageBuffer, Count: 1, Stages: vk.ShaderStageCompute, Flags: bindgroup.UpdateAfterBind},
		{Binding: 1, Type: vk.DescriptorTypeStorageBuffer, Count: 1, Stages: vk.ShaderStageCompute},
	}}))
	group := must(bindgroup.New(layout, bindgroup.Options{}))
	buffer := bindgroup.Buffer(must(dev.NewBuffer(device.BufferOptions{Size: 64, Usage: vk.BufferUsageStorageBuffer})))
	recorder := must(dev.NewRecorder(device.RecorderOptions{}))
	defer recorder.Close()

	recorder.BindGroup(0, group)
	fmt.Println(group.Write(0, 0, buffer))
	if refusal, ok := errors.AsType[*device.Error](group.Write(1, 0, buffer)); ok {
		fmt.Println(refusal.Problem)
	}
	// Output:
	// <nil>
	// binding 1 has no update flag, and the group is bound in a recording that is not yet submitted
}

// An empty element can be filled while the GPU works with the group.
func Example_updateUnusedWhilePending() {
	dev := must(device.Open(device.Options{
		Require: device.DescriptorBindingPartiallyBound | device.DescriptorBindingUpdateUnusedWhilePending,
	}))
	defer dev.Close()
	layout := must(bindgroup.NewLayout(dev, bindgroup.LayoutOptions{Bindings: []bindgroup.Binding{{
		Binding: 0, Type: vk.DescriptorTypeSampledImage, Count: 8, Stages: vk.ShaderStageFragment,
		Flags: bindgroup.PartiallyBound | bindgroup.UpdateUnusedWhilePending,
	}}}))
	group := must(bindgroup.New(layout, bindgroup.Options{}))
	texture := bindgroup.Texture(must(dev.NewTexture(device.TextureOptions{Width: 4, Height: 4})))

	// This stands in for a frame that draws with the group, and keeps it pending.
	gate := must(dev.NewSemaphore(device.SemaphoreOptions{}))
	recorder := must(dev.NewRecorder(device.RecorderOptions{}))
	defer recorder.Close()
	recorder.WaitFor(gate, 1)
	recorder.Keep(group)
	must(recorder.Submit())

	fmt.Println(group.Write(0, 5, texture) == nil)       // It was empty.
	fmt.Println(group.Write(0, 5, texture) == nil)       // Now a shader might read it.
	fmt.Println(group.WriteUnused(0, 5, texture) == nil) // We know that none does.
	// Output:
	// true
	// false
	// true
}
