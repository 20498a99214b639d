package device

import (
	"context"
	"slices"
)

// memoryQueue lets package memory submit and wait, to get memory back.
type memoryQueue struct{ dev *Device }

func (q memoryQueue) SubmitUploads(ctx context.Context) error {
	_, err := q.dev.submitUploads(ctx)
	return err
}

func (q memoryQueue) Unblocked() uint64 {
	d := q.dev
	d.state.Mu.Lock()
	defer d.state.Mu.Unlock()
	latest := d.queued.Load()
	for _, h := range d.heldBack {
		if !h.releasedLocked() {
			return min(latest, h.serial-1)
		}
	}
	return latest
}

// heldBack is a submission that waits for a [Semaphore], and so holds back all later ones.
type heldBack struct {
	serial    uint64
	semaphore *Semaphore
	value     uint64
}

func (h heldBack) releasedLocked() bool {
	return h.semaphore.object.Closed() || h.semaphore.reachedLocked(h.value)
}

// noteHeldBackLocked drops the released submissions only when the list is full, so that Submit seldom pays for it.
func (d *Device) noteHeldBackLocked(h heldBack) {
	if len(d.heldBack) == cap(d.heldBack) {
		d.heldBack = slices.DeleteFunc(d.heldBack, heldBack.releasedLocked)
	}
	d.heldBack = append(d.heldBack, h)
}
