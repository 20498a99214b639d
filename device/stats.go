package device

import "github.com/scoria-vk/scoria/vk"

// Stats counts what a device holds.
type Stats struct {
	Objects      int    // buffers, textures, groups, pools and the like, ours included, not yet destroyed
	MemoryBlocks int    // Vulkan memory allocations
	MemoryBytes  uint64 // their total size

	// Heaps is indexed as the physical device's memory heaps are. The rest of it is zero.
	Heaps [vk.MaxMemoryHeaps]HeapStats

	// Barriers and Copies count the commands of the latest submission, with the
	// buffer and texture writes that went ahead of it. They leave out those made in [Recorder.Raw].
	Barriers int // calls of vkCmdPipelineBarrier2
	Copies   int // copies, fills, clears and blits; collecting queries takes one, and a table's faults two
}

// HeapStats is the part of [Stats] for one memory heap.
type HeapStats struct {
	// Used is the heap's share of MemoryBytes.
	Used uint64
	// Budget is how much the process may use, by VK_EXT_memory_budget, or else the heap's size.
	// It is read when the device opens and whenever an allocation runs short, and not
	// in between, so that other programs cannot make two Stats differ.
	Budget uint64
}

// Stats frees what finished submissions held, and counts the rest.
func (d *Device) Stats() Stats {
	if d.adapter == nil {
		return Stats{}
	}
	d.state.Completed()
	s := Stats{Objects: d.state.LiveObjects()}
	d.countMemory(&s)
	latest := d.tracker.Latest()
	s.Barriers, s.Copies = latest.Barriers, latest.Copies
	return s
}

func (d *Device) countMemory(s *Stats) {
	d.state.Mu.Lock()
	closed := d.state.DestroyedLocked()
	d.state.Mu.Unlock()
	if closed {
		return
	}
	blocks, heaps := d.memory.Allocator.UsageByHeap()
	s.MemoryBlocks = blocks
	for heap, used := range heaps {
		s.MemoryBytes += used
		s.Heaps[heap] = HeapStats{Used: used, Budget: d.memory.Budget(heap)}
	}
}
