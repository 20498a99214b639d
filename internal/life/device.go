// Package life decides when a device's objects are destroyed.
//
// An [Object] lives while it has a reference, and while a [Holder] holds it. Its
// maker and each descriptor that points at it have a reference, which is a plain
// count under the device's mutex. A recording names thousands of objects on any
// goroutine, so it takes no reference. It sets a bit of its own for each, and the
// rare step, which is the last reference going, looks through the holders' bits.
//
// A holder that is submitted lets go when the timeline semaphore has passed it.
// A function whose name ends in Locked expects the device's mutex to be held.
package life

import (
	"errors"
	"sync/atomic"
	"time"

	"github.com/scoria-vk/scoria/internal/caps"
	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/internal/lock"
	"github.com/scoria-vk/scoria/internal/stream"
	"github.com/scoria-vk/scoria/vk"
)

// Device is the state of an open device.
type Device struct {
	diag.Name
	caps.Caps
	VK         vk.Device
	Family     uint32 // of the queue that all work goes to
	DebugNames bool

	calls    atomic.Int64 // in progress, between Enter and Leave
	failure  atomic.Pointer[diag.Error]
	lost     atomic.Bool
	flushDue atomic.Bool

	Mu lock.Mutex[lock.Objects]
	// Writes are the descriptor writes that the driver has yet to be given.
	Writes    stream.Writes
	newest    *Object // the live objects, linked back from here
	dropped   *Object // those that wait for SweepLocked
	live      int
	destroyed bool
	marks     marks
	holders   []*Holder // that are open or submitted
	later     later
	timeline
}

// Init makes the device's timeline. The exported fields above Mu must be set.
func (d *Device) Init() (err error) {
	d.Writes = stream.NewWrites(d.VK)
	d.Timeline, err = NewTimelineSemaphore(d.VK)
	return err
}

// DestroyedLocked reports that DestroyAll has begun.
func (d *Device) DestroyedLocked() bool { return d.destroyed }

// Failed reports that an open device has since been closed or lost.
func (d *Device) Failed() bool { return d.failure.Load() != nil }

// Err reports that the device is closed or lost, or was never opened.
func (d *Device) Err() error {
	if err := d.failure.Load(); err != nil {
		return err
	}
	if d.Timeline == 0 {
		return diag.Unmade("device")
	}
	return nil
}

// FlushBeforeBindLocked has the next FlushForBinds hand the gathered writes to the driver.
func (d *Device) FlushBeforeBindLocked() {
	if !d.flushDue.Load() {
		d.flushDue.Store(true)
	}
}

// FlushForBinds comes before binds are given to the driver, which may read the descriptors as it records them.
// The caller has entered the device.
func (d *Device) FlushForBinds() {
	if d.flushDue.Load() {
		d.Mu.Lock()
		defer d.Mu.Unlock()
		d.Writes.Flush()
		d.flushDue.Store(false)
	}
}

// Lost reports that the driver has said that the device is lost.
func (d *Device) Lost() bool { return d.lost.Load() }

// Enter keeps the Vulkan device alive until Leave. Code that calls the driver
// either runs between the two, or holds Mu and has checked Err.
func (d *Device) Enter() error {
	d.calls.Add(1)
	if err := d.Err(); err != nil {
		d.calls.Add(-1)
		return err
	}
	return nil
}

// Leave ends what Enter began.
func (d *Device) Leave() { d.calls.Add(-1) }

// Fail wraps a driver's error, and remembers the loss of the device.
func (d *Device) Fail(name diag.Name, err error) error {
	if err == nil {
		return nil
	}
	if errors.Is(err, vk.ErrorDeviceLost) {
		d.failure.CompareAndSwap(nil, d.Wrap(err).Remedy("close the device and open a new one"))
		d.lost.Store(true)
	}
	if ours, ok := err.(*diag.Error); ok {
		return ours
	}
	return name.Wrap(err)
}

// Shut refuses new calls.
func (d *Device) Shut() { d.failure.Store(d.Errorf("it is closed").Because(diag.ErrClosed)) }

// Drain waits for the calls that were in progress when the device was shut.
func (d *Device) Drain() {
	for d.calls.Load() > 0 {
		time.Sleep(100 * time.Microsecond)
	}
}

// DestroyAll destroys every object, newest first. The device must be shut, drained and idle.
func (d *Device) DestroyAll() {
	d.Mu.Lock()
	defer d.Mu.Unlock()
	d.destroyed = true
	d.completed = d.submitted
	d.holders, d.pending, d.deferred = nil, Queue[*Holder]{}, Queue[*Object]{}
	for d.newest != nil {
		d.newest.destroyLocked()
	}
	d.VK.DestroySemaphore(d.Timeline)
}

// LiveObjects counts the objects that have not been destroyed.
func (d *Device) LiveObjects() int {
	d.Mu.Lock()
	defer d.Mu.Unlock()
	return d.live
}

// LiveNames lists those objects, so that a test can say what has leaked.
func (d *Device) LiveNames() (names []diag.Name) {
	d.Mu.Lock()
	defer d.Mu.Unlock()
	for o := d.newest; o != nil; o = o.older {
		names = append(names, o.Name)
	}
	return names
}

// SetDebugName shows a label in validation messages and graphics debuggers.
func (d *Device) SetDebugName(kind vk.ObjectType, handle uint64, label string) {
	if d.DebugNames && label != "" {
		// An object without its name still works.
		_ = d.VK.SetDebugUtilsObjectNameEXT(&vk.DebugUtilsObjectNameInfoEXT{
			ObjectType: kind, ObjectHandle: handle, ObjectName: label,
		})
	}
}

// NewTimelineSemaphore makes a timeline semaphore at zero.
func NewTimelineSemaphore(dev vk.Device) (vk.Semaphore, error) {
	return dev.CreateSemaphore(&vk.SemaphoreCreateInfo{
		Next: []vk.SemaphoreCreateInfoNext{&vk.SemaphoreTypeCreateInfo{SemaphoreType: vk.SemaphoreTypeTimeline}},
	})
}
