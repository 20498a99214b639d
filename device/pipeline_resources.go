package device

import (
	"fmt"

	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/internal/resource"
	"github.com/scoria-vk/scoria/internal/spirv"
	"github.com/scoria-vk/scoria/shaders"
	"github.com/scoria-vk/scoria/vk"
)

// checkResources compares a shader's descriptors with the layout, and notes there what it does with them.
func (d *Device) checkResources(name diag.Name, l *pipelineLayout, s *stage) *Error {
	for _, r := range s.entry.Resources() {
		if err := d.checkResource(name, l, s, r); err != nil {
			return err
		}
	}
	return nil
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
