package descriptor

import (
	"github.com/scoria-vk/scoria/internal/resource"
	"github.com/scoria-vk/scoria/internal/stream"
)

// Change is one write: of descriptors, or of bytes to an inline block.
type Change struct {
	Binding, Element uint32
	Resources        []Descriptor
	Data             []byte
	Unused           bool // the caller's word that no shader reads the elements
}

// verdict is what the checks of a write have found out.
type verdict struct {
	clears bool // some descriptor is Empty
	busy   bool // a recording or a submission has the set
}

// Write checks and makes one write of descriptors. It can fail with [NeedPlaceholder].
func (s *Set) Write(binding, first uint32, descriptors []Descriptor, unused bool) error {
	mu := &s.Dev.Mu
	mu.Lock()
	if s.writeIdleBuffersLocked(binding, first, descriptors) {
		mu.Unlock()
		return nil
	}
	e, v, err := s.checkWriteLocked(binding, first, descriptors, unused)
	if err == nil {
		s.storeLocked(e, first, descriptors, v)
	}
	mu.Unlock()
	return err
}

// Update makes all n changes, or none. It can fail with [NeedPlaceholder].
func (s *Set) Update(n int, change func(int) Change) error {
	s.Dev.Mu.Lock()
	defer s.Dev.Mu.Unlock()
	return s.updateLocked(n, change)
}

func (s *Set) updateLocked(n int, change func(int) Change) error {
	var all verdict
	for i := range n {
		v, err := s.checkChangeLocked(change(i))
		if err != nil {
			return err
		}
		if v.busy && !all.busy && i > 0 {
			return s.updateLocked(n, change) // It has just been bound, which the earlier checks did not see.
		}
		all = verdict{clears: all.clears || v.clears, busy: all.busy || v.busy}
	}
	for i := range n {
		c := change(i)
		if c.Data == nil {
			s.storeLocked(s.find(c.Binding), c.Element, c.Resources, all)
		} else {
			s.storeInlineLocked(s.find(c.Binding), c.Element, c.Data, all.busy)
		}
	}
	return nil
}

func (s *Set) checkChangeLocked(c Change) (verdict, error) {
	switch {
	case c.Data == nil:
		_, v, err := s.checkWriteLocked(c.Binding, c.Element, c.Resources, c.Unused)
		return v, err
	case len(c.Resources) > 0:
		return verdict{}, s.Errorf("the write to binding %d has both Resources and Data", c.Binding).
			Remedy("set only one")
	}
	return s.checkInlineLocked(c)
}

// reaches reports that a run of elements exists, in a set that is open. e may be nil.
func (s *Set) reaches(e *elements, first uint32, n int) bool {
	return e != nil && uint64(first)+uint64(n) <= uint64(e.count) && !s.Closed() && !s.Dev.Failed()
}

func (s *Set) checkWriteLocked(
	number, first uint32, descriptors []Descriptor, unused bool,
) (e *elements, v verdict, err error) {
	e = s.find(number)
	if !s.reaches(e, first, len(descriptors)) {
		return nil, v, s.explainPlace(e, number, first, len(descriptors))
	}
	if e.unwritable {
		return nil, v, s.explainUnwritable(e.binding)
	}
	for checked := 0; ; checked++ {
		i, flaw := e.firstFlaw(s.Dev, descriptors[checked:])
		if flaw == flawless {
			break
		}
		checked += i
		if flaw != flawEmpty {
			return nil, v, s.explainElement(e.binding, first+uint32(checked), &descriptors[checked], flaw)
		}
		v.clears = true
	}
	s.withdrawSummary()
	if s.Dev.HolderOfLocked(s.Mark()) != nil {
		v.busy = true
		if !e.takesWordFor(unused) {
			err = s.checkBusyLocked(e, first, len(descriptors), unused)
		}
	}
	if v.clears && err == nil && s.Handle != 0 {
		err = s.Layout.Device.checkPlaceholderLocked(e.Type)
	}
	return e, v, err
}

