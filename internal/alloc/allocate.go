package alloc

import (
	"errors"
	"fmt"

	"github.com/scoria-vk/scoria/vk"
)

const (
	firstBlock   = 4 << 20
	largestBlock = 128 << 20
	// minDedicated is the least size at which a preference for a dedicated allocation is followed.
	minDedicated = 1 << 20
)

// Limit keeps a request from poor memory while its caller may still make room in better.
type Limit int

const (
	AnyType      Limit = iota // the best memory type that has room
	BestType                  // no other type
	WithinBudget              // no other type, and no new block past the heap's budget
)

var errOverBudget = errors.New("the heap would pass its budget")

// Best returns the memory type that suits a request most, and its heap.
func (a *Allocator) Best(r Request) (memoryType, heap uint32) {
	for _, memoryType := range a.ranked[r.Use] {
		if r.MemoryTypeBits>>memoryType&1 != 0 {
			return memoryType, a.heapOf(memoryType)
		}
	}
	return 0, 0
}

// Allocate takes the best memory type that has room, within the request's limit.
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
		freed := a.freeing.ended
		got, err = a.allocateLocked(r, c)
		if err != nil {
			waited := a.makeRoomLocked()
			if waited || a.freeing.ended != freed {
				got, err = a.allocateLocked(r, c)
			}
		}
		if err == nil {
			return got, nil
		}
		if r.Limit != AnyType || !errors.Is(err, vk.ErrorOutOfDeviceMemory) {
			break
		}
	}
	return Allocation{}, fmt.Errorf("allocating %d bytes: %w", r.Size, err)
}

// allocateLocked lets go of the mutex while it makes a block.
func (a *Allocator) allocateLocked(r Request, c class) (Allocation, error) {
	size, alignment := r.Size, max(r.Alignment, 1)
	if c.mapped && !a.isCoherent(c) && !r.Dedicated {
		// Whole atoms, so that a flush or invalidation never touches a neighbour.
		size, alignment = AlignUp(size, a.atom), max(alignment, a.atom)
	}
	heap := a.memory.MemoryHeaps[a.heapOf(c.memoryType)].Size
	if size > heap {
		return Allocation{}, vk.ErrorOutOfDeviceMemory
	}
	largest := min(largestBlock, heap/8)
	if r.Dedicated || size > largest/2 {
		r.Dedicated = r.Dedicated || r.PrefersDedicated && size == r.Size
		return a.allocateAloneLocked(r, c, size)
	}
	// Advice gets only half of maxMemoryAllocationCount, and gives way to a hole when memory is short.
	if r.PrefersDedicated && r.Size >= minDedicated && a.countLocked() < a.maxBlocks/2 {
		dedicated := r
		dedicated.Dedicated = true
		got, err := a.allocateAloneLocked(dedicated, c, r.Size)
		if err == nil || r.Limit == WithinBudget {
			return got, err
		}
	}
	return a.allocateSharedLocked(r, c, size, alignment, largest)
}

func (a *Allocator) allocateAloneLocked(r Request, c class, size uint64) (Allocation, error) {
	b, err := a.newBlockLocked(r, c, size)
	if err != nil {
		return Allocation{}, err
	}
	return b.allocation(0, size), nil
}

func (a *Allocator) allocateSharedLocked(r Request, c class, size, alignment, largest uint64) (Allocation, error) {
	p := a.pools[c]
	if p == nil {
		p = new(pool)
		a.pools[c] = p
	}
	if id := p.pieces.find(size, alignment); id != none {
		return p.carve(id, size, alignment), nil
	}
	blockSize := min(max(firstBlock, p.held, 2*size), largest)
	if p.making > 0 {
		// We do not wait for the block that is coming, and need not double the pool again.
		blockSize = min(max(firstBlock, size), largest)
	}
	for {
		p.making++
		b, err := a.newBlockLocked(r, c, blockSize)
		p.making--
		if err == nil {
			return p.carve(p.add(b), size, alignment), nil
		}
		// Memory is short, so a hole that find overlooked is worth the time.
		if id := p.pieces.search(size, alignment); id != none {
			return p.carve(id, size, alignment), nil
		}
		if blockSize == size || !errors.Is(err, vk.ErrorOutOfDeviceMemory) {
			return Allocation{}, err
		}
		// By steps, or every small resource in a full heap would have a block of its own.
		blockSize = max(blockSize/4, size)
	}
}
