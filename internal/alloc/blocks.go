package alloc

import (
	"fmt"

	"github.com/scoria-vk/scoria/vk"
)

// calls counts the calls of the driver that are made with the mutex let go.
type calls struct{ begun, ended uint64 }

func (c calls) pending() int { return int(c.begun - c.ended) }

// countLocked returns the most allocations that the driver may now count against maxMemoryAllocationCount.
func (a *Allocator) countLocked() int {
	return len(a.blocks) + a.making.pending() + a.freeing.pending()
}

// newBlockLocked lets go of the mutex while the driver works.
func (a *Allocator) newBlockLocked(r Request, c class, size uint64) (*block, error) {
	if a.countLocked() >= a.maxBlocks {
		return nil, fmt.Errorf("maxMemoryAllocationCount is %d: %w", a.maxBlocks, vk.ErrorTooManyObjects)
	}
	a.making.begun++
	a.mu.Unlock()
	b, err := a.makeBlock(r, c, size)
	a.mu.Lock()
	a.making.ended++
	a.callEnded.Broadcast()
	if err == nil {
		a.blocks[b] = struct{}{}
	}
	return b, err
}

func (a *Allocator) makeBlock(r Request, c class, size uint64) (*block, error) {
	if r.Limit == WithinBudget && a.OverBudget != nil && a.OverBudget(a.heapOf(c.memoryType), size) {
		return nil, errOverBudget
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
	return b, nil
}

// Free gives an allocation back; the zero Allocation is ignored. It never waits for the driver.
// One empty block of each class is kept, so that churn does not reach the driver at all.
func (a *Allocator) Free(got Allocation) {
	b := got.block
	if b == nil {
		return
	}
	a.mu.Lock()
	defer a.mu.Unlock()
	if b.pool == nil {
		a.dropLocked(b)
	} else if surplus := b.pool.free(got); surplus != nil {
		a.dropLocked(surplus)
	}
}

// dropLocked leaves vkFreeMemory to another goroutine, since ours may be submitting a frame under the device's mutex.
func (a *Allocator) dropLocked(b *block) {
	if b.pool != nil {
		b.pool.remove(b)
	}
	delete(a.blocks, b)
	a.unwanted = append(a.unwanted, b.memory)
	a.freeing.begun++
	if a.freeing.pending() == 1 {
		go a.freeUnwanted()
	}
}

func (a *Allocator) freeUnwanted() {
	a.mu.Lock()
	defer a.mu.Unlock()
	for len(a.unwanted) > 0 {
		memory := a.unwanted[0]
		a.unwanted = a.unwanted[1:]
		a.mu.Unlock()
		a.driver.FreeMemory(memory)
		a.mu.Lock()
		a.freeing.ended++
		a.callEnded.Broadcast()
	}
}

// makeRoomLocked gives up the blocks that Free kept, and waits for the calls in progress:
// a block that is being made may have room too. It reports that there was any of this to do.
func (a *Allocator) makeRoomLocked() bool {
	for _, p := range a.pools {
		if p.empty != nil {
			a.dropLocked(p.empty)
		}
	}
	return a.settleLocked()
}

// settleLocked waits for as many calls to end as have begun, and reports that it had to.
func (a *Allocator) settleLocked() (waited bool) {
	making, freeing := a.making.begun, a.freeing.begun
	for a.making.ended < making || a.freeing.ended < freeing {
		a.callEnded.Wait()
		waited = true
	}
	return waited
}

// Close frees every block, and returns when the driver has them all. Nothing else may be using the allocator.
func (a *Allocator) Close() {
	a.mu.Lock()
	defer a.mu.Unlock()
	for b := range a.blocks {
		b.pool = nil // It may not be empty, and the pools go too.
		a.dropLocked(b)
	}
	clear(a.pools)
	a.settleLocked()
}
