package memory

import (
	"cmp"
	"slices"

	"github.com/scoria-vk/scoria/internal/alloc"
	"github.com/scoria-vk/scoria/internal/life"
)

// maxSlackShare bounds what a recording takes ahead of its need, as a divisor of the ring's size.
const maxSlackShare = 32

// segment is the bytes of a ring that one recording has. It is never empty.
type segment struct {
	from, to uint64
	claim    *Claim
}

func (s segment) openLocked() bool { return s.claim.work.SerialLocked() == 0 }

// firstFromLocked returns the index of the first segment that starts at or after an offset.
func (r *Ring) firstFromLocked(offset uint64) int {
	i, _ := slices.BinarySearchFunc(r.segments, offset, func(s segment, offset uint64) int {
		return cmp.Compare(s.from, offset)
	})
	return i
}

// sweepLocked takes back all that ended recordings had, and what submitted ones did not use.
func (r *Ring) sweepLocked() {
	r.segments = slices.DeleteFunc(r.segments, func(s segment) bool { return s.claim.work.EndedLocked() })
	for _, c := range *r.claims.Load() {
		switch {
		case c.work == (life.Work{}):
		case c.work.EndedLocked():
			c.work, c.next, c.end, c.taken = life.Work{}, 0, 0, 0
		case c.work.SerialLocked() != 0:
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

// findLocked returns the first offset, from one on, where size bytes meet no open recording.
func (r *Ring) findLocked(offset, size uint64) (uint64, bool) {
	for _, s := range r.segments[r.firstFromLocked(offset):] {
		if s.from >= offset+size {
			break
		}
		if s.openLocked() {
			offset = s.to
		}
	}
	return offset, offset+size <= r.size()
}

// placeLocked gives a claim a segment of at least size bytes, or else returns the submission that is in its way.
// It does not look past that for a hole: a recording that is scattered would leave itself no room for a large part.
func (r *Ring) placeLocked(c *Claim, size uint64) (inTheWay life.Work, err error) {
	if len(r.segments) == 0 {
		r.head = 0
	}
	from, found := r.findLocked(r.head, size)
	if !found {
		from, found = r.findLocked(0, size)
	}
	if !found {
		return life.Work{}, r.fullLocked(c, size)
	}
	i, limit := r.firstFromLocked(from), r.size()
	if i < len(r.segments) {
		limit = r.segments[i].from
	}
	if from+size > limit {
		return r.segments[i].claim.work, nil
	}
	// The slack doubles, so that many small parts need the mutex seldom, and a few waste nothing.
	slack := min(c.taken, r.size()/maxSlackShare)
	to := min(limit, alloc.AlignUp(from+size+slack, r.alignment))
	if i > 0 && r.segments[i-1].claim == c && r.segments[i-1].to == from {
		r.segments[i-1].to = to
	} else {
		r.segments = slices.Insert(r.segments, i, segment{from, to, c})
	}
	c.next, c.end, r.head = from, to, to
	c.taken += to - from
	return life.Work{}, nil
}
