// Raw_compute is the tutorial for package vk, and uses nothing above it.
//
// A shader adds up the buffers of an array. The layout allows 16, the set is
// allocated with 8, and only 3 are ever written. Two structs, chained by hand,
// make that legal: look for "Next" in makeSet.
package main

import (
	_ "embed"
	"encoding/binary"
	"errors"
	"flag"
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/scoria-vk/scoria/examples/internal/cli"
	"github.com/scoria-vk/scoria/internal/tools/drivers"
	"github.com/scoria-vk/scoria/vk"
)

//go:embed sum.comp.spv
var shader []byte

const (
	maxSlots = 16 // in the layout
	slots    = 8  // in the set
)

// inputs holds the numbers of each slot that gets a buffer.
var inputs = map[uint32][]uint32{
	1: {1, 2, 3, 4},
	4: {10, 20, 30},
	7: {500, 55},
}

func main() { cli.Exit("raw_compute", run()) }

func run() error {
	flags := flag.NewFlagSet("raw_compute", flag.ContinueOnError)
	name := flags.String("device", "", "use the device whose name contains this `text`")
	validate := flags.Bool("validate", false, "turn on the validation layer, and fail on its messages")
	if err := cli.Parse(flags, os.Args[1:], 0); err != nil {
		return err
	}
	drivers.Use() // shows the loader this project's software drivers; your program needs no such step

	var p program
	sums, err := p.compute(*name, *validate)
	p.close()
	if err != nil {
		return err
	}
	if n := p.complaints.Load(); n > 0 {
		return fmt.Errorf("the validation layer sent %d messages", n)
	}
	return report(sums)
}

type program struct {
	instance vk.Instance
	physical vk.PhysicalDevice
	family   uint32
	device   vk.Device

	setLayout vk.DescriptorSetLayout
	set       vk.DescriptorSet
	layout    vk.PipelineLayout
	pipeline  vk.Pipeline

	cleanups   []func()
	complaints atomic.Int32 // messages may come from any goroutine
}

// onClose is defer for objects that outlive a function: vk destroys nothing by itself.
func (p *program) onClose(f func()) { p.cleanups = append(p.cleanups, f) }

func (p *program) close() {
	for _, f := range slices.Backward(p.cleanups) {
		f()
	}
}

// compute takes the steps in order, and returns each slot's sum.
func (p *program) compute(name string, validate bool) ([]uint32, error) {
	if err := p.makeInstance(validate); err != nil {
		return nil, err
	}
	if err := p.chooseDevice(name); err != nil {
		return nil, err
	}
	for _, step := range []func() error{p.makeDevice, p.makeSet, p.makePipeline} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	sums, err := p.bindBuffer(0, 0, make([]uint32, slots))
	if err != nil {
		return nil, err
	}
	for slot, numbers := range inputs {
		if _, err := p.bindBuffer(1, slot, numbers); err != nil {
			return nil, err
		}
	}
	if err := p.dispatch(); err != nil {
		return nil, err
	}
	return words(sums), nil
}

