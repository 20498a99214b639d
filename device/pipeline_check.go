package device

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/scoria-vk/scoria/internal/descriptor"
	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/internal/quirk"
	"github.com/scoria-vk/scoria/internal/resource"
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

	modes spirv.Modes // of a stage that not every device has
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
	return nil
}

// checkStage compares a shader with the device and the layout, and notes in p what it uses.
func (d *Device) checkStage(name diag.Name, p *Pipeline, s *stage, ranges []vk.PushConstantRange) *Error {
	if err := s.read(name); err != nil {
		return err
	}
	if err := d.checkNeeds(name, s); err != nil {
		return err
	}
	for _, r := range s.entry.Resources() {
		if err := d.checkResource(name, &p.layout, s, r); err != nil {
			return err
		}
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
	s.workRound(d.state.Quirks, &p.layout)
	return descriptor.CheckStageResources(&d.state.Caps, name, p.layout.shapes(), s.kind, p.formats.count)
}

// workRound rewrites what the driver would get wrong. The layout has every resource of the shader.
func (s *stage) workRound(quirks quirk.Set, l *pipelineLayout) {
	if quirks.Has(quirk.FoldSampledImageCopies) {
		s.code.FoldSampledImageCopies()
	}
	if quirks.Has(quirk.BoundArrayIndices) {
		bounds := map[spirv.Place]spirv.Bound{}
		for _, r := range s.entry.Resources() {
			layout := l.sets[r.Set].Layout
			i, _ := layout.Find(r.Binding)
			b := &layout.Bindings[i]
			bounds[spirv.Place{Set: r.Set, Binding: r.Binding}] = spirv.Bound{Length: b.Count, Variable: b == layout.Variable()}
		}
		s.code.BoundIndices(bounds)
	}
}

// checkNeeds compares what a shader asks of the device with what is enabled.
func (d *Device) checkNeeds(name diag.Name, s *stage) *Error {
	c := &d.state
	newest := map[vk.Version]int{vk.Version11: 3, vk.Version12: 5}[c.Version]
	if newest == 3 && c.Extensions[vk.KHRSpirv14ExtensionName] {
		newest = 4
	}
	if _, minor := s.module.Version(); minor > cmp.Or(newest, 6) {
		return name.Errorf("%v is SPIR-V 1.%d, and Vulkan %v takes up to 1.%d", s, minor, c.Version, cmp.Or(newest, 6)).
			Remedy("compile it for an earlier target").Rule("VUID-VkShaderModuleCreateInfo-pCode-08737")
	}
	for _, capability := range s.module.Capabilities() {
		features := capability.Features()
		if len(features) > 0 && !slices.ContainsFunc(features, d.Enabled) {
			return name.Errorf("%v has the capability %v, which needs the feature %s",
				s, capability, strings.Join(features, " or ")).
				Remedy("open a device with it, through Options.Require or Options.Next, or enable it on the device that you adopt").
				Rule("VUID-VkShaderModuleCreateInfo-pCode-08740")
		}
	}
	return d.checkWorkgroup(name, s)
}

func (d *Device) checkWorkgroup(name diag.Name, s *stage) *Error {
	c := &d.state
	limit, rule := "maxComputeWorkGroup", "VUID-RuntimeSpirv-x-06432"
	most, mostInAll := c.Limits.MaxComputeWorkGroupSize, c.Limits.MaxComputeWorkGroupInvocations
	switch s.kind {
	case vk.ShaderStageTaskEXT:
		limit, rule = "maxTaskWorkGroup", "VUID-RuntimeSpirv-TaskEXT-07294"
		most, mostInAll = c.Mesh.MaxTaskWorkGroupSize, c.Mesh.MaxTaskWorkGroupInvocations
	case vk.ShaderStageMeshEXT:
		limit, rule = "maxMeshWorkGroup", "VUID-RuntimeSpirv-MeshEXT-07298"
		most, mostInAll = c.Mesh.MaxMeshWorkGroupSize, c.Mesh.MaxMeshWorkGroupInvocations
	}
	if size := s.entry.WorkgroupSize; !fitsGrid(size, most, mostInAll) {
		return name.Errorf("its workgroups are %v, %sSize allows %v, and %sInvocations %d", size, limit, most, limit, mostInAll).
			Remedy("make them smaller").Rule(rule)
	}
	return nil
}

// fitsGrid reports that three sizes are within their limits, and their product within its.
func fitsGrid(size, most [3]uint32, mostInAll uint32) bool {
	product := float64(size[0]) * float64(size[1]) * float64(size[2])
	return size[0] <= most[0] && size[1] <= most[1] && size[2] <= most[2] && product <= float64(mostInAll)
}

func (d *Device) checkResource(name diag.Name, l *pipelineLayout, s *stage, r shaders.Resource) *Error {
	uses := func(problem string, args ...any) *Error {
		return name.Errorf("%v uses %s, %s",
			s, diag.VariableName(r.Set, r.Binding, r.Name), fmt.Sprintf(problem, args...))
	}
	if int(r.Set) >= len(l.sets) || l.sets[r.Set].Layout == nil {
		return uses("and the layout has no set %d", r.Set).
			Remedy("add it to PipelineLayout.Sets").
			Rule(s.rules().binding)
	}
	set := &l.sets[r.Set]
	i, ok := set.Layout.Find(r.Binding)
	if !ok {
		return uses("which is missing from %s", set.Layout.Name).
			Remedy("add it as a %v", r.Type).
			Rule(s.rules().binding)
	}
	switch b := &set.Layout.Bindings[i]; {
	case !resource.Serves(b.Type, r.Type):
		return uses("as a %v, and in %s it is a %v", r.Type, set.Layout.Name, b.Type).
			Remedy("give both one type").
			Rule(s.rules().descriptorType)
	case b.Descriptors() < uint64(max(r.Count, 1)):
		return uses("as %d descriptors, and %s has %d", max(r.Count, 1), set.Layout.Name, b.Descriptors()).
			Remedy("raise its Count").
			Rule(s.rules().count)
	case b.Stages&s.kind == 0:
		return uses("which %s does not show to that stage", set.Layout.Name).
			Remedy("add %v to its Stages", s.kind).
			Rule(s.rules().binding)
	case r.Type == vk.DescriptorTypeInputAttachment && !d.Enabled("dynamicRenderingLocalRead"):
		return uses("as an input attachment, which needs the feature dynamicRenderingLocalRead").
			Remedy("sample the texture in a later pass, or make a render pass through vk")
	}
	feature, rule := "vertexPipelineStoresAndAtomics", "VUID-RuntimeSpirv-NonWritable-06341"
	if s.kind == vk.ShaderStageFragment {
		feature, rule = "fragmentStoresAndAtomics", "VUID-RuntimeSpirv-NonWritable-06340"
	}
	mayWrite := s.kind == vk.ShaderStageCompute || d.Enabled(feature)
	if reports := set.Layout.Reports; r.Writable && reports != nil && reports.Binding == r.Binding && (reports.Off || !mayWrite) {
		s.code.Silence(spirv.Place{Set: r.Set, Binding: r.Binding})
	} else if r.Writable && !mayWrite {
		return uses("as writable, which needs the feature %s", feature).Remedy("declare it readonly").Rule(rule)
	}
	set.Add(i, r.Count)
	if r.Type != vk.DescriptorTypeSampler {
		set.AddAccess(i, s.kind, r.Writable && mayWrite)
	}
	return nil
}

// checkInputs refuses a vertex shader that reads what no attribute feeds.
func checkInputs(name diag.Name, s *stage, attributes []vk.VertexInputAttributeDescription) *Error {
	for _, input := range s.entry.Inputs() {
		want, err := describeFormat(name, input.Format)
		if err != nil {
			continue // It is of no type that an attribute has; the driver decides.
		}
		// A wide 64-bit attribute covers two locations.
		for n := uint32(0); n < input.Locations; n += uint32(1 + (want.bytes-1)/16) {
			location := input.Location + n
			i := slices.IndexFunc(attributes, func(a vk.VertexInputAttributeDescription) bool { return a.Location == location })
			if i < 0 {
				return name.Errorf("%v reads location %d (%s), which no attribute feeds",
					s, location, cmp.Or(input.Name, "unnamed")).
					Remedy("add a %v to VertexBuffers", input.Format).
					Rule("VUID-VkGraphicsPipelineCreateInfo-Input-07904")
			}
			if have, _ := describeFormat(name, attributes[i].Format); have.number != want.number || (have.component == 8) != (want.component == 8) {
				return name.Errorf("%v reads location %d (%s) as a %v, and its attribute is a %v",
					s, location, cmp.Or(input.Name, "unnamed"), input.Format, attributes[i].Format).
					Remedy("feed floats from a float or normalized format, and integers from one of their sign").
					Rule("VUID-VkGraphicsPipelineCreateInfo-Input-08733")
			}
		}
	}
	return nil
}
