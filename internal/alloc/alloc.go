// Package alloc sub-allocates Vulkan device memory.
package alloc

import (
	"errors"
	"fmt"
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
	ranked    [uses][]uint32 // memory types by Use, best first

	mu     sync.Mutex
	blocks map[*block]struct{}
	pools  map[class]*pool
}

// class tells apart the allocations that may not share a block. Keeping images
// away from buffers satisfies any bufferImageGranularity.
type class struct {
	memoryType                uint32
	image, mapped, hasAddress bool
}

type block struct {
	class
	memory vk.DeviceMemory
	size   uint64
	bytes  []byte
	pool   *pool   // nil if one allocation has the block to itself
	lowest pieceID // the piece at offset 0
}

func (b *block) allocation(offset, size uint64) Allocation {
	got := Allocation{Memory: b.memory, Offset: offset, block: b, size: size}
	if b.mapped {
		got.Bytes = b.bytes[offset : offset+size : offset+size]
	}
	return got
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
	size   uint64
	piece  pieceID
}

// Size returns the bytes that the allocation takes up, with its padding.
func (got Allocation) Size() uint64 { return got.size }

// New returns an allocator that holds no memory yet.
func New(driver Driver, memory vk.PhysicalDeviceMemoryProperties, limits *vk.PhysicalDeviceLimits) *Allocator {
	a := &Allocator{
		driver:    driver,
		memory:    memory,
		atom:      max(limits.NonCoherentAtomSize, 1),
		maxBlocks: int(limits.MaxMemoryAllocationCount),
		blocks:    map[*block]struct{}{},
		pools:     map[class]*pool{},
	}
	for use := range a.ranked {
		a.ranked[use] = rankTypes(memory.MemoryTypes, Use(use))
	}
	return a
}

// Allocate takes the best memory type that has room.
func (a *Allocator) Allocate(r Request) (Allocation, error) {
	a.mu.Lock()
	defer a.mu.Unlock()
	var err error = vk.ErrorOutOfDeviceMemory
	for _, memoryType := range a.ranked[r.Use] {
		if r.MemoryTypeBits>>memoryType&1 == 0 {
			continue
		}
		var got Allocation
		c := class{memoryType, r.Image != 0, r.Use.mapped(), r.HasAddress}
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
	if r.Dedicated || size > largest/2 {
		b, err := a.newBlock(r, c, size)
		if err != nil {
			return Allocation{}, err
		}
		return b.allocation(0, size), nil
	}
	p := a.pools[c]
	if p == nil {
		p = new(pool)
		a.pools[c] = p
	}
	if id := p.pieces.find(size, alignment); id != none {
		return p.carve(id, size, alignment), nil
	}
	blockSize := min(max(firstBlock, p.held, 2*size), largest)
	b, err := a.newBlock(r, c, blockSize)
	if err != nil {
		// Memory is short, so a hole that find overlooked is worth the time.
		if id := p.pieces.search(size, alignment); id != none {
			return p.carve(id, size, alignment), nil
		}
	}
	if blockSize > size && errors.Is(err, vk.ErrorOutOfDeviceMemory) {
		b, err = a.newBlock(r, c, size)
	}
	if err != nil {
		return Allocation{}, err
	}
	return p.carve(p.add(b), size, alignment), nil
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
	b := &block{class: c, memory: memory, size: size}
	if c.mapped {
		if b.bytes, err = a.driver.MapMemory(memory, 0, size, 0); err != nil {
			a.driver.FreeMemory(memory)
			return nil, err
		}
	}
	a.blocks[b] = struct{}{}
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
	if b.pool == nil {
		a.freeBlock(b)
	} else if surplus := b.pool.free(got); surplus != nil {
		a.freeBlock(surplus)
	}
}

func (a *Allocator) freeBlock(b *block) {
	if b.pool != nil {
		b.pool.remove(b)
	}
	a.driver.FreeMemory(b.memory)
	delete(a.blocks, b)
}

// freeEmpty gives up the blocks that Free kept, and reports that there were some.
func (a *Allocator) freeEmpty() bool {
	before := len(a.blocks)
	for _, p := range a.pools {
		if p.empty != nil {
			a.freeBlock(p.empty)
		}
	}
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
	for b := range a.blocks {
		bytes += b.size
	}
	return len(a.blocks), bytes
}

// Close frees every block.
func (a *Allocator) Close() {
	a.mu.Lock()
	defer a.mu.Unlock()
	for b := range a.blocks {
		a.driver.FreeMemory(b.memory)
	}
	clear(a.blocks)
	clear(a.pools)
}
