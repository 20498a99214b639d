package device

import (
	"context"

	"github.com/scoria-vk/scoria/internal/alloc"
	"github.com/scoria-vk/scoria/internal/core"
	"github.com/scoria-vk/scoria/vk"
)

func init() {
	core.NewReadback = func(dev interface{ Handle() vk.Device }, size uint64) (*core.Readback, error) {
		d := dev.(*Device)
		b, err := d.newBuffer(core.Name{Kind: "read-back buffer"}, size, 0, alloc.Download)
		if err != nil {
			return nil, err
		}
		return &core.Readback{
			Object: &b.res.Object,
			Capture: func(commands vk.CommandBuffer, from vk.Buffer) {
				memoryBarrier(commands)
				commands.CmdCopyBuffer(from, b.Handle(), []vk.BufferCopy{{Size: size}})
				memoryBarrier(commands)
				commands.CmdFillBuffer(from, 0, size, 0)
				hostBarrier(commands)
			},
			Read: func() ([]byte, error) { return b.memory.Bytes[:size], d.memory.Invalidate(b.memory) },
		}, nil
	}
}

// download has record copy into a buffer that the CPU can read, and waits for it.
func (d *Device) download(ctx context.Context, name core.Name, data []byte, record func(*Recorder, *Buffer)) error {
	if err := d.core.Enter(); err != nil {
		return err
	}
	defer d.core.Leave()
	to, err := d.newBuffer(core.Name{Kind: "read-back buffer"}, uint64(len(data)), 0, alloc.Download)
	if err != nil {
		return err
	}
	defer to.Close()
	r := d.newRecorder(name)
	defer r.Close()
	record(r, to)
	if commands, ok := r.direct(); ok {
		hostBarrier(commands)
		r.leave()
	}
	submission, err := r.Submit()
	if err == nil {
		err = submission.Wait(ctx)
	}
	if err == nil {
		err = d.core.Fail(name, d.memory.Invalidate(to.memory))
	}
	if err == nil {
		copy(data, to.memory.Bytes)
	}
	return err
}
