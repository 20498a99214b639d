package device

import (
	"context"
	"errors"
	"log/slog"
	"sync/atomic"

	"github.com/scoria-vk/scoria/internal/descriptor"
	"github.com/scoria-vk/scoria/internal/life"
	"github.com/scoria-vk/scoria/internal/lock"
	"github.com/scoria-vk/scoria/internal/memory"
	"github.com/scoria-vk/scoria/internal/stream"
	"github.com/scoria-vk/scoria/internal/track"
	"github.com/scoria-vk/scoria/vk"
)

// Device is an open Vulkan device with one queue. It is safe for concurrent use.
type Device struct {
	state    life.Device
	sets     descriptor.Device
	memory   *memory.Manager
	tracker  *track.Tracker
	entries  *stream.Entries
	adapter  *adapter
	instance vk.Instance
	owned    *instance // nil if adopted

	maxIndirectDraws uint32 // in one command
	pipelineCache    vk.PipelineCache

	queueMu        lock.Mutex[lock.Queue]
	queue, present vk.Queue
	presentFamily  uint32
	queued         atomic.Uint64 // the latest submission that the queue has taken, and that heldBack knows of

	semaphores map[vk.Semaphore]*Semaphore // guarded by state.Mu
	heldBack   []heldBack                  // likewise
	samplers   uint32                      // likewise

	closing lock.Mutex[lock.Closing]
	closed  bool
}

func (d *Device) start(cache []byte, logger *slog.Logger) (err error) {
	d.entries, err = stream.Resolve(d.state.VK)
	if err != nil {
		return d.state.Wrap(err)
	}
	d.maxIndirectDraws = 1
	if d.state.Features["multiDrawIndirect"] {
		d.maxIndirectDraws = d.state.Limits.MaxDrawIndirectCount
	}
	d.sets.Device = &d.state
	d.memory = memory.New(&d.state, d.adapter.handle, memoryQueue{d})
	d.memory.Logger = logger
	d.tracker = track.New(d.memory)
	d.semaphores = map[vk.Semaphore]*Semaphore{}
	if err := d.openPipelineCache(cache, logger); err != nil {
		return d.state.Fail(d.state.Name, err)
	}
	if err := d.state.Init(); err != nil {
		d.state.VK.DestroyPipelineCache(d.pipelineCache)
		return d.state.Fail(d.state.Name, err)
	}
	return nil
}

// Info describes the physical device, with its limits.
func (d *Device) Info() Info {
	if d.adapter == nil {
		return Info{}
	}
	return d.adapter.Info
}

// Features returns the descriptor-indexing features that are enabled.
func (d *Device) Features() Features { return featuresNamed(d.state.Features) }

// Enabled reports whether any feature or device extension is enabled, given its
// name in the specification, such as "inlineUniformBlock" or "VK_KHR_push_descriptor".
func (d *Device) Enabled(name string) bool { return d.state.Features[name] || d.state.Extensions[name] }

// Version returns the Vulkan version in use.
func (d *Device) Version() vk.Version { return d.state.Version }

// Handle returns the Vulkan device.
func (d *Device) Handle() vk.Device { return d.state.VK }

// PhysicalDevice returns the Vulkan physical device.
func (d *Device) PhysicalDevice() vk.PhysicalDevice {
	if d.adapter == nil {
		return vk.PhysicalDevice{}
	}
	return d.adapter.handle
}

// Instance returns the Vulkan instance.
func (d *Device) Instance() vk.Instance { return d.instance }

// Close waits for pending submissions, frees every object of the device, and
// closes it, even if it is lost. Waits in other goroutines end with [ErrClosed].
//
// It fails only if the driver is too short of memory to wait. The device then
// refuses all use but is not freed, and Close may be called again.
func (d *Device) Close() error {
	if d == nil || d.adapter == nil {
		return nil
	}
	defer d.logFaults()
	inCall := d.state.InCall()
	if !inCall {
		d.closing.Lock()
	} else if !d.closing.TryLock() {
		return nil // Another Close is under way, and waits for the Release function that has called this one.
	}
	defer d.closing.Unlock()
	if d.closed {
		return nil
	}
	d.state.Shut()
	// A call in progress may be waiting for work that a semaphore holds back.
	if err := d.openSemaphores(); err != nil {
		return err
	}
	d.state.Drain()
	if err := d.destroyObjects(); err != nil {
		return err
	}
	d.closed = true
	// Users' Release functions may still need the Vulkan device.
	if inCall {
		lock.Lend(d.state.CallRest)
	} else {
		_ = d.state.AwaitCalls(context.Background()) // Only its context can fail it.
	}
	d.memory.Allocator.Close()
	if d.owned != nil {
		d.state.VK.DestroyDevice()
		d.owned.destroy()
	}
	return nil
}

func (d *Device) destroyObjects() error {
	d.queueMu.Lock()
	defer d.queueMu.Unlock()
	if err := retryForClose(d.waitQueuesLocked); err != nil {
		return d.state.Wrap(err)
	}
	if d.sets.Watch != nil && !d.state.Lost() {
		d.state.RetireAll() // The last faults are still to be logged.
	}
	d.state.DestroyAll()
	d.state.VK.DestroyPipelineCache(d.pipelineCache)
	return nil
}

// retryForClose is for the steps of a Close, whose error few callers read. A lack of
// memory may pass, and a lost device has no work left to wait for.
func retryForClose(step func() error) (err error) {
	for range 3 {
		err = step()
		if err == nil || errors.Is(err, vk.ErrorDeviceLost) {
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