func (p *program) makeInstance(validate bool) (err error) {
	// There is no sType to set, and no count: strings and slices are Go's own.
	info := vk.InstanceCreateInfo{ApplicationInfo: &vk.ApplicationInfo{ApplicationName: "raw_compute", APIVersion: vk.Version12}}
	if validate {
		info.EnabledLayerNames = []string{"VK_LAYER_KHRONOS_validation"}
		info.EnabledExtensionNames = []string{vk.EXTDebugUtilsExtensionName}
	}
	p.instance, err = vk.CreateInstance(&info)
	switch {
	case errors.Is(err, vk.ErrorLayerNotPresent):
		return fmt.Errorf("%w: install the validation layer, or leave out -validate", err)
	case errors.Is(err, vk.ErrorIncompatibleDriver):
		return fmt.Errorf("%w: install a Vulkan driver", err)
	case err != nil:
		return err
	}
	p.onClose(p.instance.DestroyInstance)
	if !validate {
		return nil
	}
	messenger, err := p.instance.CreateDebugUtilsMessengerEXT(&vk.DebugUtilsMessengerCreateInfoEXT{
		MessageSeverity: vk.DebugUtilsMessageSeverityWarningEXT | vk.DebugUtilsMessageSeverityErrorEXT,
		MessageType:     vk.DebugUtilsMessageTypeValidationEXT,
		UserCallback: func(_ vk.DebugUtilsMessageSeverityFlagsEXT, _ vk.DebugUtilsMessageTypeFlagsEXT, data *vk.DebugUtilsMessengerCallbackDataEXT) {
			p.complaints.Add(1)
			fmt.Fprintln(os.Stderr, data.MessageIdName, data.Message)
		},
	})
	if err != nil {
		return err
	}
	p.onClose(func() { p.instance.DestroyDebugUtilsMessengerEXT(messenger) })
	return nil
}

func (p *program) chooseDevice(name string) error {
	all, err := p.instance.EnumeratePhysicalDevices()
	if err != nil {
		return err
	}
	for _, physical := range all {
		properties := physical.GetPhysicalDeviceProperties()
		if properties.APIVersion < vk.Version12 || !strings.Contains(strings.ToLower(properties.DeviceName), strings.ToLower(name)) {
			continue
		}
		// An output chain: the command fills every struct in Next.
		var indexing vk.PhysicalDeviceDescriptorIndexingFeatures
		features := vk.PhysicalDeviceFeatures2{Next: []vk.PhysicalDeviceFeatures2Next{&indexing}}
		physical.GetPhysicalDeviceFeatures2(&features)
		family := slices.IndexFunc(physical.GetPhysicalDeviceQueueFamilyProperties(), func(f vk.QueueFamilyProperties) bool {
			return f.QueueFlags&vk.QueueCompute != 0
		})
		if indexing.DescriptorBindingPartiallyBound && indexing.DescriptorBindingVariableDescriptorCount && indexing.RuntimeDescriptorArray &&
			features.Features.ShaderStorageBufferArrayDynamicIndexing && properties.Limits.MaxPerStageDescriptorStorageBuffers > maxSlots && family >= 0 {
			fmt.Println("Device:", properties.DeviceName)
			p.physical, p.family = physical, uint32(family)
			return nil
		}
	}
	if name != "" {
		name = fmt.Sprintf(" named like %q", name)
	}
	return fmt.Errorf("no device%s has Vulkan 1.2 and partially bound arrays of variable size; examples/deviceinfo lists the devices", name)
}

func (p *program) makeDevice() (err error) {
	p.device, err = p.physical.CreateDevice(&vk.DeviceCreateInfo{
		// An input chain. A struct that cannot extend this one would not compile.
		Next: []vk.DeviceCreateInfoNext{&vk.PhysicalDeviceDescriptorIndexingFeatures{
			DescriptorBindingPartiallyBound:          true,
			DescriptorBindingVariableDescriptorCount: true,
			RuntimeDescriptorArray:                   true,
		}},
		EnabledFeatures:  &vk.PhysicalDeviceFeatures{ShaderStorageBufferArrayDynamicIndexing: true},
		QueueCreateInfos: []vk.DeviceQueueCreateInfo{{QueueFamilyIndex: p.family, QueuePriorities: []float32{1}}},
	})
	if err == nil {
		p.onClose(p.device.DestroyDevice)
	}
	return err
}

