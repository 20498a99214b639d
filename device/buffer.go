package device

import (
	"context"

	"github.com/scoria-vk/scoria/internal/alloc"
	"github.com/scoria-vk/scoria/internal/core"
	"github.com/scoria-vk/scoria/vk"
)

// BufferOptions describes a [Buffer].
type BufferOptions struct {
	Label string
	// Size is in bytes. Zero means the length of Data.
	Size uint64
	// Usage says what the buffer is for. Copies are always allowed.
	Usage vk.BufferUsageFlags
	// Data is the start of the contents; the rest is zeros. See [Bytes].
	Data []byte
}

// Buffer is a buffer in the device's own memory. It is safe for concurrent use.
//
// https://registry.khronos.org/vulkan/specs/latest/man/html/VkBuffer.html
type Buffer struct {
	res    core.Resource
	dev    *Device
	usage  vk.BufferUsageFlags
	memory alloc.Allocation
}

func init() {
	core.BufferOf = func(v interface{ Handle() vk.Buffer }) *core.Resource {
		if b, _ := v.(*Buffer); b != nil {
			return &b.res
		}
		return nil
	}
}

// NewBuffer makes a buffer.
func (d *Device) NewBuffer(options BufferOptions) (*Buffer, error) {
	if err := d.core.Enter(); err != nil {
		return nil, err
	}
	defer d.core.Leave()
	name, size := core.Name{Kind: "buffer", Label: options.Label}, options.Size
	if size == 0 {
		size = uint64(len(options.Data))
	}
	switch {
	case size == 0:
		return nil, name.Errorf("its size is zero").Remedy("set Size or Data").Rule("VkBufferCreateInfo-size-00912")
	case uint64(len(options.Data)) > size:
		return nil, name.Errorf("Data has %d bytes, and Size is %d", len(options.Data), size).Remedy("raise Size, or leave it zero")
	case size > d.core.MaxAllocationSize&^3:
		return nil, name.Errorf("it has %d bytes, and the device allows %d", size, d.core.MaxAllocationSize&^3).
			Remedy("split it").Because(vk.ErrorOutOfDeviceMemory)
	case options.Usage&vk.BufferUsageShaderDeviceAddress != 0 && !d.core.Features["bufferDeviceAddress"]:
		return nil, name.Errorf("its usage needs the feature bufferDeviceAddress").Remedy("enable it through Options.Next")
	}
	b, err := d.newBuffer(name, size, options.Usage, alloc.GPU)
	if err != nil {
		return nil, err
	}
	if err := d.upload(upload{buffer: b, fresh: size}, options.Data); err != nil {
		b.Close()
		return nil, err
	}
	return b, nil
}

// newBuffer makes a buffer of undefined contents. The caller has entered the device.
func (d *Device) newBuffer(name core.Name, size uint64, usage vk.BufferUsageFlags, use alloc.Use) (*Buffer, error) {
	c := &d.core
	usage |= vk.BufferUsageTransferSrc | vk.BufferUsageTransferDst
	// Whole words, so that a fill reaches the last byte.
	handle, err := c.VK.CreateBuffer(&vk.BufferCreateInfo{Size: alloc.AlignUp(size, 4), Usage: usage})
	if err != nil {
		return nil, c.Fail(name, err)
	}
	b := &Buffer{dev: d, usage: usage, res: core.Resource{Handle: uint64(handle), Size: size, Class: core.ClassBuffer}}
	if usage&vk.BufferUsageUniformBuffer != 0 {
		b.res.Fits |= core.UniformBuffers
	}
	if usage&vk.BufferUsageStorageBuffer != 0 {
		b.res.Fits |= core.StorageBuffers
	}
	c.Track(&b.res.Object, name, func() {
		c.VK.DestroyBuffer(handle)
		d.memory.Free(b.memory)
	})
	b.memory, err = d.allocate(alloc.Request{Buffer: handle, Use: use, HasAddress: usage&vk.BufferUsageShaderDeviceAddress != 0})
	if err == nil {
		err = c.VK.BindBufferMemory(handle, b.memory.Memory, b.memory.Offset)
	}
	if err != nil {
		b.Close()
		return nil, c.Fail(name, err)
	}
	c.SetDebugName(vk.ObjectTypeBuffer, uint64(handle), name.Label)
	return b, nil
}

