package life

import (
	"cmp"
	"context"
	"time"

	"github.com/scoria-vk/scoria/vk"
)

// waitSlice bounds how long a wait takes to notice that it was cancelled.
const waitSlice = 20 * time.Millisecond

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
		info := vk.SemaphoreWaitInfo{Semaphores: []vk.Semaphore{semaphore}, Values: []uint64{value}}
		return d.VK.WaitSemaphores(&info, timeout)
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
