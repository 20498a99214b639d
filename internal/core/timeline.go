package core

import (
	"cmp"
	"context"
	"time"

	"github.com/scoria-vk/scoria/vk"
)

// waitSlice bounds how long a wait takes to notice that it was cancelled.
const waitSlice = 20 * time.Millisecond

// timeline counts submissions. The semaphore reaches n when the nth is done.
type timeline struct {
	Timeline             vk.Semaphore
	submitted, completed uint64
	pending              Queue[*Recording]
	deferred             Queue[deferredRelease]
}

type deferredRelease struct {
	after  uint64
	object *Object
}

// Submitted returns the number of the latest submission.
func (d *Device) Submitted() uint64 {
	d.Mu.Lock()
	defer d.Mu.Unlock()
	return d.submitted
}

// Completed reclaims what it can, and returns the number of submissions that are done.
func (d *Device) Completed() uint64 {
	d.Mu.Lock()
	defer d.Mu.Unlock()
	d.PollLocked()
	return d.completed
}

// PollLocked releases what finished submissions held. It never waits.
func (d *Device) PollLocked() {
	if d.pending.Len() == 0 || d.Err() != nil {
		return
	}
	reached, err := d.VK.GetSemaphoreCounterValue(d.Timeline)
	if d.Fail(d.Name, err) == nil {
		d.retireLocked(reached)
	}
}

func (d *Device) retireLocked(reached uint64) {
	d.completed = max(d.completed, min(reached, d.submitted))
	for d.pending.Len() > 0 && (*d.pending.At(0)).serial <= d.completed {
		d.pending.Pop().finishLocked()
	}
	for d.deferred.Len() > 0 && d.deferred.At(0).after <= d.completed {
		d.deferred.Pop().object.ReleaseLocked()
	}
}

// releaseLaterLocked drops a reference once everything submitted so far is done.
func (d *Device) releaseLaterLocked(o *Object) {
	if d.submitted <= d.completed {
		o.ReleaseLocked()
		return
	}
	d.deferred.Push(deferredRelease{d.submitted, o})
}

// Wait returns when a submission is done and what it held is released.
func (d *Device) Wait(ctx context.Context, serial uint64) error {
	d.Mu.Lock()
	known := d.completed >= serial && d.pending.Len() == 0
	d.Mu.Unlock()
	if known {
		return d.Err()
	}
	if err := d.WaitSemaphore(ctx, d.Timeline, serial); err != nil {
		return err
	}
	d.Mu.Lock()
	defer d.Mu.Unlock()
	d.retireLocked(serial)
	return nil
}

// WaitSemaphore returns when a timeline semaphore has reached value.
func (d *Device) WaitSemaphore(ctx context.Context, semaphore vk.Semaphore, value uint64) error {
	err := d.Await(ctx, func(timeout uint64) (vk.Result, error) {
		return d.VK.WaitSemaphores(&vk.SemaphoreWaitInfo{Semaphores: []vk.Semaphore{semaphore}, Values: []uint64{value}}, timeout)
	})
	// Closing the device opens its semaphores, which must not pass for their being signalled.
	return cmp.Or(err, d.Err())
}

// Await repeats a Vulkan wait in short slices, so that ctx or closing the device can end it.
func (d *Device) Await(ctx context.Context, wait func(timeout uint64) (vk.Result, error)) error {
	for {
		timeout := waitSlice
		if ctx.Err() != nil {
			timeout = 0
		}
		if err := d.Enter(); err != nil {
			return err
		}
		result, err := wait(uint64(timeout))
		d.Leave()
		switch {
		case err != nil:
			return d.Fail(d.Name, err)
		case result != vk.Timeout && result != vk.NotReady:
			return nil
		case ctx.Err() != nil:
			return ctx.Err()
		}
	}
}

// BeginSubmitLocked checks the recordings, counts them as pending, and returns
// the number that their submission must signal. The caller holds the queue's
// lock from before this call until after EndSubmitLocked.
func (d *Device) BeginSubmitLocked(recordings []*Recording) (uint64, error) {
	d.PollLocked()
	for _, r := range recordings {
		if err := r.checkLateBindingsLocked(); err != nil {
			return 0, err
		}
	}
	d.writes.Flush()
	d.submitted++
	for _, r := range recordings {
		r.serial = d.submitted
	}
	return d.submitted, nil
}

// EndSubmitLocked hands the recordings to the timeline, or leaves them open if the driver refused them.
func (d *Device) EndSubmitLocked(recordings []*Recording, accepted bool) {
	for _, r := range recordings {
		if accepted {
			d.pending.Push(r)
		} else {
			r.serial = 0
		}
	}
	if accepted {
		return
	}
	// What was put off until this submission must not wait for another that may never come.
	d.submitted--
	for i := range d.deferred.Len() {
		release := d.deferred.At(i)
		release.after = min(release.after, d.submitted)
	}
	d.retireLocked(d.completed)
}
