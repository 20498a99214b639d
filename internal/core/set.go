package core

import (
	"math"
	"slices"
	"sync/atomic"

	"github.com/scoria-vk/scoria/vk"
)

// Set is a descriptor set, and our record of what each of its elements holds.
type Set struct {
	Object
	Handle        vk.DescriptorSet // null for a push layout
	Layout        *Layout
	Key           Key
	VariableCount uint32
	// Dynamic has an entry for each dynamic offset that binding the set takes.
	Dynamic []DynamicElement
	// Owner is set when the set is a bindless table's.
	Owner Owner

	bindings []elements  // in the layout's order
	byNumber []*elements // those that writeQuicklyLocked can write
	users    []*Use
	exposed  bool
}

// Owner follows the recordings that use a set.
type Owner interface {
	// BeginUseLocked and EndUseLocked bracket each recording's use.
	BeginUseLocked(*Use)
	EndUseLocked(*Use)
	// BeforeSubmit runs with the queue's and the uploader's locks held, and Mu
	// not held. It may add commands to the recording.
	BeforeSubmit(*Use, Uploader) error
}

// Uploader writes to a device.Buffer ahead of the submission that is being made.
type Uploader interface {
	Write(buffer interface{ Handle() vk.Buffer }, offset uint64, data []byte) error
}

// AnyRoom is the Room of an empty element.
const AnyRoom = math.MaxUint64

// DynamicElement is one dynamic buffer descriptor.
type DynamicElement struct {
	Binding, Element uint32
	Type             vk.DescriptorType
	Alignment        uint64
	Room             atomic.Uint64 // the largest offset that keeps the range inside the buffer
}

// elements is the state of one binding.
type elements struct {
	slots  []Descriptor // main is nil where an element is empty
	count  uint32       // the set's own, for a variable binding
	filled uint32
	fits   TypeSet
	class  Class
	index  int // in the layout's order

	alignMask, maxRange uint64 // for buffers
	dynamic             []DynamicElement

	// targets lists an element for each attachable texture here. A write makes it nil.
	targets map[*Resource]uint32

	bytes   []byte // of an inline block
	written Bits   // its 4-byte words
	Binding
}

func classOf(t vk.DescriptorType) Class {
	switch {
	case Images.Has(t):
		return ClassTexture
	case TexelBuffers.Has(t):
		return ClassTexels
	case t == vk.DescriptorTypeSampler:
		return ClassSampler
	case t == vk.DescriptorTypeAccelerationStructureKHR:
		return ClassAcceleration
	}
	return ClassBuffer
}

