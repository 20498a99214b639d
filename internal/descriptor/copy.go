package descriptor

import (
	"slices"

	"github.com/scoria-vk/scoria/internal/diag"
)

// Copy copies n elements, empty ones included, from another place. It writes them from our
// own record, so the two sets' pools need not be alike. It can fail with [NeedPlaceholder].
func (s *Set) Copy(to Change, from *Set, fromBinding, fromElement uint32, n int) error {
	s.Dev.Mu.Lock()
	defer s.Dev.Mu.Unlock()
	source, e := from.find(fromBinding), s.find(to.Binding)
	switch {
	case !from.reaches(source, fromElement, n):
		err := from.explainPlace(source, fromBinding, fromElement, n)
		if refusal, ok := err.(*diag.Error); ok && refusal.VUID != "" {
			refusal.Rule("VUID-VkCopyDescriptorSet-srcArrayElement-00346")
		}
		return err
	case !s.reaches(e, to.Element, n):
		return s.explainPlace(e, to.Binding, to.Element, n)
	case e.Type != source.Type:
		return s.Errorf("binding %d is a %v, and binding %d of %s is a %v",
			e.Number, e.Type, source.Number, from.Name, source.Type).
			Remedy("copy between bindings of one type").
			Rule("VUID-VkCopyDescriptorSet-dstBinding-02632")
	case e.fixed():
		return s.explainUnwritable(e.binding)
	case e.Inline() && fromElement%4 != 0:
		return from.Errorf("binding %d: offset %d is not a multiple of 4", fromBinding, fromElement).
			Remedy("round it").
			Rule("VUID-VkCopyDescriptorSet-srcBinding-02223")
	case e.Inline():
		to.Data = append([]byte{}, source.block.bytes[fromElement:][:n]...)
		return s.updateLocked(1, func(int) Change { return to })
	}
	return s.copyDescriptorsLocked(e, to, source.read(fromElement, n))
}

// read returns the descriptors that would write a run of elements as it is.
func (e *elements) read(first uint32, n int) []Descriptor {
	descriptors := slices.Clone(e.slots[first:][:n])
	for i := range descriptors {
		switch d := &descriptors[i]; {
		case e.fixed():
			d.main = e.Immutable[int(first)+i]
		case d.main == nil:
			d.main = noResource
		case len(e.Immutable) > 0:
			d.sampler = e.Immutable[int(first)+i]
		}
	}
	return descriptors
}

// copyDescriptorsLocked writes descriptors that were valid in a binding of the same type. They may since have been closed.
func (s *Set) copyDescriptorsLocked(e *elements, to Change, descriptors []Descriptor) error {
	s.withdrawSummary()
	v := verdict{
		clears: slices.Contains(descriptors, Empty()),
		busy:   s.Dev.HolderOfLocked(s.Mark()) != nil,
	}
	if err := s.checkBusyLocked(e, to.Element, len(descriptors), to.Unused); err != nil {
		return err
	}
	if v.clears && s.Handle != 0 {
		if err := s.Layout.Device.checkPlaceholderLocked(e.Type); err != nil {
			return err
		}
	}
	// Where the two runs overlap, a resource may lose its old element before it gains the new.
	for i := range descriptors {
		descriptors[i].retainLocked()
	}
	s.storeLocked(e, to.Element, descriptors, v)
	for i := range descriptors {
		descriptors[i].releaseLocked()
	}
	return nil
}
