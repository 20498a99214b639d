package device

import (
	"context"
	"errors"

	"github.com/scoria-vk/scoria/internal/lock"
	"github.com/scoria-vk/scoria/internal/track"
	"github.com/scoria-vk/scoria/vk"
)

// Submission is work that was handed to the GPU. It is a plain value, safe for
// concurrent use. The zero Submission is done.
type Submission struct {
	dev    *Device
	serial uint64
}

// Done reports, without waiting, whether the work and all before it has finished.
// On a lost device all work counts as finished, and Wait gives the error.
func (s Submission) Done() bool {
	return s.dev == nil || s.dev.state.Completed() >= s.serial || s.dev.state.Lost()
}

// Wait returns when the work and all before it has finished, or ctx ends.
func (s Submission) Wait(ctx context.Context) error {
	if s.dev == nil {
		return nil
	}
	defer s.dev.logFaults()
	return s.dev.state.Wait(ctx, s.serial)
}

// Wait submits any buffer and texture writes, and returns when everything
// submitted has finished and the Release functions of what that freed have returned, or ctx ends.
func (d *Device) Wait(ctx context.Context) error {
	s, err := d.submitUploads(ctx)
	if err != nil {
		return err
	}
	if err := s.Wait(ctx); err != nil {
		return err
	}
	return d.state.AwaitCalls(ctx)
}

// WithQueue lends out the queue, for submissions made through vk, after
// submitting any buffer and texture writes. Later commands of Scoria's are ordered after
// those submissions, but it keeps nothing alive for them. use must not submit, write or wait through the device, or close it.
func (d *Device) WithQueue(use func(queue vk.Queue, family uint32) error) error {
	if _, err := d.submitUploads(context.Background()); err != nil {
		return err
	}
	if err := d.state.Enter(); err != nil {
		return err
	}
	defer d.state.Leave()
	d.queueMu.Lock()
	defer d.queueMu.Unlock()
	d.tracker.NoteForeignWork()
	var err error
	lock.Lend(func() { err = use(d.queue, d.state.Family) })
	if errors.Is(err, vk.ErrorDeviceLost) {
		return d.state.Fail(d.state.Name, err)
	}
	return err
}

// submitUploads sends the buffer and texture writes to the queue, if there are any.
// It returns the latest submission.
func (d *Device) submitUploads(ctx context.Context) (Submission, error) {
	if err := d.state.Enter(); err != nil {
		return Submission{}, err
	}
	defer d.state.Leave()
	// The uploads' lock is never held through a present, as the queue's is.
	uploads := &d.memory.Uploads
	if err := uploads.Mu.LockContext(ctx); err != nil {
		return Submission{}, err
	}
	_, batch := uploads.WaitingLocked()
	waiting := batch != nil || d.sets.Watch != nil && d.sets.Watch.HasChanges()
	latest := d.state.Submitted()
	uploads.Mu.Unlock()
	if !waiting {
		return Submission{d, latest}, nil
	}
	if err := d.queueMu.LockContext(ctx); err != nil {
		return Submission{}, err
	}
	defer d.queueMu.Unlock()
	return d.submitLocked(nil, track.Semaphores{})
}

// submitLocked is track.Tracker.Submit, for a caller that has entered the device and holds queueMu.
func (d *Device) submitLocked(rec *track.Recording, semaphores track.Semaphores) (Submission, error) {
	if err := d.checkWaits(semaphores.Waits); err != nil {
		return Submission{}, err
	}
	serial, err := d.tracker.Submit(d.queue, rec, semaphores)
	if err != nil {
		return Submission{}, err
	}
	d.noteQueued(serial, semaphores.Waits)
	d.queued.Store(serial)
	return Submission{d, serial}, nil
}

func (r *Recorder) send() (Submission, error) {
	if _, ok := r.direct(); !ok {
		return Submission{}, r.err
	}
	defer r.leave()
	r.dev.queueMu.Lock()
	defer r.dev.queueMu.Unlock()
	return r.sendLocked(nil)
}

// sendLocked is send for a caller that has the command buffer from direct, and holds queueMu.
func (r *Recorder) sendLocked(signals []vk.SemaphoreSubmitInfo) (Submission, error) {
	s, err := r.dev.submitLocked(r.rec, track.Semaphores{Waits: r.waits, Signals: signals})
	if err == nil {
		r.rec = nil // It is the timeline's now.
	}
	return s, err
}
