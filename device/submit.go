package device

import (
	"context"
	"errors"

	"github.com/scoria-vk/scoria/internal/core"
	"github.com/scoria-vk/scoria/vk"
)

// Submission is work that was handed to the GPU. It is a plain value, safe for
// concurrent use. The zero Submission is done.
type Submission struct {
	dev    *core.Device
	serial uint64
}

// Done reports, without waiting, whether the work and all before it has finished.
// On a lost device all work counts as finished, and Wait gives the error.
func (s Submission) Done() bool {
	return s.dev == nil || s.dev.Completed() >= s.serial || s.dev.Lost()
}

// Wait returns when the work and all before it has finished, or ctx ends.
func (s Submission) Wait(ctx context.Context) error {
	if s.dev == nil {
		return nil
	}
	return s.dev.Wait(ctx, s.serial)
}

// Wait submits any buffer and texture writes, and returns when everything
// submitted has finished, or ctx ends.
func (d *Device) Wait(ctx context.Context) error {
	s, err := d.submitUploads()
	if err != nil {
		return err
	}
	return s.Wait(ctx)
}

// WithQueue lends out the queue, for submissions made through vk, after
// submitting any buffer and texture writes. Scoria does not track those
// submissions. use must not submit, write or wait through the device, or close it.
func (d *Device) WithQueue(use func(queue vk.Queue, family uint32) error) error {
	if _, err := d.submitUploads(); err != nil {
		return err
	}
	if err := d.core.Enter(); err != nil {
		return err
	}
	defer d.core.Leave()
	d.queueMu.Lock()
	defer d.queueMu.Unlock()
	err := use(d.queue, d.core.Family)
	if errors.Is(err, vk.ErrorDeviceLost) {
		return d.core.Fail(d.core.Name, err)
	}
	return err
}

// submitUploads sends the buffer and texture writes to the queue, if there are any.
func (d *Device) submitUploads() (Submission, error) {
	if err := d.core.Enter(); err != nil {
		return Submission{}, err
	}
	defer d.core.Leave()
	d.queueMu.Lock()
	defer d.queueMu.Unlock()
	return d.submitLocked(nil, nil, nil)
}

// submitLocked ends a recording and sends it to the queue behind the uploads. Without
// a recording it sends the uploads alone, if there are any. If it fails, the
// recording is the caller's to discard, and the uploads wait for the next try.
// The caller has entered the device, and holds queueMu.
func (d *Device) submitLocked(rec *core.Recording, waits, signals []vk.SemaphoreSubmitInfo) (Submission, error) {
	c, name := &d.core, d.core.Name
	// Held throughout, so that a submission sees one moment. Otherwise a handle
	// could reach a buffer before its record reached the table, or a texture
	// could reach a bound group before its own upload.
	u := &d.uploads
	u.mu.Lock()
	defer u.mu.Unlock()
	if rec != nil {
		name = rec.User
		if err := rec.BeforeSubmit((*heldUploader)(d)); err != nil {
			return Submission{}, err
		}
		if err := rec.Commands.EndCommandBuffer(); err != nil {
			return Submission{}, c.Fail(name, err)
		}
	}
	if err := u.sealLocked(); err != nil {
		return Submission{}, c.Fail(name, err)
	}
	recordings := u.sealed
	if rec != nil {
		recordings = append(recordings, rec)
		u.sealed = recordings[:len(recordings)-1] // keeps the grown slice
	}
	if len(recordings) == 0 {
		return Submission{c, c.Submitted()}, nil
	}
	c.Mu.Lock()
	serial, err := c.BeginSubmitLocked(recordings)
	c.Mu.Unlock()
	if err != nil {
		return Submission{}, err
	}
	err = d.enqueue(recordings, waits, signals, serial)
	c.Mu.Lock()
	if err == nil {
		d.noteQueuedLocked(waits)
	}
	c.EndSubmitLocked(recordings, err == nil)
	c.Mu.Unlock()
	if err != nil {
		return Submission{}, c.Fail(name, err)
	}
	u.submittedLocked()
	return Submission{c, serial}, nil
}

// enqueue gives the semaphores to the last recording, so that uploads need not wait for them.
func (d *Device) enqueue(recordings []*core.Recording, waits, signals []vk.SemaphoreSubmitInfo, serial uint64) error {
	buffers := make([]vk.CommandBufferSubmitInfo, 0, 4)
	for _, r := range recordings {
		buffers = append(buffers, vk.CommandBufferSubmitInfo{CommandBuffer: r.Commands})
	}
	all := append(make([]vk.SemaphoreSubmitInfo, 0, 4), signals...)
	all = append(all, vk.SemaphoreSubmitInfo{Semaphore: d.core.Timeline, Value: serial, StageMask: vk.PipelineStage2AllCommands})
	last := len(buffers) - 1
	submits := []vk.SubmitInfo2{
		{CommandBufferInfos: buffers[:last]},
		{CommandBufferInfos: buffers[last:], WaitSemaphoreInfos: waits, SignalSemaphoreInfos: all},
	}
	if last == 0 {
		submits = submits[1:]
	}
	return d.queue.QueueSubmit2(submits, 0)
}
