package device

import (
	"github.com/scoria-vk/scoria/internal/core"
	"github.com/scoria-vk/scoria/shaders"
	"github.com/scoria-vk/scoria/vk"
)

// Pipeline is a graphics or compute pipeline. It is safe for concurrent use.
//
// https://registry.khronos.org/vulkan/specs/latest/man/html/VkPipeline.html
type Pipeline struct {
	object core.Object
	handle vk.Pipeline
	point  vk.PipelineBindPoint
	layout pipelineLayout

	formats passFormats
	vertex  []vertexUse // by binding
}

// ComputePipelineOptions describes a compute [Pipeline].
type ComputePipelineOptions struct {
	Label  string
	Shader *shaders.Module
	Layout PipelineLayout
}

// stage is a shader as one stage of a pipeline.
type stage struct {
	kind   vk.ShaderStageFlags
	module *shaders.Module
}

// NewComputePipeline makes a compute pipeline.
func (d *Device) NewComputePipeline(o ComputePipelineOptions) (*Pipeline, error) {
	name := core.Name{Kind: "pipeline", Label: o.Label}
	if o.Shader == nil {
		return nil, name.Errorf("it has no shader").Remedy("set Shader")
	}
	p := &Pipeline{point: vk.PipelineBindPointCompute}
	return d.build(p, name, o.Layout, []stage{{vk.ShaderStageCompute, o.Shader}},
		func(stages []vk.PipelineShaderStageCreateInfo) ([]vk.Pipeline, vk.Result, error) {
			return d.core.VK.CreateComputePipelines(0, []vk.ComputePipelineCreateInfo{{Stage: stages[0], Layout: p.layout.handle}})
		})
}

type createPipeline func([]vk.PipelineShaderStageCreateInfo) ([]vk.Pipeline, vk.Result, error)

// build checks the layout and the shaders, and completes p.
func (d *Device) build(p *Pipeline, name core.Name, layout PipelineLayout, stages []stage, create createPipeline) (*Pipeline, error) {
	c := &d.core
	if err := c.Enter(); err != nil {
		return nil, err
	}
	defer c.Leave()
	var problem *Error
	if p.layout, problem = d.checkLayout(name, layout); problem != nil {
		return nil, problem
	}
	for _, s := range stages {
		if err := c.CheckStageResources(name, p.layout.shapes(), s.kind, p.formats.count); err != nil {
			return nil, err
		}
	}
	for i := range p.layout.sets {
		if set := &p.layout.sets[i]; set.layout != nil && len(set.layout.Bindings) > 0 {
			set.used = set.used.Emptied(len(set.layout.Bindings))
			for binding := range set.layout.Bindings {
				set.used.Add(binding)
			}
		}
	}
	if err := p.track(c, name); err != nil {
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
func (p *Pipeline) track(c *core.Device, name core.Name) error {
	var layouts []*core.Layout
	c.Mu.Lock()
	defer c.Mu.Unlock()
	for _, set := range p.layout.sets {
		if set.layout != nil {
			if err := set.layout.Usable(c, name); err != nil {
				return err
			}
			layouts = append(layouts, set.layout)
		}
	}
	for _, l := range layouts {
		l.RetainLocked()
	}
	c.TrackLocked(&p.object, name, func() {
		c.VK.DestroyPipeline(p.handle)
		c.VK.DestroyPipelineLayout(p.layout.handle)
		for _, l := range layouts {
			l.ReleaseLocked()
		}
	})
	return nil
}

func (p *Pipeline) compile(dev vk.Device, layout PipelineLayout, stages []stage, create createPipeline) error {
	if err := p.layout.create(dev, layout.PushConstants); err != nil {
		return err
	}
	var infos []vk.PipelineShaderStageCreateInfo
	for _, s := range stages {
		module, err := dev.CreateShaderModule(&vk.ShaderModuleCreateInfo{Code: s.module.Code()})
		if err != nil {
			return err
		}
		defer dev.DestroyShaderModule(module)
		infos = append(infos, vk.PipelineShaderStageCreateInfo{Stage: s.kind, Module: module, Name: "main"})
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
