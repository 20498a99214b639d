package core

import (
	"slices"
	"sync"

	"github.com/scoria-vk/scoria/internal/stream"
	"github.com/scoria-vk/scoria/vk"
)

// Fillers holds what cleared elements point at, since Vulkan cannot empty a
// descriptor and some drivers follow even an unused one.
type Fillers struct {
	Making sync.Mutex                       // taken before Mu
	ByType map[vk.DescriptorType]Descriptor // guarded by Mu
}

// NeedFiller is the error of a write that must be tried again once Fillers has this type.
type NeedFiller vk.DescriptorType

func (NeedFiller) Error() string { return "no placeholder for a cleared descriptor" }

// Change is one write: of descriptors, or of bytes to an inline block.
type Change struct {
	Binding, Element uint32
	Resources        []Descriptor
	Data             []byte
	Unused           bool
}

// WriteLocked checks and makes one write of descriptors.
func (s *Set) WriteLocked(binding, first uint32, descriptors []Descriptor, unused bool) error {
	if s.writeQuicklyLocked(binding, first, descriptors) {
		return nil
	}
	e, err := s.checkWriteLocked(binding, first, descriptors, unused)
	if err != nil {
		return err
	}
	s.storeLocked(e, first, descriptors)
	return nil
}

func (s *Set) checkWriteLocked(binding, first uint32, descriptors []Descriptor, unused bool) (*elements, error) {
	e, err := s.locateLocked(binding, first, len(descriptors))
	if err != nil {
		return nil, err
	}
	clears, err := s.checkDescriptorsLocked(e, first, descriptors)
	if err == nil {
		err = s.checkBusyLocked(e, first, len(descriptors), unused)
	}
	if err == nil && clears {
		err = s.checkFillerLocked(e)
	}
	return e, err
}

func (s *Set) checkFillerLocked(e *elements) error {
	if _, ok := s.Dev.Fillers.ByType[e.Type]; !ok && s.Handle != 0 {
		return NeedFiller(e.Type)
	}
	return nil
}

// UpdateLocked makes all n changes, or none.
func (s *Set) UpdateLocked(n int, change func(int) Change) error {
	for i := range n {
		var err error
		switch c := change(i); {
		case c.Data == nil:
			_, err = s.checkWriteLocked(c.Binding, c.Element, c.Resources, c.Unused)
		case len(c.Resources) > 0:
			err = s.Errorf("the write to binding %d has both Resources and Data", c.Binding).Remedy("set only one")
		default:
			_, err = s.checkInlineLocked(c.Binding, c.Element, len(c.Data), c.Unused)
		}
		if err != nil {
			return err
		}
	}
	for i := range n {
		if c := change(i); c.Data == nil {
			s.storeLocked(s.find(c.Binding), c.Element, c.Resources)
		} else {
			s.storeInlineLocked(s.find(c.Binding), c.Element, c.Data)
		}
	}
	return nil
}

// storeLocked makes a write that has been checked.
func (s *Set) storeLocked(e *elements, first uint32, descriptors []Descriptor) {
	if s.Handle != 0 {
		s.sendLocked(e, first, descriptors)
	}
	// Only now may the old resources die: their destruction flushes the writes above.
	busy := len(s.users) > 0
	e.targets = nil
	slots := e.slots[first:][:len(descriptors)]
	for i := range descriptors {
		d, slot := &descriptors[i], &slots[i]
		if d.main == slot.main && d.sampler == slot.sampler {
			slot.offset, slot.size = d.offset, d.size
			continue
		}
		old := *slot
		if old.main != nil {
			e.filled--
		}
		if d.main == emptyMarker {
			*slot = Descriptor{}
		} else {
			*slot = *d
			e.filled++
			retainLocked(d)
		}
		if old.main != nil && old.main != accelerationMarker {
			s.dropLocked(old.main, busy)
			if old.sampler != nil {
				s.dropLocked(old.sampler, busy)
			}
		}
	}
	for i := range min(len(e.dynamic), len(slots)) {
		room := uint64(AnyRoom)
		if slot := &slots[i]; slot.main != nil {
			room = slot.main.Size - slot.offset - slot.size
		}
		e.dynamic[int(first)+i].Room.Store(room)
	}
	if (busy || s.exposed) && len(descriptors) > 0 {
		s.noteWriteLocked(e)
	}
}

