package device

import (
	"sync"

	"github.com/scoria-vk/scoria/internal/descriptor"
	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/internal/life"
	"github.com/scoria-vk/scoria/internal/watch"
	"github.com/scoria-vk/scoria/shaders"
	"github.com/scoria-vk/scoria/vk"
)

// Pipeline is a graphics or compute pipeline. It is safe for concurrent use.
//
// https://registry.khronos.org/vulkan/specs/latest/man/html/VkPipeline.html
type Pipeline struct {
	object life.Object
	handle vk.Pipeline
	point  vk.PipelineBindPoint
	layout pipelineLayout

	// The stages that reach buffers by their device addresses.
	addressReaders, addressWriters vk.ShaderStageFlags

	formats                          passFormats
	viewMask                         uint32
	writesAspects                    vk.ImageAspectFlags // of depth and stencil
	testsStencil, usesBlendConstants bool
	firstMeshStage                   vk.ShaderStageFlags // task or mesh, if it has no vertex shader

	vertex          []vertexUse // of the bindings that the shader reads
	boundsInstances bool        // one of those is per instance, or it has views
	vertexAlignMask uint64      // an offset with none of these bits suits them all

	draws drawChecks

	checked map[uint32]*watch.Shader // its stages by their IDs, with Options.CheckShaders

	blocks    []stageBlock
	pushTypes sync.Map // the Go types that match them
}

// ComputePipelineOptions describes a compute [Pipeline].
type ComputePipelineOptions struct {
	Label  string
	Shader *shaders.Module
	Layout PipelineLayout
	// Edit is as in [GraphicsPipelineOptions].
	Edit func(*vk.ComputePipelineCreateInfo)
}

// NewComputePipeline makes a compute pipeline. It refuses a shader that
// disagrees with the layout, or needs a feature that is not enabled.
func (d *Device) NewComputePipeline(o ComputePipelineOptions) (*Pipeline, error) {
	name := diag.Name{Kind: "pipeline", Label: o.Label}
	if o.Shader == nil {
		return nil, name.Errorf("it has no shader").Remedy("set Shader")
	}
	p := &Pipeline{point: vk.PipelineBindPointCompute}
	return d.build(p, name, o.Layout, []stage{{kind: vk.ShaderStageCompute, module: o.Shader}},
		func(stages []vk.PipelineShaderStageCreateInfo) ([]vk.Pipeline, vk.Result, error) {
			info := vk.ComputePipelineCreateInfo{Stage: stages[0], Layout: p.layout.handle}
			if o.Edit != nil {
				o.Edit(&info)
			}
			return d.state.VK.CreateComputePipelines(d.pipelineCache, []vk.ComputePipelineCreateInfo{info})
		})
}

type createPipeline func([]vk.PipelineShaderStageCreateInfo) ([]vk.Pipeline, vk.Result, error)

// build checks the layout and the shaders, and completes p.
func (d *Device) build(p *Pipeline, name diag.Name, layout PipelineLayout, stages []stage, create createPipeline) (*Pipeline, error) {
	c := &d.state
	if err := c.Enter(); err != nil {
		return nil, err
	}
	defer c.Leave()
	var problem *Error
	if p.layout, problem = d.checkLayout(name, layout); problem != nil {
		return nil, problem
	}
	for i := range stages {
		if err := d.checkStage(name, p, &stages[i], layout.PushConstants); err != nil {
			return nil, err
		}
	}
	p.layout.finish()
	for i := range stages {
		if err := d.rewrite(name, p, &stages[i]); err != nil {
			return nil, err
		}
	}
	p.planDraws()
	if err := p.track(&d.sets, name); err != nil {
		return nil, err
	}
	if err := p.compile(c.VK, layout, stages, create); err != nil {
		p.Close()
		return nil, c.Fail(name, err)
	}
	c.SetDebugName(vk.ObjectTypePipeline, uint64(p.handle), name.Label)
	return p, nil
}

// track makes p an object that holds its set layouts.
func (p *Pipeline) track(c *descriptor.Device, name diag.Name) error {
	var layouts []*descriptor.Layout
	c.Mu.Lock()
	defer c.Mu.Unlock()
	for _, set := range p.layout.sets {
		if set.Layout != nil {
			if err := set.Layout.Usable(c.Device, name); err != nil {
				return err
			}
			layouts = append(layouts, set.Layout)
		}
	}
	for _, l := range layouts {
		l.RetainLocked()
	}
	for id, shader := range p.checked {
		c.Watch.AddShaderLocked(id, shader)
	}
	c.TrackLocked(&p.object, name, life.DestroyFunc(func() {
		for id := range p.checked {
			c.Watch.RemoveShaderLocked(id)
		}
		c.VK.DestroyPipeline(p.handle)
		c.VK.DestroyPipelineLayout(p.layout.handle)
		c.VK.DestroyDescriptorSetLayout(p.layout.gap)
		for _, l := range layouts {
			l.ReleaseLocked()
		}
	}))
	return nil
}

func (p *Pipeline) compile(dev vk.Device, layout PipelineLayout, stages []stage, create createPipeline) error {
	if err := p.layout.create(dev, layout.PushConstants); err != nil {
		return err
	}
	var infos []vk.PipelineShaderStageCreateInfo
	for _, s := range stages {
		module, err := dev.CreateShaderModule(&vk.ShaderModuleCreateInfo{Code: s.code.Code()})
		if err != nil {
			return err
		}
		defer dev.DestroyShaderModule(module)
		infos = append(infos, vk.PipelineShaderStageCreateInfo{Stage: s.kind, Module: module, Name: s.entry.Name, SpecializationInfo: s.module.Specialization()})
	}
	handles, _, err := create(infos)
	if err == nil {
		p.handle = handles[0]
	}
	return err
}

// Handle returns the Vulkan pipeline.
func (p *Pipeline) Handle() vk.Pipeline { return p.handle }

// LayoutHandle returns the Vulkan pipeline layout.
func (p *Pipeline) LayoutHandle() vk.PipelineLayout { return p.layout.handle }

// Close gives up the pipeline.
func (p *Pipeline) Close() error {
	if p != nil {
		p.object.Close()
	}
	return nil
}
