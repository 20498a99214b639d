package memory

import (
	"cmp"
	"context"
	"time"

	"github.com/scoria-vk/scoria/internal/alloc"
	"github.com/scoria-vk/scoria/internal/lock"
)

// reclaimWait bounds an allocation's wait for the queue, and again for the GPU.
// Either may be held up by something that we cannot see, such as work submitted through vk.
const reclaimWait = 3 * time.Second

// caller says whether an allocation may use the queue.
type caller bool

const (
	maySubmit  caller = true
	submitting caller = false // it holds the queue's lock and the uploads'
)

// allocate takes a worse memory type only when no room can be made in the best.
func (m *Manager) allocate(ctx context.Context, r alloc.Request, from caller) (alloc.Allocation, error) {
	m.describe(&r)
	r.Limit = alloc.WithinBudget
	if from == submitting {
		r.Limit = alloc.BestType // A budget is only advice, and not worth a wait with the queue held.
	}
	got, err := m.Allocator.Allocate(r)
	if err == nil {
		return got, nil
	}
	m.budgets.note()
	if got, ok := m.reclaim(ctx, r, from); ok {
		return got, nil
	}
	if err := cmp.Or(m.Dev.Err(), ctx.Err()); err != nil {
		return alloc.Allocation{}, err
	}
	r.Limit = alloc.AnyType
	got, err = m.Allocator.Allocate(r)
	if err != nil && m.closeKept(anyHeap) {
		got, err = m.Allocator.Allocate(r)
	}
	if err == nil {
		m.logFallback(r, got)
	}
	return got, err
}

// reclaim frees memory until the request succeeds. Staging goes last, since the next write wants it back.
func (m *Manager) reclaim(ctx context.Context, r alloc.Request, from caller) (alloc.Allocation, bool) {
	_, heap := m.Allocator.Best(r)
	retry := func() (alloc.Allocation, bool) {
		got, err := m.Allocator.Allocate(r)
		return got, err == nil
	}
	// Finished submissions may hold memory that their callers have given up.
	done := m.Dev.Completed()
	if got, ok := retry(); ok {
		return got, true
	}
	if from == maySubmit {
		// If this fails the uploads go on waiting, and earlier work may still free enough.
		_ = m.submitUploads(ctx, reclaimWait)
	}
	ctx, cancel := context.WithTimeout(ctx, reclaimWait)
	defer cancel()
	for last := m.queue.Unblocked(); done < last && m.Dev.Wait(ctx, done+1) == nil; done++ {
		if got, ok := retry(); ok {
			return got, true
		}
	}
	m.closeKept(int(heap))
	return retry()
}

// closeKept gives up the buffers in a heap that are only kept for reuse, and reports that there were some.
func (m *Manager) closeKept(heap int) bool {
	readbacks, chunks := m.closeSpareReadbacks(heap), m.closeIdleChunks(heap)
	return readbacks || chunks
}

func (m *Manager) submitUploads(ctx context.Context, patience time.Duration) error {
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	return m.queue.SubmitUploads(ctx)
}

func (m *Manager) logFallback(r alloc.Request, got alloc.Allocation) {
	best, bestHeap := m.Allocator.Best(r)
	if got.MemoryType() == best {
		return
	}
	lock.Lend(func() {
		m.Logger.Warn("the best memory type is full, so an allocation fell back to a slower one",
			"bytes", r.Size, "wantedType", best, "wantedHeap", bestHeap,
			"type", got.MemoryType(), "heap", m.Allocator.Heap(got))
	})
}
