// Package alloc sub-allocates Vulkan device memory.
package alloc

import (
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/scoria-vk/scoria/vk"
)

const (
	firstBlock   = 4 << 20
	largestBlock = 128 << 20
)

// Driver is the part of a vk.Device that the allocator calls.
type Driver interface {
	AllocateMemory(*vk.MemoryAllocateInfo) (vk.DeviceMemory, error)
	FreeMemory(vk.DeviceMemory)
	MapMemory(memory vk.DeviceMemory, offset, size uint64, flags vk.MemoryMapFlags) ([]byte, error)
	FlushMappedMemoryRanges([]vk.MappedMemoryRange) error
	InvalidateMappedMemoryRanges([]vk.MappedMemoryRange) error
}

// Allocator is safe for concurrent use.
type Allocator struct {
	driver    Driver
	memory    vk.PhysicalDeviceMemoryProperties
	atom      uint64
	maxBlocks int

	mu     sync.Mutex
	blocks []*block
}

// class tells apart the allocations that may not share a block. Keeping images
// away from buffers satisfies any bufferImageGranularity.
type class struct {
	memoryType                uint32
	image, mapped, hasAddress bool
}

type block struct {
	class
	ranges
	memory    vk.DeviceMemory
	size      uint64
	bytes     []byte
	dedicated bool
}

// Request describes the memory of one buffer or image.
type Request struct {
	vk.MemoryRequirements
	Use        Use
	Buffer     vk.Buffer
	Image      vk.Image
	Dedicated  bool // the driver requires a block of its own
	HasAddress bool // the buffer has a device address
}

// Allocation is a piece of device memory.
type Allocation struct {
	Memory vk.DeviceMemory
	Offset uint64
	Bytes  []byte // nil for GPU memory
	block  *block
	span   span
}

// Size returns the bytes that the allocation takes up, with its padding.
func (got Allocation) Size() uint64 { return got.span.size }

// New returns an allocator that holds no memory yet.
func New(driver Driver, memory vk.PhysicalDeviceMemoryProperties, limits *vk.PhysicalDeviceLimits) *Allocator {
	return &Allocator{driver: driver, memory: memory, atom: max(limits.NonCoherentAtomSize, 1), maxBlocks: int(limits.MaxMemoryAllocationCount)}
}

// Allocate takes the best memory type that has room.
func (a *Allocator) Allocate(r Request) (Allocation, error) {
	a.mu.Lock()
	defer a.mu.Unlock()
	var err error = vk.ErrorOutOfDeviceMemory
	for _, memoryType := range rankTypes(a.memory.MemoryTypes, r.MemoryTypeBits, r.Use) {
		var got Allocation
		c := class{memoryType, r.Image != 0, r.Use != GPU, r.HasAddress}
		got, err = a.allocate(r, c)
		if (errors.Is(err, vk.ErrorOutOfDeviceMemory) || errors.Is(err, vk.ErrorTooManyObjects)) && a.freeEmpty() {
			got, err = a.allocate(r, c)
		}
		if err == nil {
			return got, nil
		}
		if !errors.Is(err, vk.ErrorOutOfDeviceMemory) {
			break
		}
	}
	return Allocation{}, fmt.Errorf("allocating %d bytes: %w", r.Size, err)
}

func (a *Allocator) allocate(r Request, c class) (Allocation, error) {
	size, alignment := r.Size, max(r.Alignment, 1)
	if c.mapped && !a.isCoherent(c) && !r.Dedicated {
		// Whole atoms, so that a flush or invalidation never touches a neighbour.
		size, alignment = AlignUp(size, a.atom), max(alignment, a.atom)
	}
	heap := a.memory.MemoryHeaps[a.memory.MemoryTypes[c.memoryType].HeapIndex].Size
	if size > heap {
		return Allocation{}, vk.ErrorOutOfDeviceMemory
	}
	largest := min(largestBlock, heap/8)
	dedicated := r.Dedicated || size > largest/2
	blockSize := size
	if !dedicated {
		var held uint64
		for _, b := range a.blocks {
			if b.class != c || b.dedicated {
				continue
			}
			if got, ok := b.carve(size, alignment); ok {
				return got, nil
			}
			held += b.size
		}
		blockSize = min(max(firstBlock, held, 2*size), largest)
	}
	b, err := a.newBlock(r, c, blockSize)
	if blockSize > size && errors.Is(err, vk.ErrorOutOfDeviceMemory) {
		b, err = a.newBlock(r, c, size)
	}
	if err != nil {
		return Allocation{}, err
	}
	b.dedicated = dedicated
	got, _ := b.carve(size, alignment)
	return got, nil
}

