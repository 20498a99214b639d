package device_test

import (
	"context"
	_ "embed"
	"errors"
	"fmt"
	"log"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/tools/drivers"
	"github.com/scoria-vk/scoria/shaders"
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

var (
	//go:embed testdata/hello.vert.spv
	vertexCode []byte
	//go:embed testdata/hello.frag.spv
	fragmentCode []byte
)

// A textured triangle, drawn offscreen.
func Example() {
	ctx := context.Background()
	dev := must(device.Open(device.Options{}))
	defer dev.Close()
	target := must(dev.NewTarget(device.TargetOptions{Width: 64, Height: 64, Depth: true}))

	vertex, fragment := shaders.MustLoad(vertexCode), shaders.MustLoad(fragmentCode)
	layouts := must(bindgroup.FromShaders(dev, bindgroup.ShaderOptions{Shaders: []*shaders.Module{vertex, fragment}}))
	pipeline := must(dev.NewGraphicsPipeline(device.GraphicsPipelineOptions{
		Vertex: vertex, Fragment: fragment, Layout: layouts.PipelineLayout(),
		VertexBuffers: []device.VertexBuffer{{Attributes: []device.VertexAttribute{{Location: 0, Format: vk.FormatR32G32Sfloat}}}},
		Color:         []device.ColorTarget{{Format: target.Format()}},
		Depth:         device.DepthTarget{Format: target.DepthFormat()},
	}))

	corners := must(dev.NewBuffer(device.BufferOptions{Usage: vk.BufferUsageVertexBuffer, Data: device.Bytes([]float32{-1, 1, 1, 1, 0, -1})}))
	texture := must(dev.NewTexture(device.TextureOptions{Width: 1, Height: 1, Data: []byte{200, 100, 50, 255}}))
	sampler := must(dev.NewSampler(device.SamplerOptions{Filter: vk.FilterLinear}))
	group := must(bindgroup.New(layouts.Sets[0], bindgroup.Options{}))
	check(group.Write(0, 0, bindgroup.TextureSampler(texture, sampler)))

	frame := must(target.Begin(ctx))
	frame.BeginClear([4]float64{0, 0, 0, 1})
	frame.BindPipeline(pipeline)
	frame.BindGroup(0, group)
	frame.BindVertexBuffer(0, corners, 0)
	device.Push(frame.Recorder, struct{ Tint [4]float32 }{[4]float32{1, 1, 0, 1}})
	frame.Draw(3, 1, 0, 0)
	frame.EndRendering()
	must(frame.Submit())

	fmt.Println(must(target.Image(ctx)).At(32, 32))
	// Output: {200 100 0 255}
}

func ExampleError() {
	dev := must(device.Open(device.Options{}))
	defer dev.Close()

	_, err := dev.NewBuffer(device.BufferOptions{Label: "lights"})
	if refusal, ok := errors.AsType[*device.Error](err); ok {
		fmt.Printf("%s\n%s\n%s\n%s\n", refusal.Object, refusal.Problem, refusal.Fix, refusal.VUID)
	}
	// Output:
	// buffer "lights"
	// its size is zero
	// set Size or Data
	// VUID-VkBufferCreateInfo-size-00912
}

// Scoria on a Vulkan 1.3 device that was made through vk.
func ExampleAdopt() {
	instanceInfo := &vk.InstanceCreateInfo{ApplicationInfo: &vk.ApplicationInfo{APIVersion: vk.Version13}}
	instance := must(vk.CreateInstance(instanceInfo))
	defer instance.DestroyInstance()
	var gpu vk.PhysicalDevice
	for _, candidate := range must(instance.EnumeratePhysicalDevices()) {
		var has vk.PhysicalDeviceDescriptorIndexingFeatures
		candidate.GetPhysicalDeviceFeatures2(&vk.PhysicalDeviceFeatures2{Next: []vk.PhysicalDeviceFeatures2Next{&has}})
		if has.DescriptorBindingPartiallyBound && candidate.GetPhysicalDeviceProperties().APIVersion >= vk.Version13 {
			gpu = candidate
		}
	}

	deviceInfo := &vk.DeviceCreateInfo{
		QueueCreateInfos: []vk.DeviceQueueCreateInfo{{QueueFamilyIndex: 0, QueuePriorities: []float32{1}}},
		Next: []vk.DeviceCreateInfoNext{
			&vk.PhysicalDeviceVulkan12Features{TimelineSemaphore: true, DescriptorBindingPartiallyBound: true},
			&vk.PhysicalDeviceVulkan13Features{Synchronization2: true, DynamicRendering: true},
		},
	}
	handle := must(gpu.CreateDevice(deviceInfo))
	defer handle.DestroyDevice()
	dev := must(device.Adopt(device.AdoptOptions{
		Instance: instance, InstanceInfo: instanceInfo, PhysicalDevice: gpu, Device: handle, DeviceInfo: deviceInfo, QueueFamily: 0,
	}))
	defer dev.Close()

	fmt.Println(dev.Features())
	// Output: descriptorBindingPartiallyBound
}
