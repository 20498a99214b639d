package life

import "github.com/scoria-vk/scoria/vk"

// timeline counts submissions. The semaphore reaches n when the nth is done.
type timeline struct {
	Timeline             vk.Semaphore
	submitted, completed uint64
	accepted             uint64 // by the driver; one behind submitted during a submission
	pending              Queue[*Holder]
	deferred             Queue[*Object] // with no reference left, and a neededUntil that has not come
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

// RetireAll is for a closing device whose queue is idle, and which can no longer be polled.
func (d *Device) RetireAll() {
	d.Mu.Lock()
	defer d.Mu.Unlock()
	d.retireLocked(d.submitted)
}

func (d *Device) retireLocked(reached uint64) {
	d.completed = max(d.completed, min(reached, d.submitted))
	for d.pending.Len() > 0 && (*d.pending.At(0)).serial <= d.completed {
		d.pending.Pop().EndLocked()
	}
	for d.deferred.Len() > 0 && !(*d.deferred.At(0)).neededLocked() {
		d.deferred.Pop().abandonLocked()
	}
}

// BeginSubmitLocked counts the holders as submitted, and returns the number that
// their submission must signal. The caller holds the queue's lock from before this
// call until after EndSubmitLocked.
func (d *Device) BeginSubmitLocked(holders []*Holder) uint64 {
	d.Writes.Flush()
	d.submitted++
	for _, h := range holders {
		h.serial = d.submitted
	}
	return d.submitted
}

// EndSubmitLocked hands the holders to the timeline, or leaves them open if the driver refused the submission.
func (d *Device) EndSubmitLocked(holders []*Holder, accepted bool) {
	if accepted {
		d.accepted = d.submitted
		for _, h := range holders {
			d.pending.Push(h)
		}
		return
	}
	for _, h := range holders {
		h.serial = 0
	}
	d.submitted--
	// What was put off until this submission must not wait for another that may never come.
	d.retireLocked(d.completed)
}

// deferLocked keeps the deferred objects in the order of their submissions.
func (d *Device) deferLocked(o *Object) {
	q := &d.deferred
	q.Push(o)
	for i := q.Len() - 1; i > 0 && (*q.At(i - 1)).neededUntil > o.neededUntil; i-- {
		*q.At(i), *q.At(i - 1) = *q.At(i - 1), o
	}
}