// InitLocked makes s an empty set of the layout. free returns its Vulkan set to the pool.
func (s *Set) InitLocked(name Name, layout *Layout, handle vk.DescriptorSet, variableCount uint32, free func()) {
	d := layout.Dev
	s.Handle, s.Layout, s.Key, s.VariableCount = handle, layout, layout.Key, variableCount
	s.bindings = make([]elements, len(layout.Bindings))
	if n := len(layout.Bindings); n > 0 {
		s.byNumber = make([]*elements, min(layout.Bindings[n-1].Number, 31)+1)
	}
	layout.RetainLocked()
	d.TrackLocked(&s.Object, name, func() {
		free()
		for i := range s.bindings {
			for j := range s.bindings[i].slots {
				releaseLocked(&s.bindings[i].slots[j])
			}
		}
		s.bindings, s.byNumber = nil, nil
		layout.ReleaseLocked()
	})
	_, dynamic := count([]*Shape{&layout.Shape}, DynamicBuffers, 0)
	s.Dynamic = make([]DynamicElement, dynamic)
	unassigned := s.Dynamic
	for i, b := range layout.Bindings {
		e := &s.bindings[i]
		*e = elements{Binding: b, index: i, count: b.Count, fits: Types(b.Type), class: classOf(b.Type)}
		if b.Has(vk.DescriptorBindingVariableDescriptorCount) {
			e.count = variableCount
		}
		e.alignMask, e.maxRange = d.Limits.MinStorageBufferOffsetAlignment-1, uint64(d.Limits.MaxStorageBufferRange)
		if UniformBuffers.Has(b.Type) {
			e.alignMask, e.maxRange = d.Limits.MinUniformBufferOffsetAlignment-1, uint64(d.Limits.MaxUniformBufferRange)
		}
		if b.Inline() {
			// Bytes that are never written read as zeros, not as whatever the pool held.
			e.bytes, e.written = make([]byte, e.count), Bits(nil).Emptied(int(e.count/4))
			s.sendInlineLocked(e, 0, e.bytes)
			continue
		}
		e.slots = make([]Descriptor, e.count)
		if e.fixed() {
			e.filled = e.count
		}
		if handle != 0 && b.Number < uint32(len(s.byNumber)) && (e.class == ClassTexture || e.class == ClassBuffer && !DynamicBuffers.Has(b.Type)) {
			s.byNumber[b.Number] = e
		}
		if DynamicBuffers.Has(b.Type) {
			e.dynamic, unassigned = unassigned[:e.count], unassigned[e.count:]
			for j := range e.dynamic {
				e.dynamic[j] = DynamicElement{Binding: b.Number, Element: uint32(j), Type: b.Type, Alignment: e.alignMask + 1}
				e.dynamic[j].Room.Store(AnyRoom)
			}
		}
	}
}

// fixed reports that the layout fills the binding for good.
func (e *elements) fixed() bool { return e.class == ClassSampler && len(e.Immutable) > 0 }

func (e *elements) has(element uint32) bool {
	switch {
	case element >= e.count:
		return false
	case e.Inline():
		return e.written.Has(int(element / 4))
	}
	return e.slots[element].main != nil || e.fixed()
}

// complete reports that a shader may use the binding without the PartiallyBound flag.
func (e *elements) complete() bool { return e.filled == e.count || e.filled > 0 && e.Inline() }

func (e *elements) firstEmpty() uint32 {
	return uint32(max(0, slices.IndexFunc(e.slots, func(d Descriptor) bool { return d.main == nil })))
}

func (s *Set) find(number uint32) *elements {
	if uint(number) < uint(len(s.bindings)) && s.bindings[number].Number == number {
		return &s.bindings[number]
	}
	return s.search(number)
}

func (s *Set) search(number uint32) *elements {
	if i, ok := s.Layout.Find(number); ok && s.bindings != nil {
		return &s.bindings[i]
	}
	return nil
}

// Filled reports whether an element holds a descriptor.
func (s *Set) Filled(binding, element uint32) bool {
	if s.Dev == nil {
		return false
	}
	s.Dev.Mu.Lock()
	defer s.Dev.Mu.Unlock()
	e := s.find(binding)
	return e != nil && e.has(element)
}

// Counts returns how many elements a binding has, and how many of them are filled.
func (s *Set) Counts(binding uint32) (count, filled uint32) {
	if s.Dev == nil {
		return 0, 0
	}
	s.Dev.Mu.Lock()
	defer s.Dev.Mu.Unlock()
	if e := s.find(binding); e != nil {
		return e.count, e.filled
	}
	return 0, 0
}

// Expose returns the set's handle. From here on its writes go straight to the
// driver, since we cannot see when the caller binds or submits it.
func (s *Set) Expose() vk.DescriptorSet {
	if s.Dev == nil {
		return 0
	}
	s.Dev.Mu.Lock()
	defer s.Dev.Mu.Unlock()
	s.exposed = true
	s.Dev.writes.Flush()
	return s.Handle
}

// PoolBudget counts a device's descriptor pools.
type PoolBudget struct {
	UpdateAfterBind uint64               // descriptors in pools with that flag
	Idle            map[*Object]struct{} // such pools that hold no set
}
