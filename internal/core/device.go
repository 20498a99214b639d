package core

import (
	"errors"
	"sync"
	"sync/atomic"
	"time"

	"github.com/scoria-vk/scoria/internal/stream"
	"github.com/scoria-vk/scoria/vk"
)

// Device is the state of an open device.
type Device struct {
	Name
	Caps
	VK         vk.Device
	Family     uint32 // of the queue that all work goes to
	DebugNames bool

	calls   atomic.Int64 // in progress, between Enter and Leave
	failure atomic.Pointer[Error]
	lost    atomic.Bool

	Mu      sync.Mutex
	newest  *Object // the live objects, linked back from here
	live    int
	born    uint64
	dead    bool
	writes  stream.Writes
	spare   []*Recording
	Pools   PoolBudget
	Fillers Fillers
	timeline
}

// Init makes the device's timeline. The exported fields must be set.
func (d *Device) Init() (err error) {
	d.writes = stream.NewWrites(d.VK)
	d.Timeline, err = NewTimelineSemaphore(d.VK)
	return err
}

// Err reports that the device is closed or lost, or was never opened.
func (d *Device) Err() error {
	if err := d.failure.Load(); err != nil {
		return err
	}
	if d.Timeline == 0 {
		return Unmade("device")
	}
	return nil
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
func (d *Device) Fail(name Name, err error) error {
	if err == nil {
		return nil
	}
	if errors.Is(err, vk.ErrorDeviceLost) {
		d.failure.CompareAndSwap(nil, d.Wrap(err).Remedy("close the device and open a new one"))
		d.lost.Store(true)
	}
	if ours, ok := err.(*Error); ok {
		return ours
	}
	return name.Wrap(err)
}

// Shut refuses new calls.
func (d *Device) Shut() { d.failure.Store(d.Errorf("it is closed").Because(ErrClosed)) }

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
	d.dead, d.completed = true, d.submitted
	d.writes.Flush()
	for d.newest != nil {
		d.newest.destroyLocked()
	}
	d.VK.DestroySemaphore(d.Timeline)
	d.spare, d.pending, d.deferred = nil, Queue[*Recording]{}, Queue[deferredRelease]{}
}

// LiveObjects counts the objects that have not been destroyed.
func (d *Device) LiveObjects() int {
	d.Mu.Lock()
	defer d.Mu.Unlock()
	return d.live
}

// LiveNames lists those objects, so that a test can say what has leaked.
func (d *Device) LiveNames() (names []Name) {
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
		_ = d.VK.SetDebugUtilsObjectNameEXT(&vk.DebugUtilsObjectNameInfoEXT{ObjectType: kind, ObjectHandle: handle, ObjectName: label})
	}
}

// NewTimelineSemaphore makes a timeline semaphore at zero.
func NewTimelineSemaphore(dev vk.Device) (vk.Semaphore, error) {
	return dev.CreateSemaphore(&vk.SemaphoreCreateInfo{
		Next: []vk.SemaphoreCreateInfoNext{&vk.SemaphoreTypeCreateInfo{SemaphoreType: vk.SemaphoreTypeTimeline}},
	})
}
