package descriptor

import (
	"iter"
	"slices"

	"github.com/scoria-vk/scoria/internal/stream"
	"github.com/scoria-vk/scoria/vk"
)

// Pushed is the contents of a push layout's set at the time that it was bound. Its memory is reused.
type Pushed struct {
	set   *Set
	slots []Descriptor // of every binding, in order
}

// Snapshot copies what a set of a push layout holds, and keeps that alive for the recording.
func (u *Uses) Snapshot(p *Pushed, s *Set, dev *Device) error {
	dev.Mu.Lock()
	defer dev.Mu.Unlock()
	if err := s.Usable(dev.Device, u.User); err != nil {
		return err
	}
	u.Holder.HoldLocked(&s.Layout.Object)
	p.set, p.slots = s, p.slots[:0]
	for i := range s.bindings {
		e := &s.bindings[i]
		for element, d := range e.slots {
			if e.fixed() {
				d.main = e.Immutable[element] // These too are undefined until they are pushed.
			}
			if d.counted() {
				u.Holder.HoldLocked(&d.main.Object)
			}
			if d.sampler != nil {
				u.Holder.HoldLocked(&d.sampler.Object)
			}
			p.slots = append(p.slots, d)
		}
	}
	return nil
}

// Reset lets go of the copy, and keeps its memory.
func (p *Pushed) Reset() {
	clear(p.slots)
	p.set, p.slots = nil, p.slots[:0]
}

// bindings yields each binding with its slots.
func (p *Pushed) bindings() iter.Seq2[*binding, []Descriptor] {
	return func(yield func(*binding, []Descriptor) bool) {
		rest := p.slots
		for i := range p.set.Layout.bindings {
			b := &p.set.Layout.bindings[i]
			if !yield(b, rest[:b.Count]) {
				return
			}
			rest = rest[b.Count:]
		}
	}
}

// UsePushed is [Uses.Use] for a snapshot.
func (u *Uses) UsePushed(p *Pushed, n *Need) error {
	if !n.Fits(p.set) {
		return u.explainMisfit(p.set, n)
	}
	for b, slots := range p.bindings() {
		if !b.mustBeCompleteAtDraw() || !slices.Contains(n.used, b.index) {
			continue
		}
		for element, d := range slots {
			if d.main == nil {
				return u.explainEmpty(u.Command, p.set, n.Number, b.Number, uint32(element))
			}
			if d.main.Attachable && b.showsFeedback && u.rendersTo(d.main) {
				return u.explainFeedback(p.set, n.Number, b.Number, target{d.main, uint32(element)})
			}
		}
	}
	return nil
}

// PushRun is some filled elements in a row, which fit in one command of a stream.
type PushRun struct {
	binding     *binding
	first       uint32
	descriptors []Descriptor
}

// Runs yields all that is to be pushed.
func (p *Pushed) Runs() iter.Seq[PushRun] {
	const most = stream.MaxData / stream.InfoBytes
	return func(yield func(PushRun) bool) {
		for b, slots := range p.bindings() {
			for first := 0; first < len(slots); {
				n := 0
				for n < most && first+n < len(slots) && slots[first+n].main != nil {
					n++
				}
				if n > 0 && !yield(PushRun{b, uint32(first), slots[first:][:n]}) {
					return
				}
				first += max(n, 1)
			}
		}
	}
}

// AddTo appends the run to a stream that is not full.
func (r PushRun) AddTo(commands *stream.Commands, point vk.PipelineBindPoint, layout vk.PipelineLayout, set uint32) {
	b := r.binding
	infos := commands.PushDescriptors(point, layout, set, b.Number, r.first, b.Type, len(r.descriptors))
	for i := range infos {
		r.descriptors[i].encode(&infos[i], b.class)
	}
}
