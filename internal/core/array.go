package core

import "github.com/scoria-vk/scoria/internal/stream"

// Array is a bindless table's way into one binding, all of whose elements are
// filled. The table itself sees to it that no work reads what it replaces.
type Array struct {
	set *Set
	e   *elements
}

// Array returns one of the set's bindings.
func (s *Set) Array(binding uint32) Array { return Array{s, s.find(binding)} }

// CheckLocked reports why a descriptor does not suit the array, or returns its resource.
func (a Array) CheckLocked(d *Descriptor) (*Resource, error) {
	if a.e.plainlyFits(a.set.Dev, d) {
		return d.main, nil
	}
	if d.main == emptyMarker {
		return nil, a.set.Errorf("it cannot hold an empty resource").Remedy("use Remove")
	}
	if err := a.set.explain(a.e, d); err != nil {
		return nil, err
	}
	return d.main, nil
}

// LabelLocked returns the label of what an element holds.
func (a Array) LabelLocked(element uint32) string { return a.e.slots[element].main.Label }

// SizeLocked returns the size in bytes of the buffer range that an element holds.
func (a Array) SizeLocked(element uint32) uint32 { return uint32(a.e.slots[element].size) }

// PutLocked replaces an element.
func (a Array) PutLocked(element uint32, d *Descriptor) {
	s, e := a.set, a.e
	w := &s.Dev.writes
	if w.Full() {
		w.Flush()
	}
	e.encode(w.AddOne(s.Handle, e.Number, element, e.Type), d)
	if e.swapLocked(&e.slots[element], d); s.exposed {
		w.Flush()
	}
}

// MaxFill is the most elements that FillLocked takes.
const MaxFill = stream.MaxRun

// FillLocked is PutLocked of one descriptor to n elements in a row, in one write.
func (a Array) FillLocked(first uint32, n int, d *Descriptor) {
	s, e := a.set, a.e
	infos := s.Dev.writes.AddInfos(s.Handle, e.Number, first, e.Type, n)
	for i := range infos {
		e.encode(&infos[i], d)
	}
	for i := range n {
		e.swapLocked(&e.slots[int(first)+i], d)
	}
	if s.exposed {
		s.Dev.writes.Flush()
	}
}

// OldestUseLocked returns the earliest use of the set that has not ended, or nil.
func (s *Set) OldestUseLocked() *Use {
	if len(s.users) == 0 {
		return nil
	}
	return s.users[0]
}
