package descriptor

import (
	"github.com/scoria-vk/scoria/internal/raw"
	"github.com/scoria-vk/scoria/internal/stream"
)

// inlineBlock is our copy of an inline uniform block.
type inlineBlock struct {
	bytes   []byte
	written []bool // by 4-byte word
}

// startInlineLocked has the bytes that are never written read as zeros, not as whatever the pool held.
func (s *Set) startInlineLocked(e *elements) {
	e.block = &inlineBlock{bytes: make([]byte, e.count), written: make([]bool, e.count/4)}
	s.sendInlineLocked(e, 0, e.block.bytes)
}

func (s *Set) checkInlineLocked(c Change) (v verdict, err error) {
	e, n := s.find(c.Binding), len(c.Data)
	switch {
	case e != nil && !e.Inline():
		return v, s.Errorf("binding %d is a %v, and it was given bytes", c.Binding, e.Type).
			Remedy("use Write; only an inline uniform block holds bytes").
			Rule(ruleWrongKind)
	case !s.reaches(e, c.Element, n):
		return v, s.explainPlace(e, c.Binding, c.Element, n)
	case c.Element%4 != 0:
		return v, s.Errorf("binding %d: offset %d is not a multiple of 4", c.Binding, c.Element).
			Remedy("round it").
			Rule("VUID-VkWriteDescriptorSet-descriptorType-02219")
	case n%4 != 0:
		return v, s.Errorf("binding %d: %d bytes are not a multiple of 4", c.Binding, n).
			Remedy("pad them").
			Rule("VUID-VkWriteDescriptorSet-descriptorType-02220")
	}
	s.withdrawSummary()
	v.busy = s.Dev.HolderOfLocked(s.Mark()) != nil
	return v, s.checkBusyLocked(e, c.Element, n, c.Unused)
}

func (s *Set) storeInlineLocked(e *elements, offset uint32, data []byte, busy bool) {
	s.sendInlineLocked(e, offset, data)
	copy(e.block.bytes[offset:], data)
	written := e.block.written[offset/4:][:len(data)/4]
	for word := range written {
		if !written[word] {
			written[word] = true
			e.filled += 4
		}
	}
	if busy || s.exposed.Load() {
		s.sendAtOnceLocked(e, len(data))
	}
}

func (s *Set) sendInlineLocked(e *elements, offset uint32, data []byte) {
	for len(data) > 0 {
		n := min(len(data), stream.InfoBytes*stream.MaxRun)
		infos, writes := (n+stream.InfoBytes-1)/stream.InfoBytes, &s.Dev.Writes
		if !writes.HasRoom(infos) {
			writes.Flush()
		}
		copy(raw.Slice(writes.Add(s.Handle, e.driverNumber, offset, e.Type, n, infos)), data[:n])
		data, offset = data[n:], offset+uint32(n)
	}
}