func (p *program) makeSet() (err error) {
	p.setLayout, err = p.device.CreateDescriptorSetLayout(&vk.DescriptorSetLayoutCreateInfo{
		Bindings: []vk.DescriptorSetLayoutBinding{
			{Binding: 0, DescriptorType: vk.DescriptorTypeStorageBuffer, DescriptorCount: 1, StageFlags: vk.ShaderStageCompute},
			{Binding: 1, DescriptorType: vk.DescriptorTypeStorageBuffer, DescriptorCount: maxSlots, StageFlags: vk.ShaderStageCompute},
		},
		// One entry for each of Bindings, in the same order. Only the highest binding may have a variable count.
		Next: []vk.DescriptorSetLayoutCreateInfoNext{&vk.DescriptorSetLayoutBindingFlagsCreateInfo{
			BindingFlags: []vk.DescriptorBindingFlags{0, vk.DescriptorBindingPartiallyBound | vk.DescriptorBindingVariableDescriptorCount},
		}},
	})
	if err != nil {
		return err
	}
	p.onClose(func() { p.device.DestroyDescriptorSetLayout(p.setLayout) })

	pool, err := p.device.CreateDescriptorPool(&vk.DescriptorPoolCreateInfo{
		MaxSets:   1,
		PoolSizes: []vk.DescriptorPoolSize{{Type: vk.DescriptorTypeStorageBuffer, DescriptorCount: 1 + slots}},
	})
	if err != nil {
		return err
	}
	p.onClose(func() { p.device.DestroyDescriptorPool(pool) })

	sets, err := p.device.AllocateDescriptorSets(&vk.DescriptorSetAllocateInfo{
		DescriptorPool: pool,
		SetLayouts:     []vk.DescriptorSetLayout{p.setLayout},
		// One count for each set. Without this struct the array would have no elements.
		Next: []vk.DescriptorSetAllocateInfoNext{&vk.DescriptorSetVariableDescriptorCountAllocateInfo{DescriptorCounts: []uint32{slots}}},
	})
	if err != nil {
		return err
	}
	p.set = sets[0]
	return nil
}

func (p *program) makePipeline() (err error) {
	p.layout, err = p.device.CreatePipelineLayout(&vk.PipelineLayoutCreateInfo{
		SetLayouts:         []vk.DescriptorSetLayout{p.setLayout},
		PushConstantRanges: []vk.PushConstantRange{{StageFlags: vk.ShaderStageCompute, Size: 4}},
	})
	if err != nil {
		return err
	}
	p.onClose(func() { p.device.DestroyPipelineLayout(p.layout) })

	module, err := p.device.CreateShaderModule(&vk.ShaderModuleCreateInfo{Code: words(shader)})
	if err != nil {
		return err
	}
	defer p.device.DestroyShaderModule(module)

	// A command with several kinds of success also returns the Result.
	pipelines, _, err := p.device.CreateComputePipelines(0, []vk.ComputePipelineCreateInfo{{
		Stage:  vk.PipelineShaderStageCreateInfo{Stage: vk.ShaderStageCompute, Module: module, Name: "main"},
		Layout: p.layout,
	}})
	if err != nil {
		return err
	}
	p.pipeline = pipelines[0]
	p.onClose(func() { p.device.DestroyPipeline(p.pipeline) })
	return nil
}

