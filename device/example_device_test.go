package device_test

import (
	"fmt"
	"os"
	"path/filepath"

	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/vk"
)

// Features that a program can do without.
func ExampleOptions_optional() {
	dev := must(device.Open(device.Options{Optional: []string{"meshShader", "rayQuery"}}))
	defer dev.Close()
	shadows := "shadow maps"
	if dev.Enabled("rayQuery") {
		shadows = "rays"
	}
	fmt.Println("shadows from", shadows)
}

// Compiled pipelines, kept from one run to the next.
func ExampleDevice_PipelineCache() {
	folder := must(os.MkdirTemp("", "cache"))
	defer os.RemoveAll(folder)
	path := filepath.Join(folder, "pipelines")

	saved, _ := os.ReadFile(path) // The first run has none.
	dev := must(device.Open(device.Options{PipelineCache: saved}))
	defer dev.Close()
	// Make pipelines here.
	check(os.WriteFile(path, must(dev.PipelineCache()), 0o666))
	// Output:
}

// A sampler that SamplerOptions cannot describe.
func ExampleDevice_AdoptSampler() {
	dev := must(device.Open(device.Options{}))
	defer dev.Close()
	handle := must(dev.Handle().CreateSampler(&vk.SamplerCreateInfo{
		UnnormalizedCoordinates: true,
		AddressModeU:            vk.SamplerAddressModeClampToEdge,
		AddressModeV:            vk.SamplerAddressModeClampToEdge,
	}))
	sampler := must(dev.AdoptSampler(device.AdoptSamplerOptions{
		Handle:  handle,
		Release: func() { dev.Handle().DestroySampler(handle) },
	}))
	defer sampler.Close()
	// Output:
}

// The glTF sampler with magFilter LINEAR, minFilter NEAREST, wrapS CLAMP_TO_EDGE and wrapT REPEAT.
func ExampleDevice_NewSampler() {
	dev := must(device.Open(device.Options{}))
	defer dev.Close()
	sampler := must(dev.NewSampler(device.SamplerOptions{
		MagFilter:    vk.FilterLinear,
		MinFilter:    vk.FilterNearest,
		MaxLod:       0.25, // no mip levels
		AddressModeU: vk.SamplerAddressModeClampToEdge,
		AddressModeV: vk.SamplerAddressModeRepeat,
	}))
	defer sampler.Close()
	// Output:
}
