package shaders

import (
	"cmp"
	"math"
	"slices"

	"github.com/scoria-vk/scoria/internal/spirv"
	"github.com/scoria-vk/scoria/vk"
)

// Resource is a variable that a descriptor backs. Several may share one binding.
type Resource struct {
	Set, Binding uint32
	// Type is never a dynamic buffer, which SPIR-V cannot tell from a plain one.
	Type vk.DescriptorType
	// Name is the variable's, or else its block's. Stripped modules have none.
	Name string
	// Count is the number of descriptors, or 0 for a runtime array. It is a
	// minimum: compilers give a length to an unsized array that only constants index.
	Count   uint32
	Runtime bool
	// Writable marks a storage resource that is not declared read-only.
	Writable bool
}

// reflection is what a parse leaves behind.
type reflection struct {
	capabilities []Capability
	entryPoints  []EntryPoint
	constants    []Constant
	variables    []variable
	functions    int
}

// variable is a resource, a push-constant block, or neither.
type variable struct {
	resource *Resource
	block    *pushVariable
}

// Resources returns every resource that the module declares, used or not, by set and binding.
func (m *Module) Resources() []Resource {
	return m.resourcesWhere(func(int) bool { return true })
}

func (r *reflection) resourcesWhere(wanted func(variable int) bool) (list []Resource) {
	// Small keys sort much faster than whole resources, and the index keeps aliases in order.
	type key struct {
		place    uint64
		variable int
	}
	keys := make([]key, 0, len(r.variables))
	for i, v := range r.variables {
		if v.resource != nil && wanted(i) {
			keys = append(keys, key{uint64(v.resource.Set)<<32 | uint64(v.resource.Binding), i})
		}
	}
	slices.SortFunc(keys, func(a, b key) int {
		if a.place != b.place {
			return cmp.Compare(a.place, b.place)
		}
		return a.variable - b.variable
	})
	list = slices.Grow(list, len(keys))
	for _, k := range keys {
		list = append(list, *r.variables[k.variable].resource)
	}
	return list
}

func (p *parser) finish() {
	for _, n := range p.types {
		p.shapeOf(n.id, 0)
	}
	p.variables = make([]variable, len(p.globals))
	for i, n := range p.globals {
		// A built-in one is a descriptor heap, which has no binding.
		if s := p.pointee(n); p.err != nil || s == nil || n.has(builtIn) {
			continue
		} else if n.words[3] == spirv.StoragePushConstant {
			p.variables[i].block = p.pushBlock(n, s)
		} else {
			p.variables[i].resource = p.resource(n, s)
		}
	}
	p.finishEntryPoints()
}

// pointee returns the type of a variable's contents, or nil for an untyped one that gives none.
func (p *parser) pointee(variable *node) *shape {
	w := variable.words
	if variable.op == spirv.OpUntypedVariableKHR {
		if len(w) < 5 {
			return nil
		}
		return p.shapeOf(w[4], 0)
	}
	pointer := p.node(w[1])
	if pointer.op != spirv.OpTypePointer {
		p.fail("the type of variable %d is not a pointer", variable.id)
		return nil
	}
	return p.shapeOf(pointer.words[3], 0)
}

// label returns a variable's name, or else its type's.
func label(variable *node, s *shape) string {
	if name := text(variable.name); name != "" {
		return name
	}
	if s.label == nil {
		// Kept, since any number of variables may share a long name.
		s.label = new(text(s.name))
	}
	return *s.label
}

func (p *parser) resource(n *node, s *shape) *Resource {
	kind, ok := descriptorType(n.words[3], s.base)
	if !ok || !n.has(bindingNumber) { // With no binding, no layout could hold it.
		return nil
	}
	r := &Resource{Set: n.values[setNumber], Binding: n.values[bindingNumber], Type: kind, Name: label(n, s.base), Count: uint32(s.count), Runtime: s.runtime}
	switch kind {
	case vk.DescriptorTypeStorageBuffer:
		r.Writable = !n.has(nonWritable) && !s.base.readOnly
	case vk.DescriptorTypeStorageImage, vk.DescriptorTypeStorageTexelBuffer:
		r.Writable = !n.has(nonWritable)
	}
	switch {
	case s.runtime:
	case s.count == 0 && s.unknown: // A length inside the block leaves the count alone.
		p.fail("the array length of set %d, binding %d is not a constant that can be worked out", r.Set, r.Binding)
	case s.count == 0:
		p.fail("the array length of set %d, binding %d is zero", r.Set, r.Binding)
	case s.count > math.MaxInt32:
		p.fail("the array length of set %d, binding %d is negative or too large", r.Set, r.Binding)
	}
	return r
}

// descriptorType follows the Vulkan specification's table "Shader Resource and Storage Class Correspondence".
func descriptorType(class uint32, s *shape) (vk.DescriptorType, bool) {
	switch {
	case class == spirv.StorageStorageBuffer || class == spirv.StorageUniform && s.has(bufferBlock):
		return vk.DescriptorTypeStorageBuffer, true
	case class == spirv.StorageUniform:
		return vk.DescriptorTypeUniformBuffer, true
	}
	switch s.op {
	case spirv.OpTypeSampler:
		return vk.DescriptorTypeSampler, true
	case spirv.OpTypeAccelerationStructureKHR:
		return vk.DescriptorTypeAccelerationStructureKHR, true
	case spirv.OpTypeTensorARM:
		return vk.DescriptorTypeTensorARM, true
	case spirv.OpTypeSampledImage:
		if s.element.op == spirv.OpTypeImage && s.element.words[3] == spirv.DimBuffer {
			return vk.DescriptorTypeUniformTexelBuffer, true
		}
		return vk.DescriptorTypeCombinedImageSampler, true
	case spirv.OpTypeImage:
		switch dim, storage := s.words[3], s.words[7] == 2; {
		case dim == spirv.DimSubpassData:
			return vk.DescriptorTypeInputAttachment, true
		case dim == spirv.DimBuffer && storage:
			return vk.DescriptorTypeStorageTexelBuffer, true
		case dim == spirv.DimBuffer:
			return vk.DescriptorTypeUniformTexelBuffer, true
		case storage:
			return vk.DescriptorTypeStorageImage, true
		}
		return vk.DescriptorTypeSampledImage, true
	}
	return 0, false
}
