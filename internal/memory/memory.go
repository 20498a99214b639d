// Package memory gives buffers and images their device memory, and carries data
// between the CPU and them: staging and rings on the way in, and read-back on the way out.
package memory

import (
	"context"
	"log/slog"

	"github.com/scoria-vk/scoria/internal/alloc"
	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/internal/life"
	"github.com/scoria-vk/scoria/internal/resource"
	"github.com/scoria-vk/scoria/vk"
)

// Manager is the memory of one device. It is safe for concurrent use.
type Manager struct {
	Dev       *life.Device
	Allocator *alloc.Allocator
	Uploads   Uploads
	// Logger hears of allocations that had to take a worse memory type. It may be replaced before use.
	Logger *slog.Logger

	queue   Queue
	staging staging
	budgets budgets

	spareReadbacks []*Buffer // oldest first; guarded by the device's mutex
}

// Queue is what a manager needs of the device's queue to get memory back.
type Queue interface {
	// SubmitUploads submits the waiting uploads, unless ctx ends while another goroutine has the queue.
	SubmitUploads(ctx context.Context) error
	// Unblocked returns the latest submission that no semaphore of the user's holds back.
	Unblocked() uint64
}

// New returns a manager that holds no memory yet.
func New(dev *life.Device, physical vk.PhysicalDevice, queue Queue) *Manager {
	m := &Manager{Dev: dev, Logger: slog.New(slog.DiscardHandler), queue: queue}
	properties := physical.GetPhysicalDeviceMemoryProperties()
	m.Allocator = alloc.New(dev.VK, properties, &dev.Limits)
	m.Uploads.dev = dev
	for heap, described := range properties.MemoryHeaps {
		m.budgets.noted[heap].Store(described.Size)
	}
	if dev.Extensions[vk.EXTMemoryBudgetExtensionName] {
		m.budgets.physical = physical
		m.budgets.note()
		m.Allocator.OverBudget = m.budgets.over
	}
	return m
}

// Allocate finds memory for the request's buffer or image. If there is none it may submit
// the waiting uploads, so the caller holds no lock from the queue's on. It has entered the device.
func (m *Manager) Allocate(r alloc.Request) (alloc.Allocation, error) {
	return m.allocate(context.Background(), r, maySubmit)
}

// describe fills in what the driver wants of a request's memory.
func (m *Manager) describe(r *alloc.Request) {
	d := m.Dev
	var dedicated vk.MemoryDedicatedRequirements
	needs := vk.MemoryRequirements2{Next: []vk.MemoryRequirements2Next{&dedicated}}
	if r.Image != 0 {
		d.VK.GetImageMemoryRequirements2(&vk.ImageMemoryRequirementsInfo2{Image: r.Image}, &needs)
	} else {
		d.VK.GetBufferMemoryRequirements2(&vk.BufferMemoryRequirementsInfo2{Buffer: r.Buffer}, &needs)
	}
	r.MemoryRequirements, r.Dedicated = needs.MemoryRequirements, dedicated.RequiresDedicatedAllocation
	// Staging and read-back buffers come and go too often to be worth a call of the driver each.
	r.PrefersDedicated = dedicated.PrefersDedicatedAllocation && r.Use != alloc.Upload && r.Use != alloc.Download
	if r.Use == alloc.Shared {
		r.Alignment = max(r.Alignment, minRingAlignment) // Go values lie in it.
	}
}

// Buffer is a Vulkan buffer with its memory.
type Buffer struct {
	resource.Resource
	Ring       *Ring               // set if its memory is alloc.Shared
	Lacks      vk.BufferUsageFlags // the transfer usages that an adopted buffer was made without
	manager    *Manager
	allocation alloc.Allocation
}

// InitBuffer makes b a buffer of undefined contents. It asks the same of its caller as Allocate.
func (m *Manager) InitBuffer(b *Buffer, name diag.Name, size uint64, usage vk.BufferUsageFlags, use alloc.Use) error {
	return m.initBuffer(context.Background(), b, name, size, usage, use, maySubmit)
}

