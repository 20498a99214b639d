package device

import (
	"fmt"
	"slices"

	"github.com/scoria-vk/scoria/internal/descriptor"
	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/internal/spirv"
	"github.com/scoria-vk/scoria/shaders"
	"github.com/scoria-vk/scoria/vk"
)

// stage is a shader as one stage of a pipeline.
type stage struct {
	kind   vk.ShaderStageFlags
	module *shaders.Module
	// read sets these.
	entry shaders.EntryPoint
	code  *spirv.Module
	index *spirv.Index
	start spirv.Instruction // its OpEntryPoint

	// A graphics pipeline sets these.
	modes spirv.Modes
	io    spirv.Interface
}

func (s *stage) String() string { return diag.StageName(s.kind) }

// layoutRules are the rules on a shader and its layout, which each kind of pipeline names in its own way.
type layoutRules struct{ pushStage, pushRange, binding, descriptorType, count string }

func (s *stage) rules() layoutRules {
	if s.kind == vk.ShaderStageCompute {
		return layoutRules{
			pushStage:      "VUID-VkComputePipelineCreateInfo-layout-07987",
			pushRange:      "VUID-VkComputePipelineCreateInfo-layout-10069",
			binding:        "VUID-VkComputePipelineCreateInfo-layout-07988",
			descriptorType: "VUID-VkComputePipelineCreateInfo-layout-07990",
			count:          "VUID-VkComputePipelineCreateInfo-layout-07991",
		}
	}
	return layoutRules{
		pushStage:      "VUID-VkGraphicsPipelineCreateInfo-layout-07987",
		pushRange:      "VUID-VkGraphicsPipelineCreateInfo-layout-10069",
		binding:        "VUID-VkGraphicsPipelineCreateInfo-layout-07988",
		descriptorType: "VUID-VkGraphicsPipelineCreateInfo-layout-07990",
		count:          "VUID-VkGraphicsPipelineCreateInfo-layout-07991",
	}
}

// read finds the stage's entry point, once.
func (s *stage) read(name diag.Name) *Error {
	if s.code != nil {
		return nil
	}
	entries := slices.DeleteFunc(s.module.EntryPoints(), func(e shaders.EntryPoint) bool { return e.Stage != s.kind })
	switch {
	case len(entries) == 0:
		return name.Errorf("the module given as %v has no entry point for that stage", s).
			Remedy("check that the shaders are not swapped").Rule("VUID-VkPipelineShaderStageCreateInfo-pName-00707")
	case len(entries) > 1:
		return name.Errorf("the module given as %v has %d entry points for that stage", s, len(entries)).
			Remedy("choose one with Module.Select, such as %q", entries[0].Name)
	}
	s.entry, s.code = entries[0], spirv.Read(s.module.Code())
	s.reindex()
	if s.start == nil {
		return name.Errorf("%v is written for NVIDIA's extension", s).Remedy("use GL_EXT_mesh_shader")
	}
	return nil
}

var executionModels = map[vk.ShaderStageFlags]uint32{
	vk.ShaderStageVertex:                 spirv.ModelVertex,
	vk.ShaderStageTessellationControl:    spirv.ModelTessellationControl,
	vk.ShaderStageTessellationEvaluation: spirv.ModelTessellationEvaluation,
	vk.ShaderStageGeometry:               spirv.ModelGeometry,
	vk.ShaderStageFragment:               spirv.ModelFragment,
	vk.ShaderStageCompute:                spirv.ModelGLCompute,
	vk.ShaderStageTaskEXT:                spirv.ModelTaskEXT,
	vk.ShaderStageMeshEXT:                spirv.ModelMeshEXT,
}

// reindex follows an edit of the code.
func (s *stage) reindex() {
	values := map[uint32]uint64{}
	if s.module.Specialization() != nil {
		for _, c := range slices.Backward(s.module.Constants()) {
			values[c.ID] = c.Bits
		}
	}
	s.index = spirv.NewIndex(s.code, values)
	s.start = s.code.EntryPoint(executionModels[s.kind], s.entry.Name)
}

// checkStage compares a shader with the device and the layout, and notes in p what it uses.
func (d *Device) checkStage(name diag.Name, p *Pipeline, s *stage, ranges []vk.PushConstantRange) *Error {
	if err := s.read(name); err != nil {
		return err
	}
	if err := d.checkNeeds(name, p, s); err != nil {
		return err
	}
	if err := d.checkWorkgroup(name, s); err != nil {
		return err
	}
	if err := d.checkResources(name, &p.layout, s); err != nil {
		return err
	}
	if block := s.entry.PushConstants(); block != nil {
		i := slices.IndexFunc(ranges, func(r vk.PushConstantRange) bool { return r.StageFlags&s.kind != 0 })
		remedy := fmt.Sprintf("give %v a push-constant range with Offset %d and Size %d", s.kind, block.Offset&^3, (block.Offset%4+block.Size+3)&^3)
		if i < 0 {
			return name.Errorf("%v uses push constants, and the layout has none for that stage", s).
				Remedy("%s", remedy).
				Rule(s.rules().pushStage)
		}
		if r := ranges[i]; r.Offset > block.Offset || r.Offset+r.Size < block.Extent {
			return name.Errorf("%v has push constants in bytes %d to %d, and its range covers %d to %d",
				s, block.Offset, block.Extent, r.Offset, r.Offset+r.Size).
				Remedy("%s", remedy).Rule(s.rules().pushRange)
		}
		p.blocks = append(p.blocks, stageBlock{s.kind, block})
	}
	if reads, writes := s.code.UsesAddresses(); writes {
		p.addressWriters |= s.kind
	} else if reads {
		p.addressReaders |= s.kind
	}
	return p.layout.checkShapes(func(shapes []*descriptor.Shape) *Error {
		return descriptor.CheckStageResources(&d.state.Caps, name, shapes, s.kind, p.formats.count)
	})
}