// bindBuffer puts the numbers in a new buffer, writes its descriptor, and returns its mapped memory.
func (p *program) bindBuffer(binding, element uint32, numbers []uint32) ([]byte, error) {
	size := vk.DeviceSize(4 * len(numbers))
	buffer, err := p.device.CreateBuffer(&vk.BufferCreateInfo{Size: size, Usage: vk.BufferUsageStorageBuffer})
	if err != nil {
		return nil, err
	}
	p.onClose(func() { p.device.DestroyBuffer(buffer) })

	// Vulkan promises such a memory type for every ordinary buffer.
	const mappable = vk.MemoryPropertyHostVisible | vk.MemoryPropertyHostCoherent
	needs := p.device.GetBufferMemoryRequirements(buffer)
	info := vk.MemoryAllocateInfo{AllocationSize: needs.Size}
	for i, t := range p.physical.GetPhysicalDeviceMemoryProperties().MemoryTypes {
		if needs.MemoryTypeBits&(1<<i) != 0 && t.PropertyFlags&mappable == mappable {
			info.MemoryTypeIndex = uint32(i)
			break
		}
	}
	memory, err := p.device.AllocateMemory(&info)
	if err != nil {
		return nil, err
	}
	p.onClose(func() { p.device.FreeMemory(memory) })
	if err := p.device.BindBufferMemory(buffer, memory, 0); err != nil {
		return nil, err
	}
	mapped, err := p.device.MapMemory(memory, 0, size, 0)
	if err != nil {
		return nil, err
	}
	for i, number := range numbers {
		binary.LittleEndian.PutUint32(mapped[4*i:], number)
	}

	p.device.UpdateDescriptorSets([]vk.WriteDescriptorSet{{
		DstSet: p.set, DstBinding: binding, DstArrayElement: element,
		DescriptorType: vk.DescriptorTypeStorageBuffer,
		BufferInfo:     []vk.DescriptorBufferInfo{{Buffer: buffer, Range: size}},
	}}, nil)
	return mapped, nil
}

// dispatch runs the shader once for each slot that has a buffer, and waits.
func (p *program) dispatch() error {
	pool, err := p.device.CreateCommandPool(&vk.CommandPoolCreateInfo{QueueFamilyIndex: p.family})
	if err != nil {
		return err
	}
	p.onClose(func() { p.device.DestroyCommandPool(pool) })
	buffers, err := p.device.AllocateCommandBuffers(&vk.CommandBufferAllocateInfo{CommandPool: pool, CommandBufferCount: 1})
	if err != nil {
		return err
	}
	c := buffers[0]
	if err := c.BeginCommandBuffer(&vk.CommandBufferBeginInfo{}); err != nil {
		return err
	}
	c.CmdBindPipeline(vk.PipelineBindPointCompute, p.pipeline)
	c.CmdBindDescriptorSets(vk.PipelineBindPointCompute, p.layout, 0, []vk.DescriptorSet{p.set}, nil)
	// Reading an empty slot is undefined behaviour, and nothing at this level would stop it.
	for _, slot := range slices.Sorted(maps.Keys(inputs)) {
		c.CmdPushConstants(p.layout, vk.ShaderStageCompute, 0, binary.LittleEndian.AppendUint32(nil, slot))
		c.CmdDispatch(1, 1, 1)
		// Orders this write before the next dispatch's, and shows it to the host.
		c.CmdPipelineBarrier(vk.PipelineStageComputeShader, vk.PipelineStageComputeShader|vk.PipelineStageHost, 0,
			[]vk.MemoryBarrier{{SrcAccessMask: vk.AccessShaderWrite, DstAccessMask: vk.AccessShaderWrite | vk.AccessHostRead}}, nil, nil)
	}
	if err := c.EndCommandBuffer(); err != nil {
		return err
	}
	queue := p.device.GetDeviceQueue(p.family, 0)
	if err := queue.QueueSubmit([]vk.SubmitInfo{{CommandBuffers: buffers}}, 0); err != nil {
		return err
	}
	return queue.QueueWaitIdle()
}

// report prints the sums, and checks them against Go's.
func report(sums []uint32) error {
	for slot, sum := range sums {
		numbers, bound := inputs[uint32(slot)]
		var want uint32
		for _, number := range numbers {
			want += number
		}
		switch {
		case sum != want:
			return fmt.Errorf("slot %d adds up to %d, not %d", slot, sum, want)
		case bound:
			fmt.Printf("slot %d: sum of %v = %d\n", slot, numbers, sum)
		default:
			fmt.Printf("slot %d: empty\n", slot)
		}
	}
	return nil
}

func words(data []byte) (list []uint32) {
	for word := range slices.Chunk(data, 4) {
		list = append(list, binary.LittleEndian.Uint32(word))
	}
	return list
}