func (m *Manager) initBuffer(
	ctx context.Context, b *Buffer, name diag.Name, size uint64, usage vk.BufferUsageFlags, use alloc.Use, from caller,
) error {
	d := m.Dev
	usage |= transferUsages
	// Whole words, so that a fill reaches the last byte.
	handle, err := d.VK.CreateBuffer(&vk.BufferCreateInfo{Size: alloc.AlignUp(size, 4), Usage: usage})
	if err != nil {
		return d.Fail(name, err)
	}
	b.describe(m, handle, size, usage)
	hasAddress := usage&vk.BufferUsageShaderDeviceAddress != 0
	b.allocation, err = m.allocate(ctx, alloc.Request{Buffer: handle, Use: use, HasAddress: hasAddress}, from)
	if err == nil {
		err = d.VK.BindBufferMemory(handle, b.allocation.Memory, b.allocation.Offset)
	}
	if err != nil {
		b.DestroyLocked()
		return d.Fail(name, err)
	}
	if use == alloc.Shared {
		b.Ring = newRing(d, name, b.allocation.Bytes[:size], ringAlignment(&d.Limits, usage))
	}
	d.SetDebugName(vk.ObjectTypeBuffer, uint64(handle), name.Label)
	b.track(name, b)
	return nil
}

const transferUsages = vk.BufferUsageTransferSrc | vk.BufferUsageTransferDst

// AdoptBuffer makes b stand for a user's buffer, which has no allocation of ours. The caller has entered the device.
func (m *Manager) AdoptBuffer(
	b *Buffer, name diag.Name, handle vk.Buffer, size uint64, usage vk.BufferUsageFlags, release func(),
) {
	b.describe(m, handle, size, usage)
	b.track(name, life.DestroyFunc(func() { m.Dev.CallLaterLocked(release) }))
}

func (b *Buffer) describe(m *Manager, handle vk.Buffer, size uint64, usage vk.BufferUsageFlags) {
	b.manager, b.Lacks = m, transferUsages&^usage
	b.Handle, b.Size, b.Class, b.Kinds = uint64(handle), size, resource.ClassBuffer, resource.KindsOfBuffer(usage)
	if usage&vk.BufferUsageUniformBuffer != 0 {
		b.Fits |= resource.UniformBuffers
	}
	if usage&vk.BufferUsageStorageBuffer != 0 {
		b.Fits |= resource.StorageBuffers
	}
}

func (b *Buffer) track(name diag.Name, destroyer life.Destroyer) {
	d := b.manager.Dev
	d.Mu.Lock()
	defer d.Mu.Unlock()
	d.TrackLocked(&b.Object, name, destroyer)
	b.Memory = b.Mark()
}

// MemoryType returns the index of the buffer's memory type.
func (b *Buffer) MemoryType() uint32 { return b.allocation.MemoryType() }

// DestroyLocked is for package life.
func (b *Buffer) DestroyLocked() {
	if b.Ring != nil {
		b.Ring.destroyLocked()
	}
	b.manager.Dev.VK.DestroyBuffer(b.Buffer())
	b.manager.Allocator.Free(b.allocation)
}

// NewReadback makes a buffer that the CPU can read, for a submission in progress. The caller has entered the device.
func (m *Manager) NewReadback(size uint64) (*Buffer, error) {
	return m.newReadback(context.Background(), size, submitting)
}

// NewReadbackContext is NewReadback for a caller that holds no lock. ctx ends any wait for memory.
func (m *Manager) NewReadbackContext(ctx context.Context, size uint64) (*Buffer, error) {
	return m.newReadback(ctx, size, maySubmit)
}

func (m *Manager) newReadback(ctx context.Context, size uint64, from caller) (*Buffer, error) {
	b := new(Buffer)
	if err := m.initBuffer(ctx, b, diag.Name{Kind: "read-back buffer"}, size, 0, alloc.Download, from); err != nil {
		return nil, err
	}
	return b, nil
}

// Contents returns what the GPU has left in a read-back buffer, once that work is done.
func (b *Buffer) Contents() ([]byte, error) {
	return b.allocation.Bytes[:b.Size], b.manager.Allocator.Invalidate(b.allocation)
}
