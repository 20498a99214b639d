// Package memory gives buffers and images their device memory, and carries data
// between the CPU and them: staging on the way in, and read-back on the way out.
package memory

import (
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
	staging   staging
}

// New returns a manager that holds no memory yet.
func New(dev *life.Device, properties vk.PhysicalDeviceMemoryProperties) *Manager {
	m := &Manager{Dev: dev, Allocator: alloc.New(dev.VK, properties, &dev.Limits)}
	m.Uploads.dev = dev
	return m
}

// Allocate finds memory for the request's buffer or image. The caller has entered the device.
func (m *Manager) Allocate(r alloc.Request) (alloc.Allocation, error) {
	d := m.Dev
	var dedicated vk.MemoryDedicatedRequirements
	needs := vk.MemoryRequirements2{Next: []vk.MemoryRequirements2Next{&dedicated}}
	if r.Image != 0 {
		d.VK.GetImageMemoryRequirements2(&vk.ImageMemoryRequirementsInfo2{Image: r.Image}, &needs)
	} else {
		d.VK.GetBufferMemoryRequirements2(&vk.BufferMemoryRequirementsInfo2{Buffer: r.Buffer}, &needs)
	}
	r.MemoryRequirements, r.Dedicated = needs.MemoryRequirements, dedicated.RequiresDedicatedAllocation
	got, err := m.Allocator.Allocate(r)
	if err == nil {
		return got, nil
	}
	// Finished submissions may hold memory that their callers have given up.
	held := d.LiveObjects()
	d.Completed()
	if d.LiveObjects() < held {
		return m.Allocator.Allocate(r)
	}
	return got, err
}

// Buffer is a Vulkan buffer with its memory.
type Buffer struct {
	resource.Resource
	manager    *Manager
	allocation alloc.Allocation
}

// InitBuffer makes b a buffer of undefined contents. The caller has entered the device.
func (m *Manager) InitBuffer(b *Buffer, name diag.Name, size uint64, usage vk.BufferUsageFlags, use alloc.Use) error {
	d := m.Dev
	usage |= vk.BufferUsageTransferSrc | vk.BufferUsageTransferDst
	// Whole words, so that a fill reaches the last byte.
	handle, err := d.VK.CreateBuffer(&vk.BufferCreateInfo{Size: alloc.AlignUp(size, 4), Usage: usage})
	if err != nil {
		return d.Fail(name, err)
	}
	b.manager = m
	b.Handle, b.Size, b.Class = uint64(handle), size, resource.ClassBuffer
	if usage&vk.BufferUsageUniformBuffer != 0 {
		b.Fits |= resource.UniformBuffers
	}
	if usage&vk.BufferUsageStorageBuffer != 0 {
		b.Fits |= resource.StorageBuffers
	}
	hasAddress := usage&vk.BufferUsageShaderDeviceAddress != 0
	b.allocation, err = m.Allocate(alloc.Request{Buffer: handle, Use: use, HasAddress: hasAddress})
	if err == nil {
		err = d.VK.BindBufferMemory(handle, b.allocation.Memory, b.allocation.Offset)
	}
	if err != nil {
		b.DestroyLocked()
		return d.Fail(name, err)
	}
	d.SetDebugName(vk.ObjectTypeBuffer, uint64(handle), name.Label)
	d.Mu.Lock()
	defer d.Mu.Unlock()
	d.TrackLocked(&b.Object, name, b)
	return nil
}

// DestroyLocked is for package life.
func (b *Buffer) DestroyLocked() {
	b.manager.Dev.VK.DestroyBuffer(b.Buffer())
	b.manager.Allocator.Free(b.allocation)
}

// NewReadback makes a buffer that the CPU can read. The caller has entered the device.
func (m *Manager) NewReadback(size uint64) (*Buffer, error) {
	b := new(Buffer)
	if err := m.InitBuffer(b, diag.Name{Kind: "read-back buffer"}, size, 0, alloc.Download); err != nil {
		return nil, err
	}
	return b, nil
}

// Contents returns what the GPU has left in a read-back buffer, once that work is done.
func (b *Buffer) Contents() ([]byte, error) {
	return b.allocation.Bytes[:b.Size], b.manager.Allocator.Invalidate(b.allocation)
}
