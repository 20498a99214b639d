package descriptor

import (
	"iter"

	"github.com/scoria-vk/scoria/internal/stream"
	"github.com/scoria-vk/scoria/internal/watch"
	"github.com/scoria-vk/scoria/vk"
)

// Pushed is the contents of a push layout's set at the time that it was bound. Its memory is reused.
type Pushed struct {
	set   *Set
	slots []Descriptor // of every binding, in order
	runs  []run        // each binding's part of them
}

// Snapshot copies what a set of a push layout holds, and keeps that alive for the recording.
func (u *Uses) Snapshot(p *Pushed, s *Set, dev *Device) (err error) {
	var record *watch.Record
	if s.Dev == dev.Device {
		if record, err = s.Layout.newRecord(s.Name, 0); err != nil {
			return err
		}
	}
	dev.Mu.Lock()
	defer dev.Mu.Unlock()
	if record != nil {
		u.records = append(u.records, record)
	}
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
	p.runs = p.runs[:0]
	rest := p.slots
	for i := range s.bindings {
		e := &s.bindings[i]
		p.runs = append(p.runs, run{binding: e.binding, slots: rest[:len(e.slots)], tally: e.tally})
		rest = rest[len(e.slots):]
		if record != nil {
			p.runs[i].mirrorLocked(record, 0, len(e.slots))
		}
	}
	if record != nil {
		hidden := s.Layout.hiddenDescriptors(record)
		p.slots = append(p.slots, hidden[:]...)
		p.runs = append(p.runs, run{binding: s.Layout.hidden, slots: p.slots[len(p.slots)-len(hidden):]})
	}
	return nil
}

// Reset lets go of the copy, and keeps its memory.
func (p *Pushed) Reset() {
	clear(p.slots)
	clear(p.runs)
	p.set, p.slots, p.runs = nil, p.slots[:0], p.runs[:0]
}

// UsePushed is [Uses.Use] for a snapshot.
func (u *Uses) UsePushed(p *Pushed, n *Need) error {
	if !n.Fits(p.set) {
		return u.explainMisfit(p.set, n)
	}
	for _, use := range n.used {
		r := &p.runs[use.index]
		if !r.mustBeCompleteAtDraw() {
			continue
		}
		for element, d := range r.slots[:min(use.length, r.Count)] {
			if d.main == nil {
				return u.blame().explainEmpty(p.set, n.Number, r.Number, uint32(element))
			}
			if d.main.Attachable && r.showsFeedback && u.rendersTo(d.main) {
				return u.explainFeedback(p.set, n.Number, r.Number, target{d.main, uint32(element)})
			}
		}
	}
	for i := range n.demands {
		d := &n.demands[i]
		if err := d.check(u.blame(), p.set, &p.runs[d.index]); err != nil {
			return err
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
		for i := range p.runs {
			b, slots := p.runs[i].binding, p.runs[i].slots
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
	infos := commands.PushDescriptors(point, layout, set, b.driverNumber, r.first, b.Type, len(r.descriptors))
	for i := range infos {
		r.descriptors[i].encode(&infos[i], b.class)
	}
}
