package device

import (
	"context"

	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/internal/memory"
)

// Whether a read-back's buffer is kept for the next. A Read that waits is not what a program does in each frame.
const (
	keepBuffer = true
	freeBuffer = false
)

// copyForHost has record copy size bytes into a buffer that the CPU can read. It returns nil if the recording fails.
func (r *Recorder) copyForHost(
	ctx context.Context, name diag.Name, size uint64, keep bool, record func(to *Buffer),
) *memory.Readback {
	if !r.ready() || !r.check(r.dev.state.Enter()) {
		return nil
	}
	defer r.leave()
	pending, res, err := r.dev.memory.BeginReadback(ctx, name, &r.rec.Holder, size, keep)
	if !r.check(err) {
		return nil
	}
	// Before the copy, so that the buffer is freed with a recording that refuses it.
	r.rec.ReadOnHost(pending)
	record(r.dev.wrapBuffer(res, 0))
	if r.err != nil {
		return nil
	}
	return pending
}

// download makes a read-back in a submission of its own, and waits for it.
func (d *Device) download(ctx context.Context, name diag.Name, data []byte, record func(*Recorder, *Buffer)) error {
	r := d.newRecorder(name)
	defer r.Close()
	pending := r.copyForHost(ctx, name, uint64(len(data)), freeBuffer, func(to *Buffer) { record(r, to) })
	if pending == nil {
		return r.err
	}
	defer pending.Close()
	if _, err := r.sendContext(ctx); err != nil {
		return err
	}
	if err := pending.Wait(ctx); err != nil {
		return err
	}
	return pending.Collect(data)
}

// sendContext is send that gives up when ctx ends, since a present may keep the queue for long.
func (r *Recorder) sendContext(ctx context.Context) (Submission, error) {
	defer r.Discard()
	if _, ok := r.direct(); !ok {
		return Submission{}, r.err
	}
	defer r.leave()
	if err := r.dev.queueMu.LockContext(ctx); err != nil {
		return Submission{}, err
	}
	defer r.dev.queueMu.Unlock()
	return r.sendLocked(nil)
}
