package lock

import (
	"context"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/scoria-vk/scoria/internal/invariant"
)

func TestTheOrderIsCheckedUnderTheRaceDetector(t *testing.T) {
	var queue, otherQueue Mutex[Queue]
	var objects Mutex[Objects]
	under := func(outer, inner interface {
		Lock()
		Unlock()
	}) func() {
		return func() {
			outer.Lock()
			defer outer.Unlock()
			inner.Lock()
			defer inner.Unlock()
		}
	}
	assert.NotPanics(t, under(&queue, &objects))
	wrong := assert.NotPanics
	if invariant.Enabled {
		wrong = assert.Panics
	}
	wrong(t, under(&objects, &queue))
	wrong(t, under(&queue, &otherQueue))
	wrong(t, objects.AssertHeld)

	objects.Lock()
	defer objects.Unlock()
	assert.True(t, queue.TryLock())
	queue.Unlock()
	assert.NotPanics(t, func() { Lend(under(&queue, new(Mutex[Objects]))) })
	wrong(t, under(&queue, new(Mutex[Leaf])))
}

func TestAWaitThatGivesUpLeavesTheMutexUsable(t *testing.T) {
	var queue Mutex[Queue]
	queue.Lock()
	ctx, cancel := context.WithTimeout(t.Context(), time.Millisecond)
	defer cancel()
	assert.ErrorIs(t, queue.LockContext(ctx), context.DeadlineExceeded)

	waited := make(chan error)
	go func() {
		err := queue.LockContext(t.Context())
		queue.Unlock()
		waited <- err
	}()
	queue.Unlock()
	assert.NoError(t, <-waited)
}
