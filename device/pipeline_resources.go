package device

import (
	"fmt"
	"math"

	"github.com/scoria-vk/scoria/internal/descriptor"
	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/internal/resource"
	"github.com/scoria-vk/scoria/internal/spirv"
	"github.com/scoria-vk/scoria/internal/trait"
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
	for _, use := range s.index.DescriptorUses(s.start) {
		if err := l.addUse(name, s, use); err != nil {
			return err
		}
	}
	return nil
}

// reach returns the elements that an origin stands for, and reports that they are in the layout.
func (l *pipelineLayout) reach(s *stage, origin spirv.Origin) (descriptor.Reach, bool) {
	place := s.index.Place(origin.Variable)
	if origin.Variable == 0 || int(place.Set) >= len(l.sets) || !l.sets[place.Set].Used() {
		return descriptor.Reach{}, false
	}
	first, end := origin.Element, origin.Element+1
	if origin.Element == spirv.AnyElement {
		first, end = 0, s.index.DeclaredLength(origin.Variable)
	} else if end > s.index.DeclaredLength(origin.Variable) {
		return descriptor.Reach{}, false // Compilers allow that in code that does not run.
	}
	return l.sets[place.Set].Reach(place.Binding, first, end, s.index.VariableName(origin.Variable))
}

// addUse notes what an instruction asks of its descriptors.
func (l *pipelineLayout) addUse(name diag.Name, s *stage, use spirv.DescriptorUse) *Error {
	image, knowsImage := l.reach(s, use.Image)
	sampler, knowsSampler := l.reach(s, use.Sampler)
	ofImage, ofSampler := trait.Forbidden(use.ImageAccess)
	if knowsImage && !l.sets[image.Set].AddReach(image) {
		return name.Errorf("%v uses element %d of %v, which is past the end of the binding", s, use.Image.Element, image).
			Remedy("raise its Count").
			Rule(s.rules().count)
	}
	if knowsImage && use.Image == use.Sampler {
		l.sets[image.Set].Forbid(image, ofImage|ofSampler|trait.BadFilter)
		return nil
	}
	if knowsImage {
		l.sets[image.Set].Forbid(image, ofImage)
	}
	if knowsSampler {
		l.sets[sampler.Set].Forbid(sampler, ofSampler)
	}
	if knowsImage && knowsSampler {
		l.pairs = descriptor.AddPair(l.pairs, l.sets, image, sampler)
	}
	return nil
}

// finish follows the last stage's check.
func (l *pipelineLayout) finish() {
	for i := range l.sets {
		if need := &l.sets[i]; need.Used() {
			need.Finish()
			l.used = append(l.used, *need)
		}
	}
}

// storesIn returns the feature that lets a stage write to buffers and images, its rule, and whether the stage may.
func (d *Device) storesIn(kind vk.ShaderStageFlags) (feature, rule string, allowed bool) {
	feature, rule = "vertexPipelineStoresAndAtomics", "VUID-RuntimeSpirv-NonWritable-06341"
	if kind == vk.ShaderStageFragment {
		feature, rule = "fragmentStoresAndAtomics", "VUID-RuntimeSpirv-NonWritable-06340"
	}
	const always = vk.ShaderStageCompute | vk.ShaderStageTaskEXT | vk.ShaderStageMeshEXT
	return feature, rule, kind&always != 0 || d.Enabled(feature)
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
	feature, rule, mayWrite := d.storesIn(s.kind)
	reports := set.Layout.Reports
	if r.Writable && reports != nil && reports.Binding == r.Binding && (reports.Off || !mayWrite) {
		s.code.Silence(spirv.Place{Set: r.Set, Binding: r.Binding})
	} else if r.Writable && !mayWrite {
		return uses("as writable, which needs the feature %s", feature).Remedy("declare it readonly").Rule(rule)
	}
	if r.Runtime {
		set.Add(i, math.MaxUint32)
	} else {
		set.Add(i, r.Count)
	}
	if r.Type != vk.DescriptorTypeSampler {
		set.AddAccess(i, s.kind, r.Writable && mayWrite)
	}
	return nil
}