func (s *Set) dropLocked(r *Resource, busy bool) {
	if busy {
		// The caller's word that it was unused is not worth a freed resource under the GPU.
		s.Dev.releaseLaterLocked(&r.Object)
	} else {
		r.ReleaseLocked()
	}
}

func (s *Set) noteWriteLocked(e *elements) {
	// Only an UpdateAfterBind write can wait for the next submit.
	if s.exposed || !e.Has(vk.DescriptorBindingUpdateAfterBind) {
		s.Dev.writes.Flush()
	}
	if !e.Has(vk.DescriptorBindingUpdateAfterBind | vk.DescriptorBindingPartiallyBound) {
		for _, u := range s.users {
			u.rewritten.Add(e.index)
		}
	}
}

// sendLocked adds descriptors to the device's gathered writes.
func (s *Set) sendLocked(e *elements, first uint32, descriptors []Descriptor) {
	if e.class == ClassAcceleration {
		s.sendAccelerationLocked(e, first, descriptors)
		return
	}
	for len(descriptors) > 0 {
		run := descriptors[:min(len(descriptors), stream.MaxRun)]
		stride := stream.InfoWords
		if e.class == ClassTexels {
			stride = 1
		}
		words := s.Dev.writes.Add(s.Handle, e.Number, first, e.Type, len(run), stride)
		for i := range run {
			d := &run[i]
			if d.main == emptyMarker {
				filler := s.Dev.Fillers.ByType[e.Type]
				d = &filler
			}
			if e.class == ClassTexels {
				words[i] = d.main.Handle
				continue
			}
			e.encode((*[stream.InfoWords]uint64)(words[i*stream.InfoWords:]), d)
		}
		descriptors, first = descriptors[len(run):], first+uint32(len(run))
	}
}

// encode writes a VkDescriptorBufferInfo or a VkDescriptorImageInfo.
func (e *elements) encode(info *[stream.InfoWords]uint64, d *Descriptor) {
	switch r := d.main; e.class {
	case ClassBuffer:
		info[0], info[1], info[2] = r.Handle, d.offset, d.size
	case ClassSampler:
		info[0], info[1], info[2] = r.Handle, 0, 0
	default:
		if info[0], info[1], info[2] = 0, r.Handle, uint64(r.Layout); d.sampler != nil {
			info[0] = d.sampler.Handle
		}
	}
}

func (s *Set) sendAccelerationLocked(e *elements, first uint32, descriptors []Descriptor) {
	handles := make([]vk.AccelerationStructureKHR, len(descriptors))
	for i, d := range descriptors {
		if d.main == emptyMarker {
			d = s.Dev.Fillers.ByType[e.Type]
		}
		handles[i] = vk.AccelerationStructureKHR(d.offset)
	}
	s.sendChainedLocked(e, first, len(handles), &vk.WriteDescriptorSetAccelerationStructureKHR{AccelerationStructures: handles})
}

func (s *Set) sendInlineLocked(e *elements, offset uint32, data []byte) {
	s.sendChainedLocked(e, offset, len(data), &vk.WriteDescriptorSetInlineUniformBlock{Data: data})
}

func (s *Set) sendChainedLocked(e *elements, first uint32, n int, link vk.WriteDescriptorSetNext) {
	if n > 0 {
		s.Dev.VK.UpdateDescriptorSets([]vk.WriteDescriptorSet{{
			DstSet: s.Handle, DstBinding: e.Number, DstArrayElement: first, DescriptorCount: uint32(n),
			DescriptorType: e.Type, Next: []vk.WriteDescriptorSetNext{link},
		}}, nil)
	}
}

