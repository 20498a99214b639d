package main

import (
	"context"
	"log/slog"
	"os"
	"time"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/guard"
	"github.com/scoria-vk/scoria/internal/spirv"
	"github.com/scoria-vk/scoria/internal/tools/drivers"
	"github.com/scoria-vk/scoria/internal/tools/spirvbench"
	"github.com/scoria-vk/scoria/shaders"
	"github.com/scoria-vk/scoria/vk"
)

const sampledTextures = 256 // as in sampling.comp

func checkedSampling(r *rig) pair {
	if !drivers.Executes(r.Info().Type) {
		return pair{lacks: "execution"}
	}
	return pair{ours: r.sampling(r.newDevice(device.Options{CheckShaders: true})), baseline: r.sampling(r.Device)}
}

// layerSampling is the same work under the validation layer's GPU-assisted mode, which is the other cure.
func layerSampling(r *rig) pair {
	if !drivers.Executes(r.Info().Type) {
		return pair{lacks: "execution"}
	}
	for _, setting := range []string{"GPUAV_ENABLE", "GPUAV_SAFE_MODE"} {
		check(os.Setenv("VK_KHRONOS_VALIDATION_"+setting, "1"))
		defer os.Unsetenv("VK_KHRONOS_VALIDATION_" + setting)
	}
	// The layer warns of the settings that the mode changes.
	dev, err := device.Open(device.Options{
		Name: r.Info().Name, Require: r.Info().Features, Validate: true, Logger: slog.New(slog.DiscardHandler),
	})
	if err != nil {
		return pair{lacks: "validation layer"}
	}
	r.onClose(func() { check(dev.Close()) })
	return pair{ours: r.sampling(dev), baseline: r.sampling(r.Device)}
}

func samplingLayout(dev *device.Device) *bindgroup.Layout {
	return must(bindgroup.NewLayout(dev, bindgroup.LayoutOptions{Bindings: []bindgroup.Binding{
		{Binding: 0, Type: vk.DescriptorTypeStorageBuffer, Count: 1, Stages: vk.ShaderStageCompute},
		{Binding: 1, Type: vk.DescriptorTypeCombinedImageSampler, Count: sampledTextures, Stages: vk.ShaderStageCompute,
			Flags: bindgroup.PartiallyBound | bindgroup.UpdateAfterBind},
	}}))
}

// sampling times a dispatch, with its submission and the wait. The unit is one sample.
func (r *rig) sampling(dev *device.Device) side {
	const color = 0x80604020
	invocations, layout := 64*r.scaled(16), samplingLayout(dev)
	pipeline := must(dev.NewComputePipeline(device.ComputePipelineOptions{
		Shader: shaders.MustLoad(must(compiled.ReadFile("sampling.comp.spv"))),
		Layout: device.PipelineLayout{Sets: []device.SetLayout{layout}},
	}))
	results := must(dev.NewBuffer(device.BufferOptions{
		Usage: vk.BufferUsageStorageBuffer, Size: uint64(4 * invocations),
	}))
	group := groupOf(layout, bindgroup.Buffer(results))
	sampler := must(dev.NewSampler(device.SamplerOptions{Filter: vk.FilterLinear}))
	for i := range uint32(sampledTextures) {
		texture := must(dev.NewTexture(device.TextureOptions{Width: 1, Height: 1, Data: device.Bytes([]uint32{color})}))
		check(group.Write(1, i, bindgroup.TextureSampler(texture, sampler)))
	}
	recorder := must(dev.NewRecorder(device.RecorderOptions{}))
	run := timed(func() {
		recorder.BindPipeline(pipeline)
		recorder.BindGroup(0, group)
		recorder.Dispatch(uint32(invocations/64), 1, 1)
		check(must(recorder.Submit()).Wait(context.Background()))
	})
	return side{invocations * sampledTextures, run, func() {
		run()
		last := make([]uint32, 1)
		check(results.Read(context.Background(), results.Size()-4, device.Bytes(last)))
		expect(r, "the mean of the samples", last[0], color)
		expect(r, "a fault", dev.Faults(), nil)
	}}
}

func rewriteScale(r *rig) pair {
	return pair{ours: r.rewriting(r.scaled(800<<10), 1), baseline: r.rewriting(r.scaled(80<<10), 10)}
}

// rewriting is to CheckShaders what reflecting is to reflection.
func (r *rig) rewriting(size, times int) side {
	code, _ := spirvbench.Module(size)
	module, o := shaders.MustLoad(code), guard.Options{Bindings: map[spirv.Place]guard.Binding{}, Reports: true}
	for _, resource := range module.Resources() {
		place := spirv.Place{Set: resource.Set, Binding: resource.Binding}
		o.Bindings[place] = guard.Binding{Type: resource.Type, Count: 1}
	}
	var words int
	run := func() time.Duration {
		start := time.Now()
		for range times {
			m := spirv.Read(module.Code())
			must(guard.Rewrite(spirv.NewIndex(m, nil), m.EntryPoint(spirv.ModelGLCompute, "main"), o))
			words = len(m.Code())
		}
		return time.Since(start)
	}
	return side{times * len(code), run, func() {
		run()
		expect(r, "the module has grown", 4*words > 2*len(code), true)
	}}
}
