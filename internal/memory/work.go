package memory

import (
	"context"
	"runtime"

	"github.com/scoria-vk/scoria/internal/life"
	"github.com/scoria-vk/scoria/vk"
)

// work is one recording. Its holder goes on to serve others, which the generation tells apart.
type work struct {
	holder     *life.Holder
	generation uint64
}

func workOfLocked(h *life.Holder) work { return work{h, h.GenerationLocked()} }

// endedLocked reports that the recording is done or discarded.
func (w work) endedLocked() bool { return w.holder.GenerationLocked() != w.generation }

// serialLocked returns the number of the recording's submission, or 0 if it is open or has ended.
func (w work) serialLocked() uint64 {
	if w.endedLocked() {
		return 0
	}
	return w.holder.SerialLocked()
}

// wait returns when the recording is not in flight: it has ended, or is open.
func (w work) wait(ctx context.Context, d *life.Device) error {
	var serial uint64
	// The number is read again for each slice: if the driver refuses a submission, nothing signals it.
	waitSlice := func(timeout uint64) (vk.Result, error) {
		d.Mu.Lock()
		serial = w.serialLocked()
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
