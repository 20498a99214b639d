package core

import "github.com/scoria-vk/scoria/internal/stream"

// writeQuicklyLocked makes the commonest writes, of good buffers or textures to
// an idle set, in two tight loops. For anything else it changes nothing and returns false.
func (s *Set) writeQuicklyLocked(binding, first uint32, descriptors []Descriptor) bool {
	if uint(binding) >= uint(len(s.byNumber)) {
		return false
	}
	e, dev, n := s.byNumber[binding], s.Dev, len(descriptors)
	if e == nil || len(s.users) > 0 || uint(n-1) >= stream.MaxRun || int(first)+n > len(e.slots) || s.Closed() || dev.failure.Load() != nil {
		return false
	}
	w := &dev.writes
	if n == 1 {
		if !e.plainlyFits(dev, &descriptors[0]) {
			return false
		}
		if w.Full() {
			w.Flush()
		}
		e.encode(w.AddOne(s.Handle, binding, first, e.Type), &descriptors[0])
		e.swapLocked(&e.slots[first], &descriptors[0])
	} else {
		if !e.allPlainlyFit(dev, descriptors) {
			return false
		}
		e.storeAllLocked(w.AddInfos(s.Handle, binding, first, e.Type, n), e.slots[first:], descriptors)
	}
	if e.targets = nil; s.exposed {
		w.Flush()
	}
	return true
}

func (e *elements) swapLocked(slot, d *Descriptor) {
	main, sampler := slot.main, slot.sampler
	slot.main, slot.sampler, slot.offset, slot.size = d.main, d.sampler, d.offset, d.size
	if d.main.refs++; d.sampler != nil {
		d.sampler.refs++
	}
	if main == nil {
		e.filled++
		return
	}
	if main.ReleaseLocked(); sampler != nil {
		sampler.ReleaseLocked()
	}
}

// allPlainlyFit is plainlyFits for a run. For buffers it is spelled out, with what it reads held in registers.
func (e *elements) allPlainlyFit(dev *Device, descriptors []Descriptor) bool {
	if e.class != ClassBuffer {
		for i := range descriptors {
			if !e.plainlyFits(dev, &descriptors[i]) {
				return false
			}
		}
		return true
	}
	fits, alignMask, maxRange := e.fits, e.alignMask, e.maxRange
	var offsets uint64
	for _, d := range descriptors {
		r := d.main
		if r == nil || r.Fits&fits == 0 || r.Dev != dev || r.Closed() || d.size-1 >= maxRange || d.offset+d.size > r.Size {
			return false
		}
		offsets |= d.offset
	}
	// With the top bit clear, no sum above has overflowed.
	return offsets&(alignMask|1<<63) == 0
}

// storeAllLocked encodes a run and records it.
func (e *elements) storeAllLocked(infos [][stream.InfoWords]uint64, slots, descriptors []Descriptor) {
	infos, slots = infos[:len(descriptors)], slots[:len(descriptors)]
	done := 0
	if e.class == ClassBuffer {
		done = replaceBuffers(infos, slots, descriptors)
	}
	for i := done; i < len(descriptors); i++ {
		e.encode(&infos[i], &descriptors[i])
	}
	// Only now may an old resource die, since that flushes the infos.
	for i := done; i < len(descriptors); i++ {
		e.swapLocked(&slots[i], &descriptors[i])
	}
}

// replaceBuffers stops at the first element that is empty or holds a last reference, and returns how many it did.
func replaceBuffers(infos [][stream.InfoWords]uint64, slots, descriptors []Descriptor) int {
	infos, slots = infos[:len(descriptors)], slots[:len(descriptors)]
	for i, d := range descriptors {
		slot, info := &slots[i], &infos[i]
		old := slot.main
		if old == nil || old.refs == 1 {
			return i
		}
		old.refs--
		d.main.refs++
		info[0], info[1], info[2] = d.main.Handle, d.offset, d.size
		slot.main, slot.offset, slot.size = d.main, d.offset, d.size
	}
	return len(descriptors)
}
