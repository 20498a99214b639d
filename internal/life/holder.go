package life

import (
	"sync/atomic"

	"github.com/scoria-vk/scoria/internal/invariant"
)

// Mark is the number of a bit that each holder has. Every object has one, and
// other things whose use must be known can get one. Marks are dense, since freed ones are reused.
type Mark uint32

type marks struct {
	next Mark
	free []Mark
}

// NewMarkLocked returns a mark that no holder has set.
func (d *Device) NewMarkLocked() Mark {
	m := &d.marks
	if n := len(m.free); n > 0 {
		mark := m.free[n-1]
		m.free = m.free[:n-1]
		return mark
	}
	m.next++
	return m.next - 1
}

// FreeMarkLocked gives back a mark that no holder has set.
func (d *Device) FreeMarkLocked(mark Mark) { d.marks.free = append(d.marks.free, mark) }

// Holder keeps objects alive for one piece of work. One goroutine at a time adds
// to it, with no lock; any may read it under the device's mutex.
//
// A Hold that races with Close may fail and leave a bit set, which at worst keeps something a little longer.
//
// Hold sets the object's bit and then sees whether it is closed, and Close does
// the two the other way round. All four steps are atomic, so one side sees the other.
type Holder struct {
	dev     *Device
	words   []atomic.Uint64 // by mark; replaced only under the device's mutex
	touched []uint32        // the words that are not zero

	// The device's mutex guards the rest.
	owner      Owner
	place      int    // in the device's list
	serial     uint64 // of its submission; 0 while it is open
	generation uint64 // counts its ends
	abandoned  []*Object
}

// Owner is told when its holder has let go, with the device's mutex held. It may then begin the holder again.
type Owner interface{ EndedLocked(completed bool) }

// BeginLocked opens a holder that is new or has ended.
func (h *Holder) BeginLocked(d *Device, owner Owner) {
	h.dev, h.owner = d, owner
	h.place = len(d.holders)
	d.holders = append(d.holders, h)
}

// Has reports whether a mark is set.
func (h *Holder) Has(mark Mark) bool {
	word := uint(mark / 64)
	return word < uint(len(h.words)) && h.words[word].Load()>>(mark%64)&1 != 0
}

// Holds reports that the holder has an object already, and that it is not closed. It is Hold's common case.
func (h *Holder) Holds(o *Object) bool { return o.Dev == h.dev && h.Has(o.mark) && !o.closed.Load() }

// Hold keeps an object alive until the holder ends. It reports false if
// [Object.Usable] would give an error. The device's mutex must not be held.
func (h *Holder) Hold(o *Object) bool {
	if o.Dev != h.dev || o.closed.Load() {
		return false
	}
	h.Set(o.mark)
	return !o.closed.Load()
}

// HoldLocked is Hold for an object that is known to be alive, closed or not.
func (h *Holder) HoldLocked(o *Object) {
	h.growLocked(o.mark)
	h.Set(o.mark)
}

// Set sets a mark, and reports that it was not set before. The device's mutex must not be held.
func (h *Holder) Set(mark Mark) bool {
	word, bit := uint(mark/64), uint64(1)<<(mark%64)
	if word >= uint(len(h.words)) {
		h.grow(mark)
	}
	old := h.words[word].Load()
	if old&bit != 0 {
		return false
	}
	if old == 0 {
		h.touched = append(h.touched, uint32(word))
	}
	h.words[word].Store(old | bit)
	return true
}

func (h *Holder) grow(mark Mark) {
	h.dev.Mu.Lock()
	defer h.dev.Mu.Unlock()
	h.growLocked(mark)
}

func (h *Holder) growLocked(mark Mark) {
	if int(mark/64) < len(h.words) {
		return
	}
	// Whole cache lines, so that two goroutines' holders share none.
	const lineWords = 8
	lines := int(h.dev.marks.next)/64/lineWords + 1
	words := make([]atomic.Uint64, 2*lines*lineWords)
	for _, word := range h.touched {
		words[word].Store(h.words[word].Load())
	}
	h.words = words
}

// SubmittedLocked reports that the work has gone to the queue.
func (h *Holder) SubmittedLocked() bool { return h.serial != 0 }

// SerialLocked returns the number of the holder's submission, or 0 while it is open.
func (h *Holder) SerialLocked() uint64 { return h.serial }

// GenerationLocked returns a number that changes when the holder ends.
func (h *Holder) GenerationLocked() uint64 { return h.generation }

// EndLocked lets go of everything. The timeline calls it for a holder that was submitted.
// Its cost follows what was held, a word for up to 64 objects, and not what the device has.
func (h *Holder) EndLocked() {
	d := h.dev
	if d.destroyed {
		return
	}
	invariant.Check(d.holders[h.place] == h, "a holder ends once")
	last := len(d.holders) - 1
	d.holders[h.place] = d.holders[last]
	d.holders[h.place].place = h.place
	d.holders[last] = nil
	d.holders = d.holders[:last]

	for _, word := range h.touched {
		h.words[word] = atomic.Uint64{} // Nobody else can be reading it.
	}
	h.touched = h.touched[:0]
	completed := h.serial != 0
	h.serial = 0
	h.generation++
	// The owner comes first, since it may need what is about to be destroyed.
	h.owner.EndedLocked(completed)
	for _, o := range h.abandoned {
		o.abandonLocked()
	}
	clear(h.abandoned)
	h.abandoned = h.abandoned[:0]
}

// HoldersLocked returns the holders that are open or submitted.
func (d *Device) HoldersLocked() []*Holder { return d.holders }

// HolderOfLocked returns a holder that has set a mark, or nil. It prefers the one that will end last.
func (d *Device) HolderOfLocked(mark Mark) (last *Holder) {
	for _, h := range d.holders {
		if !h.Has(mark) {
			continue
		}
		if h.serial == 0 {
			return h
		}
		if last == nil || h.serial > last.serial {
			last = h
		}
	}
	return last
}
