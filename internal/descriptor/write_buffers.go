package descriptor

import (
	"github.com/scoria-vk/scoria/internal/resource"
	"github.com/scoria-vk/scoria/internal/stream"
)

// writeIdleBuffersLocked is the one fast path of a write: good buffers, to a set that nothing uses.
// A driver takes about 3 ns for each, so the general path's other cases would double the cost.
// For anything else it changes nothing and returns false. TestWriteAndUpdateAgree holds it to that path.
func (s *Set) writeIdleBuffersLocked(number, first uint32, descriptors []Descriptor) bool {
	places, n := s.Layout.places, len(descriptors)
	if uint(number) >= uint(len(places)) || uint(places[number]) >= uint(len(s.bindings)) {
		return false
	}
	e := &s.bindings[places[number]]
	if !e.plainBuffers || s.exposed.Load() || n == 0 || n > stream.MaxRun || !s.reaches(e, first, n) {
		return false
	}
	s.withdrawSummary()
	if s.Dev.HolderOfLocked(s.Mark()) != nil {
		return false
	}
	if _, flaw := e.firstFlaw(s.Dev, descriptors); flaw != flawless {
		return false
	}
	s.storeBuffersLocked(e, first, descriptors)
	return true
}

// storeBuffersLocked is storeLocked for up to stream.MaxRun buffers that no work can be reading.
func (s *Set) storeBuffersLocked(e *elements, first uint32, descriptors []Descriptor) {
	writes, n := &s.Dev.Writes, len(descriptors)
	if !writes.HasRoom(n) {
		writes.Flush()
	}
	infos := writes.Add(s.Handle, e.driverNumber, first, e.Type, n, n)[:n]
	slots := e.slots[first:][:n]
	for i := range descriptors {
		d, slot := &descriptors[i], &slots[i]
		d.encode(&infos[i], resource.ClassBuffer)
		d.main.RetainLocked()
		if slot.main == nil {
			e.filled++
		} else {
			slot.main.DropLocked()
		}
		slot.main, slot.offset, slot.size = d.main, d.offset, d.size
	}
	if s.record != nil {
		e.mirrorLocked(s.record, first, n)
	}
	s.Dev.SweepLocked()
}
