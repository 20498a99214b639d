package device

import (
	"context"
	"sync/atomic"

	"github.com/scoria-vk/scoria/internal/alloc"
	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/internal/life"
	"github.com/scoria-vk/scoria/internal/memory"
	"github.com/scoria-vk/scoria/internal/resource"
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
	// Ring makes a buffer for data that changes in each frame, which the CPU writes and the GPU
	// reads in place. [Reserve] and [Put] fill it, and nothing else may: not Data, Write, a copy or
	// a shader. Size should hold the data of the frames in flight and of the one being recorded.
	Ring bool
}

// Buffer is a buffer in the device's own memory, unless it is a ring or was adopted.
// It is safe for concurrent use.
//
// https://registry.khronos.org/vulkan/specs/latest/man/html/VkBuffer.html
type Buffer struct {
	// A frame binds thousands, and waits for the cache on each. So what a bind reads is
	// repeated here, where the buffers of one mesh share a cache line or two.
	handle vk.Buffer
	size   uint64
	usage  vk.BufferUsageFlags
	mark   life.Mark
	closed atomic.Bool
	dev    *Device
	res    *memory.Buffer
}

// newBuffer makes a buffer of undefined contents. The caller has entered the device.
func (d *Device) newBuffer(name diag.Name, size uint64, usage vk.BufferUsageFlags, use alloc.Use) (*Buffer, error) {
	res := new(memory.Buffer)
	if err := d.memory.InitBuffer(res, name, size, usage, use); err != nil {
		return nil, err
	}
	return d.wrapBuffer(res, usage), nil
}

func (d *Device) wrapBuffer(res *memory.Buffer, usage vk.BufferUsageFlags) *Buffer {
	return &Buffer{handle: res.Buffer(), size: res.Size, usage: usage, mark: res.Mark(), dev: d, res: res}
}

// NewBuffer makes a buffer.
func (d *Device) NewBuffer(options BufferOptions) (*Buffer, error) {
	if err := d.state.Enter(); err != nil {
		return nil, err
	}
	defer d.state.Leave()
	name, size := diag.Name{Kind: "buffer", Label: options.Label}, options.Size
	if size == 0 {
		size = uint64(len(options.Data))
	}
	if options.Ring {
		if err := checkRingOptions(name, options); err != nil {
			return nil, err
		}
	}
	switch {
	case size == 0:
		return nil, name.Errorf("its size is zero").
			Remedy("set Size or Data").
			Rule("VUID-VkBufferCreateInfo-size-00912")
	case uint64(len(options.Data)) > size:
		return nil, name.Errorf("Data has %d bytes, and Size is %d", len(options.Data), size).
			Remedy("raise Size, or leave it zero")
	case size > d.state.MaxAllocationSize&^3:
		return nil, name.Errorf("it has %d bytes, and the device allows %d", size, d.state.MaxAllocationSize&^3).
			Remedy("split it").Because(vk.ErrorOutOfDeviceMemory)
	case options.Usage&vk.BufferUsageShaderDeviceAddress != 0 && !d.state.Features["bufferDeviceAddress"]:
		return nil, name.Errorf("its usage needs the feature bufferDeviceAddress").
			Remedy("list it in Options.Optional")
	}
	if options.Ring {
		return d.newBuffer(name, size, options.Usage, alloc.Shared)
	}
	b, err := d.newBuffer(name, size, options.Usage, alloc.GPU)
	if err != nil {
		return nil, err
	}
	first := memory.Upload{Target: &b.res.Resource, New: size}
	if given := uint64(len(options.Data)); given < size {
		first.Zero, first.ZeroFrom = true, given&^3
	}
	if err := d.uploadToBuffer(first, options.Data); err != nil {
		b.Close()
		return nil, err
	}
	return b, nil
}

// rest turns vk.WholeSize into the number of bytes from offset on.
func (b *Buffer) rest(offset, size uint64) uint64 {
	if size == vk.WholeSize && b != nil {
		return b.size - min(offset, b.size)
	}
	return size
}

func (b *Buffer) contains(offset, size uint64) bool {
	return offset <= b.size && size <= b.size-offset
}

// checkRange refuses bytes that lie outside the buffer.
func (b *Buffer) checkRange(offset, size uint64) error {
	if !b.contains(offset, size) {
		return b.res.Errorf("%d bytes from offset %d go past its end at %d", size, offset, b.size).
			Remedy("use a smaller range or a larger buffer")
	}
	return nil
}

// Write copies data into the buffer, after all earlier submissions and before the next; data may
// be reused at once. It waits only when 32 MB of writes are already on their way: then it submits
// them, and waits up to a second for the GPU to take some before it uses more memory.
func (b *Buffer) Write(offset uint64, data []byte) error {
	if b.dev == nil {
		return diag.Unmade("buffer")
	}
	if err := b.checkWritable("Write"); err != nil {
		return err
	}
	if err := b.checkRange(offset, uint64(len(data))); err != nil {
		return err
	}
	return b.dev.uploadToBuffer(memory.Upload{Target: &b.res.Resource, At: offset}, data)
}

// Read fills data from the buffer, as all submissions and writes so far leave it.
// It waits for them all, which [Recorder.ReadBuffer] does not.
func (b *Buffer) Read(ctx context.Context, offset uint64, data []byte) error {
	if b.dev == nil {
		return diag.Unmade("buffer")
	}
	if err := b.checkRange(offset, uint64(len(data))); err != nil {
		return err
	}
	if err := b.checkTransfer("Read", vk.BufferUsageTransferSrc); err != nil {
		return err
	}
	if len(data) == 0 {
		return b.dev.state.Err()
	}
	return b.dev.download(ctx, b.res.Name, data, func(r *Recorder, to *Buffer) {
		r.CopyBuffer(to, 0, b, offset, uint64(len(data)))
	})
}

// Size returns the size in bytes.
func (b *Buffer) Size() uint64 { return b.size }

// Handle returns the Vulkan buffer.
func (b *Buffer) Handle() vk.Buffer { return b.handle }

// Close gives up the buffer.
func (b *Buffer) Close() error {
	if b != nil && b.res != nil {
		b.closed.Store(true)
		b.outlastAddressUsers()
		b.res.Close()
	}
	return nil
}

// noBuffer stands for the zero Buffer.
var noBuffer resource.Resource

func (b *Buffer) resource() *resource.Resource {
	if b.res == nil {
		return &noBuffer
	}
	return &b.res.Resource
}