// storeLocked makes a write that has been checked.
func (s *Set) storeLocked(e *elements, first uint32, descriptors []Descriptor, v verdict) {
	if e.showsFeedback {
		e.attachable += countAttachable(descriptors) - countAttachable(e.slots[first:][:len(descriptors)])
		e.changed = true
	}
	var placeholder *Descriptor
	if v.clears {
		placeholder = s.Layout.Device.placeholders[e.Type]
		e.prefix = min(e.prefix, first)
	}
	changesTraits, onlyAdds := false, false
	if e.tallies {
		changesTraits, onlyAdds = e.effectOnTraits(first, descriptors)
	}
	writes := &s.Dev.Writes
	for at, rest := first, descriptors; len(rest) > 0; {
		n := min(len(rest), stream.MaxRun)
		var infos []stream.Info // A push layout's are encoded when it is bound.
		if s.Handle != 0 {
			if !writes.HasRoom(n) {
				writes.Flush()
			}
			infos = writes.Add(s.Handle, e.driverNumber, at, e.Type, n, n)
		}
		e.filled += replaceLocked(e.slots[at:], rest[:n], infos, e.class, placeholder, v.busy)
		at, rest = at+uint32(n), rest[n:]
	}
	if n := len(descriptors); e.hasSpare && e.tallies && n > 0 && first+uint32(n) == e.count {
		// The validation layer holds the spare element to the shader too, so it repeats its neighbour.
		last := &descriptors[n-1]
		if last.main == noResource {
			last = placeholder
		}
		s.padLocked(e.binding, e.count, 1, last)
	}
	if s.record != nil {
		e.mirrorLocked(s.record, first, len(descriptors))
	}
	if changesTraits {
		e.retally(first, len(descriptors), onlyAdds)
	}
	// Only now may the old resources die: their destruction flushes the writes above.
	s.Dev.SweepLocked()
	if e.dynamic != nil {
		e.measureRoom(first, len(descriptors))
	}
	// Only an UpdateAfterBind write can wait for the next submission.
	if s.exposed.Load() || v.busy && !e.Has(updateAfterBind) {
		s.sendAtOnceLocked(e, len(descriptors))
	}
}

// replaceLocked encodes descriptors into infos, records them in slots, and moves
// the references. It returns the change in the number of slots that are filled.
func replaceLocked(
	slots, descriptors []Descriptor, infos []stream.Info, class resource.Class, placeholder *Descriptor, busy bool,
) (filled uint32) {
	slots = slots[:len(descriptors)]
	for i := range descriptors {
		d, slot := &descriptors[i], &slots[i]
		sent, main, old := d, d.main, slot.main
		if main.Dev != nil {
			main.RetainLocked()
		} else if main == noResource {
			sent, main = placeholder, nil
			filled--
		}
		if i < len(infos) {
			sent.encode(&infos[i], class)
		}
		if old == nil {
			filled++
		} else if old.Dev != nil {
			drop(old, busy)
		}
		slot.main, slot.offset, slot.size = main, d.offset, d.size
		if d.sampler == slot.sampler {
			continue
		}
		if d.sampler != nil {
			d.sampler.RetainLocked()
		}
		if slot.sampler != nil {
			drop(slot.sampler, busy)
		}
		slot.sampler = d.sampler
	}
	return filled
}

func drop(r *resource.Resource, busy bool) {
	if busy {
		// The caller's word that it was unused is not worth a freed resource under the GPU.
		r.OutlastSubmissionsLocked()
	}
	r.DropLocked()
}

func countAttachable(descriptors []Descriptor) (n uint32) {
	for i := range descriptors {
		if r := descriptors[i].main; r != nil && r.Attachable {
			n++
		}
	}
	return n
}

// padLocked points n elements at a descriptor, and leaves our record of them alone.
func (s *Set) padLocked(b *binding, first uint32, n int, d *Descriptor) {
	writes := &s.Dev.Writes
	for done := 0; done < n; done += stream.MaxRun {
		run := min(n-done, stream.MaxRun)
		if !writes.HasRoom(run) {
			writes.Flush()
		}
		infos := writes.Add(s.Handle, b.driverNumber, first+uint32(done), b.Type, run, run)
		for i := range infos {
			d.encode(&infos[i], b.class)
		}
	}
}