func (s *Set) checkInlineLocked(binding, offset uint32, n int, unused bool) (*elements, error) {
	if e := s.find(binding); e != nil && !e.Inline() {
		return nil, s.Errorf("binding %d is a %v, and it was given bytes", binding, e.Type).
			Remedy("use Write; only an inline uniform block holds bytes").Rule(writeRule + "descriptorType-00319")
	}
	e, err := s.locateLocked(binding, offset, n)
	switch {
	case err != nil:
		return nil, err
	case offset%4 != 0:
		return nil, s.Errorf("binding %d: offset %d is not a multiple of 4", binding, offset).Remedy("round it").Rule(writeRule + "descriptorType-02219")
	case n%4 != 0:
		return nil, s.Errorf("binding %d: %d bytes are not a multiple of 4", binding, n).Remedy("pad them").Rule(writeRule + "descriptorType-02220")
	}
	return e, s.checkBusyLocked(e, offset, n, unused)
}

func (s *Set) storeInlineLocked(e *elements, offset uint32, data []byte) {
	s.sendInlineLocked(e, offset, data)
	copy(e.bytes[offset:], data)
	for word := int(offset) / 4; word < (int(offset)+len(data))/4; word++ {
		if !e.written.Has(word) {
			e.written.Add(word)
			e.filled += 4
		}
	}
	if len(data) > 0 {
		s.noteWriteLocked(e)
	}
}

// CopyLocked copies n elements, empty ones included, from another place. It
// writes them from our own record, so the two sets' pools need not be alike.
func (s *Set) CopyLocked(to Change, from *Set, fromBinding, fromElement uint32, n int) error {
	source, err := from.locateLocked(fromBinding, fromElement, n)
	if err != nil {
		if e, ok := err.(*Error); ok && e.VUID != "" {
			e.Rule("VkCopyDescriptorSet-srcArrayElement-00346")
		}
		return err
	}
	e, err := s.locateLocked(to.Binding, to.Element, n)
	switch {
	case err != nil:
		return err
	case e.Type != source.Type:
		return s.Errorf("binding %d is a %v, and binding %d of %s is a %v", e.Number, e.Type, source.Number, from.Name, source.Type).
			Remedy("copy between bindings of one type").Rule("VkCopyDescriptorSet-dstBinding-02632")
	case e.fixed():
		return s.explainUnwritable(e)
	case e.Inline():
		if fromElement%4 != 0 {
			return from.Errorf("binding %d: offset %d is not a multiple of 4", fromBinding, fromElement).Remedy("round it").Rule("VkCopyDescriptorSet-srcBinding-02223")
		}
		to.Data = append([]byte{}, source.bytes[fromElement:][:n]...)
		return s.UpdateLocked(1, func(int) Change { return to })
	}
	if err := s.checkBusyLocked(e, to.Element, n, to.Unused); err != nil {
		return err
	}
	descriptors := slices.Clone(source.slots[fromElement:][:n])
	for i := range descriptors {
		switch d := &descriptors[i]; {
		case source.fixed():
			d.main = source.Immutable[int(fromElement)+i]
		case d.main == nil:
			d.main = emptyMarker
			if err := s.checkFillerLocked(e); err != nil {
				return err
			}
		case len(source.Immutable) > 0:
			d.sampler = source.Immutable[int(fromElement)+i]
		}
	}
	// Where the two runs overlap, a resource may lose its old element before it gains the new.
	for i := range descriptors {
		retainLocked(&descriptors[i])
	}
	s.storeLocked(e, to.Element, descriptors)
	for i := range descriptors {
		releaseLocked(&descriptors[i])
	}
	return nil
}

// PadLocked points elements that our record has as empty, or does not have, at the device's placeholder.
func (s *Set) PadLocked(binding, first, count uint32) {
	s.sendLocked(s.find(binding), first, slices.Repeat([]Descriptor{DescribeEmpty()}, int(count)))
}
