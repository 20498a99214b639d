package device

import (
	"context"

	"github.com/scoria-vk/scoria/internal/alloc"
	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/internal/track"
)

// download has record copy into a buffer that the CPU can read, and waits for it.
func (d *Device) download(ctx context.Context, name diag.Name, data []byte, record func(*Recorder, *Buffer)) error {
	if err := d.state.Enter(); err != nil {
		return err
	}
	defer d.state.Leave()
	to, err := d.newBuffer(diag.Name{Kind: "read-back buffer"}, uint64(len(data)), 0, alloc.Download)
	if err != nil {
		return err
	}
	defer to.Close()
	r := d.newRecorder(name)
	defer r.Close()
	record(r, to)
	if commands, ok := r.direct(); ok {
		track.HostBarrier(commands)
		r.leave()
	}
	submission, err := r.Submit()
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
