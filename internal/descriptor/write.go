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
	e := s.find(binding)
	v, err := s.checkWriteLocked(e, binding, first, descriptors, unused)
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
		return s.checkWriteLocked(s.find(c.Binding), c.Binding, c.Element, c.Resources, c.Unused)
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
	e *elements, number, first uint32, descriptors []Descriptor, unused bool,
) (v verdict, err error) {
	if !s.reaches(e, first, len(descriptors)) {
		return v, s.explainPlace(e, number, first, len(descriptors))
	}
	if e.unwritable {
		return v, s.explainUnwritable(e.binding)
	}
	for checked := 0; ; checked++ {
		i, flaw := e.firstFlaw(s.Dev, descriptors[checked:])
		if flaw == flawless {
			break
		}
		checked += i
		if flaw != flawEmpty {
			return v, s.explainElement(e.binding, first+uint32(checked), &descriptors[checked], flaw)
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
	return v, err
}

// storeLocked makes a write that has been checked.
func (s *Set) storeLocked(e *elements, first uint32, descriptors []Descriptor, v verdict) {
	switch {
	case s.Handle == 0: // A push layout's are sent when it is bound.
	case v.clears:
		s.sendWithClearsLocked(e.binding, first, descriptors)
	default:
		s.sendLocked(e.binding, first, descriptors)
	}
	slots := e.slots[first:][:len(descriptors)]
	if e.showsFeedback {
		e.attachable += countAttachable(descriptors) - countAttachable(slots)
		e.changed = true
	}
	e.filled += replaceLocked(slots, descriptors, v.busy)
	// Only now may the old resources die: their destruction flushes the writes above.
	s.Dev.SweepLocked()
	if e.dynamic != nil {
		e.measureRoom(first, len(descriptors))
	}
	// Only an UpdateAfterBind write can wait for the next submission.
	if s.exposed || v.busy && !e.Has(updateAfterBind) {
		s.sendAtOnceLocked(e, len(descriptors))
	}
}

// replaceLocked records descriptors in slots, moves the references, and returns the change in the number filled.
func replaceLocked(slots, descriptors []Descriptor, busy bool) (filled uint32) {
	slots = slots[:len(descriptors)]
	for i := range descriptors {
		d, slot := &descriptors[i], &slots[i]
		main, old := d.main, slot.main
		if main.Dev != nil {
			main.RetainLocked()
		} else if main == noResource {
			main = nil
			filled--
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

// sendLocked adds descriptors, none of them empty, to the device's gathered writes.
func (s *Set) sendLocked(b *binding, first uint32, descriptors []Descriptor) {
	for len(descriptors) > 0 {
		n := min(len(descriptors), stream.MaxRun)
		writes, words := &s.Dev.Writes, n*b.infoWords
		if !writes.HasRoom(words) {
			writes.Flush()
		}
		encode(writes.Add(s.Handle, b.Number, first, b.Type, n, words), b.class, descriptors[:n])
		descriptors, first = descriptors[n:], first+uint32(n)
	}
}

// sendWithClearsLocked sends the placeholder for each descriptor that is empty.
func (s *Set) sendWithClearsLocked(b *binding, first uint32, descriptors []Descriptor) {
	for len(descriptors) > 0 {
		clears, n := descriptors[0].main == noResource, 1
		for n < len(descriptors) && (descriptors[n].main == noResource) == clears {
			n++
		}
		if clears {
			s.sendPlaceholderLocked(b, first, n)
		} else {
			s.sendLocked(b, first, descriptors[:n])
		}
		descriptors, first = descriptors[n:], first+uint32(n)
	}
}

func (s *Set) sendPlaceholderLocked(b *binding, first uint32, n int) {
	var run [repeatRun]Descriptor
	repeat(run[:min(n, len(run))], s.Layout.Device.placeholders[b.Type])
	for done := 0; done < n; done += len(run) {
		s.sendLocked(b, first+uint32(done), run[:min(n-done, len(run))])
	}
}

// repeatRun is how many copies of one descriptor are written at a time, from the stack.
const repeatRun = 32

func repeat(run []Descriptor, d Descriptor) {
	for i := range run {
		run[i] = d
	}
}