// allocate finds memory for the request's buffer or image.
func (d *Device) allocate(r alloc.Request) (alloc.Allocation, error) {
	var dedicated vk.MemoryDedicatedRequirements
	needs := vk.MemoryRequirements2{Next: []vk.MemoryRequirements2Next{&dedicated}}
	if r.Image != 0 {
		d.core.VK.GetImageMemoryRequirements2(&vk.ImageMemoryRequirementsInfo2{Image: r.Image}, &needs)
	} else {
		d.core.VK.GetBufferMemoryRequirements2(&vk.BufferMemoryRequirementsInfo2{Buffer: r.Buffer}, &needs)
	}
	r.MemoryRequirements, r.Dedicated = needs.MemoryRequirements, dedicated.RequiresDedicatedAllocation
	got, err := d.memory.Allocate(r)
	if err != nil {
		// Finished submissions may hold memory that their callers have given up.
		held := d.core.LiveObjects()
		if d.core.Completed(); d.core.LiveObjects() < held {
			return d.memory.Allocate(r)
		}
	}
	return got, err
}

// copyIn records an upload. What the data leaves out of a new buffer is zeros.
func (b *Buffer) copyIn(commands vk.CommandBuffer, u *upload) {
	if u.size < u.fresh {
		commands.CmdFillBuffer(b.Handle(), u.size&^3, vk.WholeSize, 0)
		if u.size > 0 {
			memoryBarrier(commands)
		}
	}
	if u.size > 0 {
		commands.CmdCopyBuffer(u.from, b.Handle(), []vk.BufferCopy{{SrcOffset: u.offset, DstOffset: u.at, Size: u.size}})
	}
}

// rest turns vk.WholeSize into the number of bytes from offset on.
func (b *Buffer) rest(offset, size uint64) uint64 {
	if size == vk.WholeSize && b != nil {
		return b.res.Size - min(offset, b.res.Size)
	}
	return size
}

// checkRange refuses bytes that lie outside the buffer.
func (b *Buffer) checkRange(offset, size uint64) *Error {
	if offset > b.res.Size || size > b.res.Size-offset {
		return b.res.Errorf("%d bytes from offset %d go past its end at %d", size, offset, b.res.Size).Remedy("use a smaller range or a larger buffer")
	}
	return nil
}

// Write copies data into the buffer, after all earlier submissions and before
// the next. It does not wait, and data may be reused at once.
func (b *Buffer) Write(offset uint64, data []byte) error {
	if b.dev == nil {
		return core.Unmade("buffer")
	}
	if err := b.checkRange(offset, uint64(len(data))); err != nil {
		return err
	}
	return b.dev.upload(upload{buffer: b, at: offset}, data)
}

// Read fills data from the buffer, as all submissions and writes so far leave it. It waits for them.
func (b *Buffer) Read(ctx context.Context, offset uint64, data []byte) error {
	if b.dev == nil {
		return core.Unmade("buffer")
	}
	if err := b.checkRange(offset, uint64(len(data))); err != nil {
		return err
	}
	if len(data) == 0 {
		return b.dev.core.Err()
	}
	return b.dev.download(ctx, b.res.Name, data, func(r *Recorder, to *Buffer) { r.CopyBuffer(to, 0, b, offset, uint64(len(data))) })
}

// Size returns the size in bytes.
func (b *Buffer) Size() uint64 { return b.res.Size }

// Handle returns the Vulkan buffer.
func (b *Buffer) Handle() vk.Buffer { return vk.Buffer(b.res.Handle) }

// Close gives up the buffer.
func (b *Buffer) Close() error {
	if b != nil {
		b.res.Close()
	}
	return nil
}
