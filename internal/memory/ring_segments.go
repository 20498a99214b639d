package memory

import (
	"cmp"
	"slices"

	"github.com/scoria-vk/scoria/internal/alloc"
)

// maxSlackShare bounds what a recording takes ahead of its need, as a divisor of the ring's size.
const maxSlackShare = 32

// segment is the bytes of a ring that one recording has. It is never empty.
type segment struct {
	from, to uint64
	claim    *Claim
}

func (s segment) openLocked() bool { return s.claim.work.serialLocked() == 0 }

// firstFromLocked returns the index of the first segment that starts at or after an offset.
func (r *Ring) firstFromLocked(offset uint64) int {
	i, _ := slices.BinarySearchFunc(r.segments, offset, func(s segment, offset uint64) int {
		return cmp.Compare(s.from, offset)
	})
	return i
}

// sweepLocked takes back all that ended recordings had, and what submitted ones did not use.
func (r *Ring) sweepLocked() {
	r.segments = slices.DeleteFunc(r.segments, func(s segment) bool { return s.claim.work.endedLocked() })
	for _, c := range *r.claims.Load() {
		switch {
		case c.work == (work{}):
		case c.work.endedLocked():
			c.work, c.next, c.end, c.taken = work{}, 0, 0, 0
		case c.work.serialLocked() != 0:
			r.trimLocked(c.Claim)
		}
	}
}

// trimLocked gives back the rest of a claim's latest segment. The claim is the caller's, or is submitted.
func (r *Ring) trimLocked(c *Claim) {
	if c.next == c.end {
		return
	}
	i := r.firstFromLocked(c.end) - 1
	r.segments[i].to = c.next
	if r.segments[i].from == c.next {
		r.segments = slices.Delete(r.segments, i, i+1)
	}
	if r.head == c.end {
		r.head = c.next
	}
	c.taken -= c.end - c.next
	c.end = c.next
}

// gapLocked returns the free bytes before segment i, or after the last.
func (r *Ring) gapLocked(i int) (from, to uint64) {
	from, to = 0, r.size()
	if i > 0 {
		from = r.segments[i-1].to
	}
	if i < len(r.segments) {
		to = r.segments[i].from
	}
	return from, to
}

// placeLocked gives a claim the first gap from the head on that has size bytes, if there is one.
func (r *Ring) placeLocked(c *Claim, size uint64) bool {
	gaps, first := len(r.segments)+1, r.firstFromLocked(r.head)
	for n := range gaps {
		i := (first + n) % gaps
		from, to := r.gapLocked(i)
		if to-from < size {
			continue
		}
		// The slack doubles, so that many small parts need the mutex seldom, and a few waste nothing.
		slack := min(c.taken, r.size()/maxSlackShare)
		to = min(to, alloc.AlignUp(from+size+slack, r.alignment))
		if i > 0 && r.segments[i-1].claim == c {
			r.segments[i-1].to = to
		} else {
			r.segments = slices.Insert(r.segments, i, segment{from, to, c})
		}
		c.next, c.end, r.head = from, to, to
		c.taken += to - from
		return true
	}
	return false
}

// fitsOnceIdleLocked reports that there would be room if all submitted work were done.
func (r *Ring) fitsOnceIdleLocked(size uint64) bool {
	from := uint64(0)
	for _, s := range r.segments {
		if !s.openLocked() {
			continue
		}
		if s.from-from >= size {
			return true
		}
		from = s.to
	}
	return r.size()-from >= size
}

// oldestLocked returns the earliest submission that has a segment.
func (r *Ring) oldestLocked() (oldest work) {
	for _, s := range r.segments {
		w := s.claim.work
		if !s.openLocked() && (oldest == work{} || w.serialLocked() < oldest.serialLocked()) {
			oldest = w
		}
	}
	return oldest
}
