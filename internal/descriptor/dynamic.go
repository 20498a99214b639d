package descriptor

import (
	"math"
	"sync/atomic"

	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/internal/resource"
)

// anyRoom is the room of an empty element.
const anyRoom = math.MaxUint64

// dynamicElement is one dynamic buffer descriptor.
type dynamicElement struct {
	room    atomic.Uint64 // the largest offset that keeps the range inside the buffer
	binding *binding
	element uint32
}

func (e *elements) measureRoom(first uint32, n int) {
	for i := int(first); i < int(first)+n; i++ {
		room := uint64(anyRoom)
		if slot := &e.slots[i]; slot.main != nil {
			room = slot.main.Size - slot.offset - slot.size
		}
		e.dynamic[i].room.Store(room)
	}
}

func (s *Set) explainOffsetCount(user *diag.Name, count int) error {
	remedy := "pass one for each"
	if count > len(s.dynamic) {
		remedy += "; a buffer is dynamic if its binding has a Dynamic type, which Extra.Dynamic gives it in FromShaders"
	}
	return user.Errorf("%s has %d dynamic buffers, and was bound with %d offsets", s.Name, len(s.dynamic), count).
		Remedy("%s", remedy).
		Rule("VUID-vkCmdBindDescriptorSets-dynamicOffsetCount-00359")
}

// CheckOffsets checks the dynamic offsets of a set that user holds, and appends those to bind it with.
func (s *Set) CheckOffsets(user *diag.Name, to, offsets []uint32) ([]uint32, error) {
	if len(offsets) != len(s.dynamic) {
		return nil, s.explainOffsetCount(user, len(offsets))
	}
	for i, offset := range offsets {
		d := &s.dynamic[i]
		room := d.room.Load()
		if uint64(offset)&d.binding.alignMask != 0 || uint64(offset) > room {
			return nil, s.explainOffset(user, d, offset, room)
		}
		if room == anyRoom {
			offset = 0 // A cleared element points at a small placeholder, which an offset could overrun.
		}
		to = append(to, offset)
	}
	return to, nil
}

func (s *Set) explainOffset(user *diag.Name, d *dynamicElement, offset uint32, room uint64) error {
	const place = "%s, binding %d, element %d: dynamic offset %d "
	b := d.binding
	if uint64(offset)&b.alignMask == 0 {
		return user.Errorf(place+"moves the range past its buffer's end, and at most %d fits",
			s.Name, b.Number, d.element, offset, room).
			Remedy("write a smaller range with bindgroup.BufferRange").
			Rule("VUID-vkCmdBindDescriptorSets-pDescriptorSets-01979")
	}
	rule := "VUID-vkCmdBindDescriptorSets-pDynamicOffsets-01972"
	if resource.UniformBuffers.Has(b.Type) {
		rule = "VUID-vkCmdBindDescriptorSets-pDynamicOffsets-01971"
	}
	return user.Errorf(place+"is not a multiple of %d", s.Name, b.Number, d.element, offset, b.alignMask+1).
		Remedy("round it up").
		Rule(rule)
}
