package device

import (
	"errors"
	"sync"

	"github.com/scoria-vk/scoria/internal/alloc"
	"github.com/scoria-vk/scoria/internal/core"
	"github.com/scoria-vk/scoria/internal/stream"
	"github.com/scoria-vk/scoria/vk"
)

// Device is an open Vulkan device with one queue. It is safe for concurrent use.
type Device struct {
	core     core.Device
	adapter  *adapter
	instance vk.Instance
	owned    *instance // nil if adopted
	entries  *stream.Entries
	memory   *alloc.Allocator

	// Locks are taken in this order: queueMu, uploads.mu, core.Mu.
	queueMu        sync.Mutex
	queue, present vk.Queue
	presentFamily  uint32
	uploads        uploader

	semaphores map[vk.Semaphore]*Semaphore // guarded by core.Mu
	samplers   uint32                      // likewise

	closing sync.Mutex // before every other lock
	closed  bool
}

func init() {
	core.DeviceOf = func(v interface{ Handle() vk.Device }) *core.Device {
		if d, _ := v.(*Device); d != nil && d.adapter != nil {
			return &d.core
		}
		return nil
	}
}

func (d *Device) start() (err error) {
	if d.entries, err = stream.Resolve(d.core.VK); err != nil {
		return d.core.Wrap(err)
	}
	d.memory = alloc.New(d.core.VK, d.adapter.handle.GetPhysicalDeviceMemoryProperties(), &d.core.Limits)
	d.semaphores = map[vk.Semaphore]*Semaphore{}
	return d.core.Fail(d.core.Name, d.core.Init())
}

// Info describes the physical device, with its limits.
func (d *Device) Info() Info {
	if d.adapter == nil {
		return Info{}
	}
	return d.adapter.Info
}

// Features returns the descriptor-indexing features that are enabled.
func (d *Device) Features() Features { return featuresNamed(d.core.Features) }

// Enabled reports whether any feature or device extension is enabled, given its
// name in the specification, such as "inlineUniformBlock" or "VK_KHR_push_descriptor".
func (d *Device) Enabled(name string) bool { return d.core.Features[name] || d.core.Extensions[name] }

// Version returns the Vulkan version in use.
func (d *Device) Version() vk.Version { return d.core.Version }

// Handle returns the Vulkan device.
func (d *Device) Handle() vk.Device { return d.core.VK }

// PhysicalDevice returns the Vulkan physical device.
func (d *Device) PhysicalDevice() vk.PhysicalDevice {
	if d.adapter == nil {
		return vk.PhysicalDevice{}
	}
	return d.adapter.handle
}

// Instance returns the Vulkan instance.
func (d *Device) Instance() vk.Instance { return d.instance }

// Stats counts what a device holds.
type Stats struct {
	Objects      int    // buffers, textures, groups, pools and the like, ours included, not yet destroyed
	MemoryBlocks int    // Vulkan memory allocations
	MemoryBytes  uint64 // their total size
}

// Stats frees what finished submissions held, and counts the rest.
func (d *Device) Stats() Stats {
	if d.adapter == nil {
		return Stats{}
	}
	d.core.Completed()
	s := Stats{Objects: d.core.LiveObjects()}
	s.MemoryBlocks, s.MemoryBytes = d.memory.Usage()
	return s
}

// Close waits for pending submissions, frees every object of the device, and
// closes it, even if it is lost. Waits in other goroutines end with [ErrClosed].
//
// It fails only if the driver is too short of memory to wait. The device then
// refuses all use but is not freed, and Close may be called again.
func (d *Device) Close() error {
	if d == nil || d.adapter == nil {
		return nil
	}
	d.closing.Lock()
	defer d.closing.Unlock()
	if d.closed {
		return nil
	}
	d.core.Shut()
	// A call in progress may be waiting for work that a semaphore holds back.
	if err := d.openSemaphores(); err != nil {
		return err
	}
	d.core.Drain()
	d.queueMu.Lock()
	defer d.queueMu.Unlock()
	if err := insist(d.waitQueuesLocked); err != nil {
		return d.core.Wrap(err)
	}
	d.closed = true
	d.core.DestroyAll()
	d.memory.Close()
	if d.owned != nil {
		d.core.VK.DestroyDevice()
		d.owned.destroy()
	}
	return nil
}

// insist is for the steps of a Close, whose error few callers read. A lack of
// memory may pass, and a lost device has no work left to wait for.
func insist(step func() error) (err error) {
	for range 3 {
		if err = step(); err == nil || errors.Is(err, vk.ErrorDeviceLost) {
			return nil
		}
	}
	return err
}

func (d *Device) waitQueuesLocked() error {
	err := d.queue.QueueWaitIdle()
	if err == nil && d.present != d.queue {
		err = d.present.QueueWaitIdle()
	}
	return err
}
