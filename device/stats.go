package device

// Stats counts what a device holds.
type Stats struct {
	Objects      int    // buffers, textures, groups, pools and the like, ours included, not yet destroyed
	MemoryBlocks int    // Vulkan memory allocations
	MemoryBytes  uint64 // their total size

	// Barriers and Copies count the commands of the latest submission, with the
	// buffer and texture writes that went ahead of it. They leave out those made in [Recorder.Raw].
	Barriers int // calls of vkCmdPipelineBarrier2
	Copies   int // copies, fills, clears and blits
}

// Stats frees what finished submissions held, and counts the rest.
func (d *Device) Stats() Stats {
	if d.adapter == nil {
		return Stats{}
	}
	d.state.Completed()
	s := Stats{Objects: d.state.LiveObjects()}
	s.MemoryBlocks, s.MemoryBytes = d.memory.Allocator.Usage()
	latest := d.tracker.Latest()
	s.Barriers, s.Copies = latest.Barriers, latest.Copies
	return s
}
