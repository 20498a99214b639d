package descriptor

import "github.com/scoria-vk/scoria/internal/resource"

// Array is a bindless table's way into one binding. The table itself sees to it that no work reads what it replaces.
type Array struct {
	set *Set
	e   *elements
}

// Array returns one of the set's bindings.
func (s *Set) Array(binding uint32) Array { return Array{s, s.find(binding)} }

// CheckLocked reports why one descriptor does not suit the array, or returns its resource.
func (a Array) CheckLocked(d []Descriptor) (*resource.Resource, error) {
	switch _, flaw := a.e.firstFlaw(a.set.Dev, d); flaw {
	case flawless:
		return d[0].main, nil
	case flawEmpty:
		return nil, a.set.Errorf("it cannot hold an empty resource").Remedy("use Remove")
	default:
		return nil, a.set.explain(a.e.binding, &d[0], flaw)
	}
}

// ResourceLocked returns what an element holds.
func (a Array) ResourceLocked(element uint32) *resource.Resource { return a.e.slots[element].main }

// SizeLocked returns the size in bytes of the buffer range that an element holds.
func (a Array) SizeLocked(element uint32) uint32 { return uint32(a.e.slots[element].size) }

// PutLocked replaces up to stream.MaxRun elements by descriptors that have been checked.
func (a Array) PutLocked(first uint32, descriptors []Descriptor) {
	a.set.withdrawSummary()
	if a.e.plainBuffers && !a.set.exposed.Load() {
		a.set.storeBuffersLocked(a.e, first, descriptors)
	} else {
		a.set.storeLocked(a.e, first, descriptors, verdict{})
	}
}

// ResetLocked gives n elements in a row what element 0 holds.
func (a Array) ResetLocked(first uint32, n int) {
	var run [32]Descriptor
	for i := range min(n, len(run)) {
		run[i] = a.e.slots[0]
	}
	for done := 0; done < n; done += len(run) {
		a.PutLocked(first+uint32(done), run[:min(n-done, len(run))])
	}
}
