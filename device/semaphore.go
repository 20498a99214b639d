package device

import (
	"cmp"
	"context"

	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/internal/life"
	"github.com/scoria-vk/scoria/vk"
)

// SemaphoreOptions describes a [Semaphore].
type SemaphoreOptions struct{ Label string }

// Semaphore is a timeline semaphore that the CPU signals, to hold submissions
// back: see [Recorder.WaitFor]. It starts at 0, and is safe for concurrent use.
type Semaphore struct {
	object life.Object
	handle vk.Semaphore
	// The device's mutex guards these.
	value   uint64
	awaited uint64       // the highest value that any recording has asked for
	queued  uint64       // the highest that a submitted one has
	waits   []queuedWait // of unfinished submissions, if the device limits their values
}

// NewSemaphore makes a semaphore.
func (d *Device) NewSemaphore(options SemaphoreOptions) (*Semaphore, error) {
	c, name := &d.state, diag.Name{Kind: "semaphore", Label: options.Label}
	if err := c.Enter(); err != nil {
		return nil, err
	}
	defer c.Leave()
	handle, err := life.NewTimelineSemaphore(c.VK)
	if err != nil {
		return nil, c.Fail(name, err)
	}
	c.SetDebugName(vk.ObjectTypeSemaphore, uint64(handle), name.Label)
	s := &Semaphore{handle: handle}
	c.Mu.Lock()
	defer c.Mu.Unlock()
	d.semaphores[handle] = s
	c.TrackLocked(&s.object, name, life.DestroyFunc(func() {
		delete(d.semaphores, handle)
		c.VK.DestroySemaphore(handle)
	}))
	return s, nil
}

// Signal raises the semaphore to value, which must be above its present
// one, and by no more than the device's maxTimelineSemaphoreValueDifference: at least 2³¹-1.
func (s *Semaphore) Signal(value uint64) error {
	c := s.object.Dev
	if c == nil {
		return diag.Unmade("semaphore")
	}
	c.Mu.Lock()
	defer c.Mu.Unlock()
	if err := c.Err(); err != nil {
		return err
	}
	if err := s.object.Usable(c, s.object.Name); err != nil {
		return err
	}
	if value <= s.value {
		return s.object.Errorf("it is at %d, and cannot be signalled to %d", s.value, value).
			Remedy("use a higher value").Rule("VUID-VkSemaphoreSignalInfo-value-03258")
	}
	if ceiling := s.ceilingLocked(); value > ceiling {
		return s.tooFar("signalled to", value, ceiling).Rule("VUID-VkSemaphoreSignalInfo-value-03260")
	}
	return s.signalLocked(value)
}

func (s *Semaphore) signalLocked(value uint64) error {
	if value <= s.value {
		return nil
	}
	c := s.object.Dev
	if err := c.VK.SignalSemaphore(&vk.SemaphoreSignalInfo{Semaphore: s.handle, Value: value}); err != nil {
		return c.Fail(s.object.Name, err)
	}
	s.value = value
	return nil
}

// Wait returns when the semaphore has reached value, or ctx ends.
func (s *Semaphore) Wait(ctx context.Context, value uint64) error {
	c := s.object.Dev
	if c == nil {
		return diag.Unmade("semaphore")
	}
	if err := s.object.Retain(c, s.object.Name); err != nil {
		return err
	}
	defer s.object.Release()
	for step := s.nextWait(0, value); ; step = s.nextWait(step, value) {
		if err := c.WaitSemaphore(ctx, s.handle, step); err != nil || step >= value {
			return err
		}
	}
}

// Handle returns the Vulkan semaphore.
func (s *Semaphore) Handle() vk.Semaphore { return s.handle }

