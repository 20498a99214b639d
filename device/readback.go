package device

import (
	"context"

	"github.com/scoria-vk/scoria/internal/diag"
)

// download has record copy into a buffer that the CPU can read, and waits for it.
func (d *Device) download(ctx context.Context, name diag.Name, data []byte, record func(*Recorder, *Buffer)) error {
	if err := d.state.Enter(); err != nil {
		return err
	}
	defer d.state.Leave()
	res, err := d.memory.NewReadbackContext(ctx, uint64(len(data)))
	if err != nil {
		return err
	}
	to := &Buffer{handle: res.Buffer(), size: res.Size, mark: res.Mark(), dev: d, res: res}
	defer to.Close()
	r := d.newRecorder(name)
	defer r.Close()
	record(r, to)
	if r.ready() {
		r.rec.ReadOnHost(noReader{})
	}
	submission, err := r.sendContext(ctx)
	if err == nil {
		err = submission.Wait(ctx)
	}
	if err != nil {
		return err
	}
	contents, err := to.res.Contents()
	if err == nil {
		copy(data, contents)
	}
	return d.state.Fail(name, err)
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

type noReader struct{}

func (noReader) EndedLocked(bool) {}
