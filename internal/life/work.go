package life

import (
	"cmp"
	"context"
	"time"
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
	for {
		d.Mu.Lock()
		serial, accepted := w.SerialLocked(), d.accepted
		d.Mu.Unlock()
		switch {
		case serial == 0:
			return nil
		case serial <= accepted:
			return d.Wait(ctx, serial)
		}
		// Another goroutine is submitting it. If the driver refuses, nothing will signal that number.
		if err := cmp.Or(d.Err(), ctx.Err()); err != nil {
			return err
		}
		time.Sleep(50 * time.Microsecond)
	}
}