// Close gives up the semaphore, and lets the submissions that wait for it go ahead.
// If the driver is too short of memory for that, it fails and may be called again.
func (s *Semaphore) Close() error {
	if s == nil || s.object.Dev == nil {
		return nil
	}
	s.object.Dev.Mu.Lock()
	defer s.object.Dev.Mu.Unlock()
	if s.object.Closed() {
		return nil
	}
	if err := s.openLocked(); err != nil {
		return err
	}
	s.object.CloseLocked()
	return nil
}

// openLocked releases what waits for a semaphore that nobody can signal any more.
func (s *Semaphore) openLocked() error {
	if s.awaited > s.value {
		// No submission waits beyond the ceiling, and one that comes later does not wait at all.
		s.awaited = min(s.awaited, s.ceilingLocked())
	}
	return retryForClose(func() error { return s.signalLocked(s.awaited) })
}

func (d *Device) openSemaphores() (err error) {
	d.state.Mu.Lock()
	defer d.state.Mu.Unlock()
	for _, s := range d.semaphores {
		err = cmp.Or(err, s.openLocked())
	}
	return err
}

// WaitFor holds this recording's submission back until the semaphore reaches
// value. There is one queue, so later submissions finish only after it. Vulkan
// cannot present what is held back, so until then a window's frames are refused.
func (r *Recorder) WaitFor(s *Semaphore, value uint64) {
	if !r.ready() {
		return
	}
	if s == nil {
		r.fail(r.name.Errorf("WaitFor was given a nil semaphore").Remedy("pass one from Device.NewSemaphore"))
		return
	}
	c := &r.dev.state
	c.Mu.Lock()
	defer c.Mu.Unlock()
	if err := s.object.Usable(c, r.name); err != nil {
		r.fail(err)
		return
	}
	r.rec.HoldLocked(&s.object)
	s.awaited = max(s.awaited, value)
	r.waits = append(r.waits, vk.SemaphoreSubmitInfo{Semaphore: s.handle, Value: value, StageMask: vk.PipelineStage2AllCommands})
}

// noteQueued records that a submission waits for these. The caller holds queueMu.
func (d *Device) noteQueued(serial uint64, waits []vk.SemaphoreSubmitInfo) {
	if len(waits) == 0 {
		return
	}
	d.state.Mu.Lock()
	defer d.state.Mu.Unlock()
	for _, wait := range waits {
		if s := d.semaphores[wait.Semaphore]; s != nil {
			s.queued = max(s.queued, wait.Value)
			if s.limited() {
				s.waits = append(s.waits, queuedWait{serial, wait.Value})
			}
			d.noteHeldBackLocked(heldBack{serial, s, wait.Value})
		}
	}
}

// checkPresentable refuses a frame that a semaphore holds back, through its own
// waits or an earlier submission's. The caller holds queueMu, so no other can be added.
func (d *Device) checkPresentable(frame diag.Name, waits []vk.SemaphoreSubmitInfo) error {
	d.state.Mu.Lock()
	defer d.state.Mu.Unlock()
	for _, wait := range waits {
		if s := d.semaphores[wait.Semaphore]; s != nil && !s.reachedLocked(wait.Value) {
			return s.holdsFrame(frame, "it", wait.Value)
		}
	}
	for _, s := range d.semaphores {
		if !s.reachedLocked(s.queued) {
			return s.holdsFrame(frame, "an earlier submission", s.queued)
		}
	}
	return nil
}

func (s *Semaphore) reachedLocked(value uint64) bool {
	if s.value < value {
		// It may have been signalled through its handle.
		current, _ := s.object.Dev.VK.GetSemaphoreCounterValue(s.handle)
		s.value = max(s.value, current)
	}
	return s.value >= value
}

func (s *Semaphore) holdsFrame(frame diag.Name, waiter string, value uint64) error {
	return frame.Errorf("it cannot be presented, since %s waits for %s to reach %d, and that is at %d",
		waiter, s.object.Name, value, s.value).
		Remedy("signal the semaphore before submitting the frame, or render offscreen").
		Rule("vkQueuePresentKHR-pWaitSemaphores-03268")
}
