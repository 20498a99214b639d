package alloc

import (
	"cmp"
	"slices"
)

type span struct{ offset, size uint64 }

// ranges hands out pieces of one block, first fit.
type ranges struct {
	free []span // by offset, and never adjacent
	used uint64
}

func newRanges(size uint64) ranges { return ranges{free: []span{{0, size}}} }

// AlignUp rounds n up to a multiple of alignment, which need not be a power of two.
func AlignUp(n, alignment uint64) uint64 { return (n + alignment - 1) / alignment * alignment }

// take returns an aligned offset, and the span to give back. The span includes
// the padding, which would otherwise fill the free list with useless slivers.
func (r *ranges) take(size, alignment uint64) (offset uint64, taken span, ok bool) {
	for i, s := range r.free {
		if s.size < size {
			continue
		}
		offset = AlignUp(s.offset, alignment)
		taken = span{s.offset, offset - s.offset + size}
		if taken.size > s.size {
			continue
		}
		if r.free[i] = (span{s.offset + taken.size, s.size - taken.size}); r.free[i].size == 0 {
			r.free = slices.Delete(r.free, i, i+1)
		}
		r.used += taken.size
		return offset, taken, true
	}
	return 0, span{}, false
}

func (r *ranges) give(s span) {
	r.used -= s.size
	i, _ := slices.BinarySearchFunc(r.free, s, func(a, b span) int { return cmp.Compare(a.offset, b.offset) })
	from, to := i, i
	if i > 0 && r.free[i-1].offset+r.free[i-1].size == s.offset {
		from--
		s = span{r.free[from].offset, r.free[from].size + s.size}
	}
	if i < len(r.free) && s.offset+s.size == r.free[i].offset {
		s.size += r.free[i].size
		to++
	}
	r.free = slices.Replace(r.free, from, to, s)
}
