package memory

import (
	"context"
	"slices"
	"time"
)

// How long a write waits for a kept chunk before it makes another.
const (
	stagingQueueWait = 100 * time.Millisecond // a few presents
	stagingGPUWait   = time.Second
)

// awaitChunk submits what is staged, and waits for the oldest work until a kept chunk has room.
func (m *Manager) awaitChunk(size uint64) (Staged, bool) {
	s, done := &m.staging, m.Dev.Completed()
	// Otherwise a large write would wait in vain once for each of its pieces.
	if s.stalledOn.Load() == done+1 {
		return m.reserve(size)
	}
	ctx, cancel := context.WithTimeout(context.Background(), stagingGPUWait)
	defer cancel()
	for {
		// Again each time, since other writers may take what comes free.
		err := m.submitUploads(ctx, stagingQueueWait)
		waited := done < m.queue.Unblocked() && m.Dev.Wait(ctx, done+1) == nil
		if staged, ok := m.reserve(size); ok {
			return staged, true
		}
		if !waited || ctx.Err() != nil {
			if err != nil || ctx.Err() != nil {
				s.stalledOn.Store(m.Dev.Completed() + 1)
			}
			return Staged{}, false
		}
		done = m.Dev.Completed()
	}
}

const anyHeap = -1

// closeIdleChunks gives up the chunks in a heap that nothing uses, and reports that there were some.
func (m *Manager) closeIdleChunks(heap int) (closed bool) {
	s := &m.staging
	m.Dev.Mu.Lock()
	defer m.Dev.Mu.Unlock()
	unwanted := func(c *chunk) bool {
		return c.idleLocked() && (heap == anyHeap || heap == int(m.Allocator.Heap(c.allocation)))
	}
	if s.current != nil && unwanted(s.current) {
		closed = true
		s.useLocked(nil)
	}
	s.kept = slices.DeleteFunc(s.kept, func(c *chunk) bool {
		if !unwanted(c) {
			return false
		}
		closed = true
		s.keptBytes -= c.Size
		c.CloseLocked()
		return true
	})
	return closed
}