func (b *block) carve(size, alignment uint64) (Allocation, bool) {
	offset, taken, ok := b.take(size, alignment)
	got := Allocation{Memory: b.memory, Offset: offset, block: b, span: taken}
	if ok && b.mapped {
		got.Bytes = b.bytes[offset : offset+size : offset+size]
	}
	return got, ok
}

func (a *Allocator) newBlock(r Request, c class, size uint64) (*block, error) {
	if len(a.blocks) >= a.maxBlocks {
		return nil, fmt.Errorf("maxMemoryAllocationCount is %d: %w", a.maxBlocks, vk.ErrorTooManyObjects)
	}
	info := vk.MemoryAllocateInfo{AllocationSize: size, MemoryTypeIndex: c.memoryType}
	if r.Dedicated {
		info.Next = append(info.Next, &vk.MemoryDedicatedAllocateInfo{Buffer: r.Buffer, Image: r.Image})
	}
	if c.hasAddress {
		info.Next = append(info.Next, &vk.MemoryAllocateFlagsInfo{Flags: vk.MemoryAllocateDeviceAddress})
	}
	memory, err := a.driver.AllocateMemory(&info)
	if err != nil {
		return nil, err
	}
	b := &block{class: c, ranges: newRanges(size), memory: memory, size: size}
	if c.mapped {
		if b.bytes, err = a.driver.MapMemory(memory, 0, size, 0); err != nil {
			a.driver.FreeMemory(memory)
			return nil, err
		}
	}
	a.blocks = append(a.blocks, b)
	return b, nil
}

// Free gives an allocation back; the zero Allocation is ignored. One empty
// block of each class is kept, so that churn does not reach the driver.
func (a *Allocator) Free(got Allocation) {
	b := got.block
	if b == nil {
		return
	}
	a.mu.Lock()
	defer a.mu.Unlock()
	if b.give(got.span); b.used > 0 {
		return
	}
	if !b.dedicated {
		i := slices.IndexFunc(a.blocks, func(o *block) bool { return o != b && o.class == b.class && o.used == 0 })
		if i < 0 {
			return
		}
		if a.blocks[i].size > b.size {
			b = a.blocks[i]
		}
	}
	a.driver.FreeMemory(b.memory)
	a.blocks = slices.DeleteFunc(a.blocks, func(o *block) bool { return o == b })
}

// freeEmpty gives up the blocks that Free kept, and reports that there were some.
func (a *Allocator) freeEmpty() bool {
	before := len(a.blocks)
	a.blocks = slices.DeleteFunc(a.blocks, func(b *block) bool {
		if b.used == 0 {
			a.driver.FreeMemory(b.memory)
		}
		return b.used == 0
	})
	return len(a.blocks) < before
}

func (a *Allocator) isCoherent(c class) bool {
	return a.memory.MemoryTypes[c.memoryType].PropertyFlags&coherent != 0
}

// Flush makes the CPU's writes to a mapped allocation available to the device.
func (a *Allocator) Flush(got Allocation) error {
	if a.isCoherent(got.block.class) {
		return nil
	}
	return a.driver.FlushMappedMemoryRanges(got.whole())
}

// Invalidate makes the device's writes to a mapped allocation visible to the CPU.
func (a *Allocator) Invalidate(got Allocation) error {
	if a.isCoherent(got.block.class) {
		return nil
	}
	return a.driver.InvalidateMappedMemoryRanges(got.whole())
}

func (got Allocation) whole() []vk.MappedMemoryRange {
	return []vk.MappedMemoryRange{{Memory: got.Memory, Offset: got.Offset, Size: uint64(len(got.Bytes))}}
}

// Usage returns the number of Vulkan allocations and their total size.
func (a *Allocator) Usage() (blocks int, bytes uint64) {
	a.mu.Lock()
	defer a.mu.Unlock()
	for _, b := range a.blocks {
		bytes += b.size
	}
	return len(a.blocks), bytes
}

// Close frees every block.
func (a *Allocator) Close() {
	a.mu.Lock()
	defer a.mu.Unlock()
	for _, b := range a.blocks {
		a.driver.FreeMemory(b.memory)
	}
	a.blocks = nil
}
