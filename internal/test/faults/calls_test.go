package faults_test

import (
	"image"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/shaders"
	"github.com/scoria-vk/scoria/vk"
)

// calls has the calls that return an error, on a scene that has been played.
// Each succeeds any number of times, and beside any of the others.
func (s *scene) calls() []step {
	ctx, vertex, compute := s.t.Context(), shader(s.t, "cover.vert"), shader(s.t, "scale.comp")
	variable := bindgroup.LayoutOptions{Bindings: []bindgroup.Binding{
		{Type: vk.DescriptorTypeSampler, Count: 1, Stages: vk.ShaderStageCompute, Flags: bindgroup.VariableCount},
	}}
	signalled := uint64(1)
	calls := []step{
		{"NewBuffer", func() error { return drop(s.NewBuffer(device.BufferOptions{Size: 4})) }},
		{"NewTexture", func() error { return drop(s.NewTexture(device.TextureOptions{Width: 1, Height: 1})) }},
		{"NewTextureFromImage", func() error {
			return drop(s.NewTextureFromImage(image.NewGray(image.Rect(0, 0, 1, 1)), device.TextureOptions{}))
		}},
		{"NewSampler", func() error { return drop(s.NewSampler(device.SamplerOptions{})) }},
		{"NewSemaphore", func() error { return drop(s.NewSemaphore(device.SemaphoreOptions{})) }},
		{"NewRecorder", func() error { return drop(s.NewRecorder(device.RecorderOptions{})) }},
		{"NewTarget", func() error { return drop(s.NewTarget(device.TargetOptions{Width: 1, Height: 1})) }},
		{"NewComputePipeline", func() error {
			return drop(s.NewComputePipeline(device.ComputePipelineOptions{Shader: compute, Layout: s.forCompute.PipelineLayout()}))
		}},
		{"NewGraphicsPipeline", func() error { return drop(s.NewGraphicsPipeline(device.GraphicsPipelineOptions{Vertex: vertex})) }},
		{"Device.Wait", func() error { return s.Wait(ctx) }},
		{"WithQueue", func() error { return s.WithQueue(func(q vk.Queue, _ uint32) error { return q.QueueWaitIdle() }) }},
		{"Submission.Wait", func() error { return s.submission.Wait(ctx) }},
		{"NewLayout", func() error { return drop(bindgroup.NewLayout(s.Device, bindgroup.LayoutOptions{})) }},
		{"NewTable", func() error {
			return drop(bindgroup.NewTable(s.Device, bindgroup.TableOptions{Textures: 1, TextureArrays: 1, Cubes: 1, StorageImages: 1, Samplers: 1, Buffers: 1}))
		}},
		{"FromShaders", func() error {
			return drop(bindgroup.FromShaders(s.Device, bindgroup.ShaderOptions{Shaders: []*shaders.Module{vertex}}))
		}},
		{"Buffer.Write", func() error { return s.input.Write(4, words(1)) }},
		{"Buffer.Read", func() error { return s.input.Read(ctx, 0, words(0)) }},
		{"Buffer.NewView", func() error { return drop(s.input.NewView(device.BufferViewOptions{Format: vk.FormatR32Uint})) }},
		{"Texture.Write", func() error { return s.portrait.Write(device.Region{}, words(red)) }},
		{"Texture.Read", func() error { return errOf(s.portrait.Read(ctx, device.Region{})) }},
		{"Texture.Image", func() error { return errOf(s.portrait.Image(ctx)) }},
		{"Texture.NewView", func() error { return drop(s.grass.NewView(device.TextureViewOptions{})) }},
		{"Semaphore.Signal", func() error { signalled++; return s.gate.Signal(signalled) }},
		{"Semaphore.Wait", func() error { return s.gate.Wait(ctx, 1) }},
		{"Group.New", func() error { return drop(bindgroup.New(s.layout, bindgroup.Options{})) }},
		{"Group.Write", func() error { return s.spare.Write(0, 0, bindgroup.TextureSampler(s.grass, s.sampler)) }},
		{"Group.WriteUnused", func() error { return s.group.WriteUnused(1, 1) }},
		{"Group.Clear", func() error { return s.spare.Clear(1, 0, 1) }},
		{"Group.Update", func() error {
			return s.spare.Update(bindgroup.Write{Binding: 1, Resources: []bindgroup.Resource{bindgroup.Texels(s.texels)}})
		}},
		{"Group.Copy", func() error { return s.spare.Copy(bindgroup.Copy{From: s.spare, Count: 1}) }},
		{"Table.Add", func() error {
			handle, err := s.table.AddTexture(s.grass)
			if err != nil {
				return err
			}
			return s.table.Remove(handle)
		}},
		{"Table.Replace", func() error { return s.table.Replace(s.material.Filtering, bindgroup.Sampler(s.sampler)) }},
		{"Table.Index", func() error { return errOf(s.table.Index(s.material.Filtering)) }},
		{"Recorder.Submit", func() error { s.dispatch(s.recorder); return errOf(s.recorder.Submit()) }},
		{"Target.Begin", s.frame},
	}
	if s.Features().Has(device.DescriptorBindingVariableDescriptorCount) {
		calls = append(calls, step{"MaxVariableCount", func() error { return errOf(bindgroup.MaxVariableCount(s.Device, variable)) }})
	}
	return calls
}
