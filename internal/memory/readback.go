package memory

import (
	"context"

	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/internal/life"
)

// Readback follows a buffer that a recording copies to, until the CPU has read it. It is safe for concurrent use.
type Readback struct {
	manager *Manager
	name    diag.Name
	work    life.Work
	reuse   bool

	// The device's mutex guards the rest.
	buffer            *Buffer // nil once it is given up
	completed, closed bool
}

// BeginReadback returns a read-back for an open recording, which must tell it of its end, and the buffer
// to copy size bytes to. If reuse is set, the buffer may serve other read-backs before and after.
// The caller has entered the device, and holds no lock. ctx ends any wait for memory.
func (m *Manager) BeginReadback(
	ctx context.Context, name diag.Name, h *life.Holder, size uint64, reuse bool,
) (*Readback, *Buffer, error) {
	var buffer *Buffer
	if reuse {
		buffer = m.takeSpareReadback(size)
	}
	if buffer == nil {
		var err error
		if buffer, err = m.NewReadbackContext(ctx, max(size, 1)); err != nil {
			return nil, nil, err
		}
	}
	m.Dev.Mu.Lock()
	defer m.Dev.Mu.Unlock()
	return &Readback{manager: m, name: name, work: life.WorkOfLocked(h), reuse: reuse, buffer: buffer}, buffer, nil
}

// EndedLocked is for package track.
func (r *Readback) EndedLocked(completed bool) {
	r.completed = completed
	if r.closed || !completed {
		r.releaseLocked(r.takeLocked())
	}
}

func (r *Readback) takeLocked() *Buffer {
	b := r.buffer
	r.buffer = nil
	return b
}

func (r *Readback) releaseLocked(b *Buffer) {
	switch {
	case b == nil:
	case r.reuse:
		r.manager.keepReadbackLocked(b)
	default:
		b.CloseLocked()
	}
}

// Done reports that the recording has ended, or that nothing is left to wait for.
func (r *Readback) Done() bool {
	d := r.manager.Dev
	d.Mu.Lock()
	defer d.Mu.Unlock()
	if !r.work.EndedLocked() {
		d.PollLocked()
	}
	return r.work.EndedLocked() || r.closed || d.Failed()
}

// Wait returns nil when the recording's submission is done. It needs neither the queue nor later work.
func (r *Readback) Wait(ctx context.Context) error {
	for {
		inFlight, err := r.status()
		if !inFlight {
			return err
		}
		if err := r.work.Wait(ctx, r.manager.Dev); err != nil {
			return err
		}
	}
}

func (r *Readback) status() (inFlight bool, err error) {
	d := r.manager.Dev
	d.Mu.Lock()
	defer d.Mu.Unlock()
	switch {
	case r.closed:
		return false, r.closedError()
	case r.completed:
		return false, nil
	case d.Failed():
		return false, d.Err()
	case r.work.EndedLocked():
		return false, r.name.Errorf("its recording never ran: it was discarded, or Submit failed").
			Remedy("see the error of Submit, and ask again in a new recording")
	case r.work.SerialLocked() == 0:
		return false, r.name.Errorf("its recording is not yet submitted").Remedy("call Submit before Wait")
	}
	return true, nil
}

func (r *Readback) closedError() error { return r.name.Errorf("it is closed").Because(diag.ErrClosed) }

// Collect fills data and gives the buffer up. It may be called once, after Wait has returned nil.
func (r *Readback) Collect(data []byte) error {
	d := r.manager.Dev
	if err := d.Enter(); err != nil {
		return err
	}
	defer d.Leave()
	// The buffer is ours for the copy, which so needs no lock.
	d.Mu.Lock()
	b := r.takeLocked()
	d.Mu.Unlock()
	if b == nil {
		return r.closedError()
	}
	contents, err := b.Contents()
	if err == nil {
		copy(data, contents)
	}
	d.Mu.Lock()
	defer d.Mu.Unlock()
	r.releaseLocked(b)
	return d.Fail(r.name, err)
}

// Close gives the buffer up, as soon as the recording has ended.
func (r *Readback) Close() {
	d := r.manager.Dev
	d.Mu.Lock()
	defer d.Mu.Unlock()
	r.closed = true
	if r.work.EndedLocked() {
		r.releaseLocked(r.takeLocked())
	}
}
