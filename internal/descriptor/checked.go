package descriptor

import (
	"slices"

	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/internal/guard"
	"github.com/scoria-vk/scoria/internal/resource"
	"github.com/scoria-vk/scoria/internal/spirv"
	"github.com/scoria-vk/scoria/internal/watch"
	"github.com/scoria-vk/scoria/vk"
)

// This file is what layouts and sets gain on a device that checks its shaders.

// driverShape returns a shape as the driver gets it, and the binding that it gains for checked shaders, if any.
// That takes the lowest free number. A variable binding must have the highest, so it may move up by one.
func (d *Device) driverShape(shape *Shape) (Shape, *Binding) {
	if d.Watch == nil || descriptorsIn(shape) == 0 {
		return *shape, nil
	}
	hidden := Binding{Type: vk.DescriptorTypeStorageBuffer, Count: guard.HiddenDescriptors}
	// One such binding takes a whole layout out of the ordinary limits, which a program may fill where they are low.
	const lowLimit = 256
	if d.Limits.MaxPerStageDescriptorStorageBuffers < lowLimit &&
		d.Features["descriptorBindingStorageBufferUpdateAfterBind"] &&
		!shape.Push && !slices.ContainsFunc(shape.Bindings, isDynamic) {
		hidden.Flags = updateAfterBind
	}
	bindings := slices.Clone(shape.Bindings)
	for i := range bindings {
		b := &bindings[i]
		if b.Count > 0 {
			hidden.Stages |= b.Stages
		}
		if b.Number == hidden.Number && b.Has(variableCount) {
			b.Number++
		} else if b.Number == hidden.Number {
			hidden.Number++
		}
	}
	return Shape{Bindings: slices.Insert(bindings, int(hidden.Number), hidden), Push: shape.Push}, &hidden
}

// BlameHidden explains a limit that only the hidden bindings have passed.
func BlameHidden(err *diag.Error) *diag.Error {
	if err != nil {
		err.Problem += ", counting the two storage buffers that CheckShaders adds to each layout"
	}
	return err
}

// layOutRecord gives each binding its place in a set's record, and the driver's number.
func (l *Layout) layOutRecord() {
	words := uint64(guard.RecordHeader)
	for i := range l.bindings {
		b := &l.bindings[i]
		b.firstWord = words
		words += guard.ElementWords * max(b.Descriptors(), 1)
		if b.Has(variableCount) {
			b.driverNumber = l.Driver.Variable().Number
		}
	}
}

// newRecord returns nil if the layout needs none. The caller holds no lock.
func (l *Layout) newRecord(group diag.Name, count uint32) (*watch.Record, error) {
	if l.hidden == nil {
		return nil, nil
	}
	last := &l.bindings[len(l.bindings)-1]
	elements := last.Descriptors()
	if last.Has(variableCount) && !last.Inline() {
		elements = uint64(count)
	}
	return l.Device.Watch.NewRecord(group, last.firstWord+guard.ElementWords*max(elements, 1), count)
}

// hiddenDescriptors returns what the hidden binding holds.
func (l *Layout) hiddenDescriptors(record *watch.Record) [guard.HiddenDescriptors]Descriptor {
	return [...]Descriptor{
		guard.RecordElement: OfRange(record.Range()),
		guard.SharedElement: Of(&l.Device.Watch.Shared.Resource, nil),
	}
}

// startRecordLocked binds a new set's record, and enters what the layout fills.
func (s *Set) startRecordLocked() {
	for i, d := range s.Layout.hiddenDescriptors(s.record) {
		s.padLocked(s.Layout.hidden, uint32(i), 1, &d)
	}
	for i := range s.bindings {
		if e := &s.bindings[i]; e.fixed() {
			e.mirrorLocked(s.record, 0, len(e.slots))
		} else if e.Inline() {
			s.record.Write(int(e.firstWord), 1)[0] = e.count
		}
	}
}

// mirrorLocked copies what some elements hold to a record.
func (r *run) mirrorLocked(record *watch.Record, first uint32, n int) {
	words := record.Write(int(r.firstWord)+guard.ElementWords*int(first), guard.ElementWords*n)
	storage := r.Type == vk.DescriptorTypeStorageImage || r.Type == vk.DescriptorTypeStorageTexelBuffer
	for i := range n {
		element, own := first+uint32(i), words[guard.ElementWords*i:]
		own[0], own[1] = r.traitsAt(element).Word(storage), 0
		switch d := &r.slots[element]; {
		case d.main == nil:
		case r.class == resource.ClassBuffer:
			own[0] = uint32(d.size)
		case r.class == resource.ClassAcceleration:
			own[0] = 1
		case r.class == resource.ClassTexels:
			own[1] = d.main.Texels
		default:
			own[1] = d.main.RenderedFlag
		}
	}
}

// Guarded adds what package guard must know of the bindings that a pipeline uses. inPass says that it draws.
func (n *Need) Guarded(bindings map[spirv.Place]guard.Binding, inPass bool) {
	relaxed := map[int]bool{}
	for _, d := range n.demands {
		relaxed[d.index] = relaxed[d.index] || d.relaxed
	}
	for _, use := range n.used {
		b := &n.Layout.bindings[use.index]
		mayBeRendered := inPass && b.class == resource.ClassTexture && !b.showsFeedback
		bindings[spirv.Place{Set: n.Number, Binding: b.Number}] = guard.Binding{
			Type: b.Type, Count: uint32(b.Descriptors()), Variable: b.Has(variableCount) && !b.Inline(),
			First: uint32(b.firstWord), Number: b.driverNumber, Hidden: n.Layout.hidden.Number,
			Proved:  !b.Has(partiallyBound) && !relaxed[use.index] && !mayBeRendered,
			Trusted: n.Layout.Reports != nil && !b.Has(partiallyBound), // a table's own two buffers
		}
	}
}
