package track

import (
	"slices"
	"sort"

	"github.com/scoria-vk/scoria/internal/memory"
)

// span is some bytes of a buffer.
type span struct{ from, to uint64 }

// planBuffer plans the uploads of one buffer. It copies only the bytes that no
// later upload replaces, so the copies are disjoint however the writes overlap.
func (p *uploadPlan) planBuffer(uploads []*memory.Upload) {
	wave := 0
	if uploads[0].Zero {
		p.steps = append(p.steps, step{action: fillBuffer, upload: uploads[0]})
		wave = 1
	}
	p.covered = p.covered[:0]
	for _, u := range slices.Backward(uploads) {
		if u.Size > 0 {
			p.planUncovered(u, wave)
		}
	}
}

// planUncovered adds a step for each part of an upload that is not covered, and then covers it.
func (p *uploadPlan) planUncovered(u *memory.Upload, wave int) {
	copyPart := func(from, to uint64) {
		if from < to {
			p.steps = append(p.steps, step{wave: wave, action: copyToBuffer, upload: u, span: span{from, to}})
		}
	}
	whole := span{u.At, u.At + u.Size}
	// covered is in order, and no two of its spans touch.
	first := sort.Search(len(p.covered), func(i int) bool { return p.covered[i].to >= whole.from })
	last, at, merged := first, whole.from, whole
	for ; last < len(p.covered) && p.covered[last].from <= whole.to; last++ {
		later := p.covered[last]
		copyPart(at, later.from)
		at = later.to
		merged = span{min(merged.from, later.from), max(merged.to, later.to)}
	}
	copyPart(at, whole.to)
	p.covered = slices.Replace(p.covered, first, last, merged)
}
