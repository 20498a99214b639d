package device

import (
	"math"
	"slices"

	"github.com/scoria-vk/scoria/vk"
)

// queuedWait is a submission's wait for a semaphore.
type queuedWait struct{ serial, value uint64 }

// limited reports that the device bounds how far apart the values of a semaphore may be. Most do not.
func (s *Semaphore) limited() bool { return s.object.Dev.MaxTimelineDifference != math.MaxUint64 }

// ceilingLocked returns the highest value that may be signalled or awaited now. It counts
// from the semaphore's own value, or from a lower one that unfinished work has waited for.
func (s *Semaphore) ceilingLocked() uint64 {
	if !s.limited() {
		return math.MaxUint64
	}
	c := s.object.Dev
	s.reachedLocked(math.MaxUint64)
	if len(s.waits) > 0 {
		// The timeline is read without polling, which could destroy the semaphore.
		completed, _ := c.VK.GetSemaphoreCounterValue(c.Timeline)
		s.waits = slices.DeleteFunc(s.waits, func(w queuedWait) bool { return w.serial <= completed })
	}
	floor := s.value
	for _, w := range s.waits {
		floor = min(floor, w.value)
	}
	return floor + min(c.MaxTimelineDifference, math.MaxUint64-floor)
}

func (s *Semaphore) tooFar(action string, value, ceiling uint64) *Error {
	return s.object.Errorf("it is at %d, and cannot be %s %d: maxTimelineSemaphoreValueDifference, %d, allows up to %d",
		s.value, action, value, s.object.Dev.MaxTimelineDifference, ceiling).
		Remedy("count in smaller steps, or wait for the submissions that wait for it")
}

// checkWaits refuses a submission that waits too far ahead. One that
// looks back instead waits for the present value, to the same effect.
func (d *Device) checkWaits(waits []vk.SemaphoreSubmitInfo) error {
	if len(waits) == 0 {
		return nil
	}
	d.state.Mu.Lock()
	defer d.state.Mu.Unlock()
	for i := range waits {
		wait := &waits[i]
		s := d.semaphores[wait.Semaphore]
		if s == nil || !s.limited() {
			continue
		}
		ceiling := s.ceilingLocked()
		if wait.Value < s.value || s.object.Closed() {
			wait.Value = s.value
		}
		if wait.Value > ceiling {
			return s.tooFar("awaited at", wait.Value, ceiling).Rule("VUID-VkSubmitInfo2-semaphore-03884")
		}
	}
	return nil
}

// nextWait returns the value that the CPU may wait for on its way to another, having seen one reached.
func (s *Semaphore) nextWait(reached, value uint64) uint64 {
	if !s.limited() {
		return value
	}
	c := s.object.Dev
	c.Mu.Lock()
	defer c.Mu.Unlock()
	reached = max(reached, s.value)
	return reached + min(c.MaxTimelineDifference, value-min(value, reached))
}
