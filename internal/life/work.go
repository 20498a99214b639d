package life

import (
	"context"
	"runtime"

	"github.com/scoria-vk/scoria/vk"
)

// Work is one recording. Its holder goes on to serve others, which the generation tells apart.
type Work struct {
	holder     *Holder
	generation uint64
}

// WorkOfLocked returns the recording that a holder now serves.
func WorkOfLocked(h *Holder) Work { return Work{h, h.GenerationLocked()} }

// EndedLocked reports that the recording is done or discarded.
func (w Work) EndedLocked() bool { return w.holder.GenerationLocked() != w.generation }

// SerialLocked returns the number of the recording's submission, or 0 if it is open or has ended.
func (w Work) SerialLocked() uint64 {
	if w.EndedLocked() {
		return 0
	}
	return w.holder.SerialLocked()
}

// Wait returns when the recording is not in flight: it has ended, or is open.
func (w Work) Wait(ctx context.Context, d *Device) error {
	var serial uint64
	// The number is read again for each slice: if the driver refuses a submission, nothing signals it.
	waitSlice := func(timeout uint64) (vk.Result, error) {
		d.Mu.Lock()
		serial = w.SerialLocked()
		d.Mu.Unlock()
		if serial == 0 {
			return vk.Success, nil
		}
		info := vk.SemaphoreWaitInfo{Semaphores: []vk.Semaphore{d.Timeline}, Values: []uint64{serial}}
		return d.VK.WaitSemaphores(&info, timeout)
	}
	for retired := uint64(0); ; retired = serial {
		if err := d.Await(ctx, waitSlice); err != nil || serial == 0 {
			return err
		}
		if serial == retired {
			// The GPU has finished before the submitter could hand the holder to the timeline.
			if err := ctx.Err(); err != nil {
				return err
			}
			runtime.Gosched()
		}
		if err := d.Wait(ctx, serial); err != nil {
			return err
		}
	}
}
