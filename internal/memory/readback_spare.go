package memory

import "slices"

// Bounds on the read-back buffers that are kept, so that a read-back in each frame makes no new one.
const (
	maxSpareReadbacks     = 8
	maxSpareReadbackBytes = 128 << 20
)

// takeSpareReadback returns a kept buffer that has size bytes and is not far larger, or nil.
func (m *Manager) takeSpareReadback(size uint64) *Buffer {
	const small = 4 << 10
	m.Dev.Mu.Lock()
	defer m.Dev.Mu.Unlock()
	for i, b := range slices.Backward(m.spareReadbacks) {
		if size <= b.Size && b.Size <= max(2*size, small) {
			m.spareReadbacks = slices.Delete(m.spareReadbacks, i, i+1)
			return b
		}
	}
	return nil
}

// keepReadbackLocked takes a buffer that nothing uses. Those that have lain longest make way for it.
func (m *Manager) keepReadbackLocked(b *Buffer) {
	if b.Size > maxSpareReadbackBytes {
		b.CloseLocked()
		return
	}
	m.spareReadbacks = append(m.spareReadbacks, b)
	var bytes uint64
	for _, spare := range m.spareReadbacks {
		bytes += spare.Size
	}
	for len(m.spareReadbacks) > maxSpareReadbacks || bytes > maxSpareReadbackBytes {
		oldest := m.spareReadbacks[0]
		m.spareReadbacks = slices.Delete(m.spareReadbacks, 0, 1)
		bytes -= oldest.Size
		oldest.CloseLocked()
	}
}

// closeSpareReadbacks gives up the kept buffers in a heap, and reports that there were some.
func (m *Manager) closeSpareReadbacks(heap int) (closed bool) {
	m.Dev.Mu.Lock()
	defer m.Dev.Mu.Unlock()
	m.spareReadbacks = slices.DeleteFunc(m.spareReadbacks, func(b *Buffer) bool {
		if heap != anyHeap && heap != int(m.Allocator.Heap(b.allocation)) {
			return false
		}
		closed = true
		b.CloseLocked()
		return true
	})
	return closed
}
