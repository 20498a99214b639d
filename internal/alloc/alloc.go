// Package alloc sub-allocates Vulkan device memory.
package alloc

import (
	"sync"

	"github.com/scoria-vk/scoria/internal/lock"
	"github.com/scoria-vk/scoria/vk"
)

// Driver is the part of a vk.Device that the allocator calls.
type Driver interface {
	AllocateMemory(*vk.MemoryAllocateInfo) (vk.DeviceMemory, error)
	FreeMemory(vk.DeviceMemory)
	MapMemory(memory vk.DeviceMemory, offset, size uint64, flags vk.MemoryMapFlags) ([]byte, error)
	FlushMappedMemoryRanges([]vk.MappedMemoryRange) error
	InvalidateMappedMemoryRanges([]vk.MappedMemoryRange) error
}

// Allocator is safe for concurrent use. It never calls the driver with its mutex held.
type Allocator struct {
	// OverBudget, if set before use, reports that so many more bytes would take a heap past its budget.
	OverBudget func(heap uint32, bytes uint64) bool

	driver    Driver
	memory    vk.PhysicalDeviceMemoryProperties
	atom      uint64
	maxBlocks int
	ranked    [uses][]uint32 // memory types by Use, best first

	mu     lock.Mutex[lock.Leaf]
	blocks map[*block]struct{}
	pools  map[class]*pool

	making, freeing calls
	callEnded       sync.Cond
	unwanted        []vk.DeviceMemory // for freeUnwanted, which runs while freeing has calls pending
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
	// PrefersDedicated is the driver's advice, which is taken for large resources.
	PrefersDedicated bool
	Limit            Limit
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

// MemoryType returns the index of the allocation's memory type.
func (got Allocation) MemoryType() uint32 { return got.block.memoryType }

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
	a.callEnded.L = &a.mu
	for use := range a.ranked {
		a.ranked[use] = rankTypes(memory.MemoryTypes, Use(use))
	}
	return a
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

// UsageByHeap returns the number of Vulkan allocations and their size in each heap, less those being freed.
func (a *Allocator) UsageByHeap() (blocks int, bytes [vk.MaxMemoryHeaps]uint64) {
	a.mu.Lock()
	defer a.mu.Unlock()
	for b := range a.blocks {
		bytes[a.heapOf(b.memoryType)] += b.size
	}
	return len(a.blocks), bytes
}

func (a *Allocator) heapOf(memoryType uint32) uint32 {
	return a.memory.MemoryTypes[memoryType].HeapIndex
}

// Heap returns the index of the heap that an allocation is in.
func (a *Allocator) Heap(got Allocation) uint32 { return a.heapOf(got.block.memoryType) }
