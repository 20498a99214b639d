package alloc

import (
	"math/bits"
	"slices"

	"github.com/scoria-vk/scoria/vk"
)

// Use says who reads and writes an allocation.
type Use int

const (
	GPU       Use = iota // never mapped
	Upload               // the CPU writes it
	Download             // the CPU reads it
	Shared               // the CPU writes it, and shaders read it in place
	Transient            // an attachment that need never leave a tiled GPU's own memory

	uses
)

const (
	local    = vk.MemoryPropertyDeviceLocal
	visible  = vk.MemoryPropertyHostVisible
	coherent = vk.MemoryPropertyHostCoherent
	lazy     = vk.MemoryPropertyLazilyAllocated
	cached   = vk.MemoryPropertyHostCached
)

func (u Use) mapped() bool { return u != GPU && u != Transient }

// rankTypes lists the memory types that can serve a use, best first.
func rankTypes(types []vk.MemoryType, use Use) []uint32 {
	// Uploads keep off device-local memory: its mappable window is small on discrete GPUs.
	var required, wanted, unwanted vk.MemoryPropertyFlags
	switch use {
	case GPU:
		wanted, unwanted = local, visible
	case Upload:
		required, wanted, unwanted = visible, coherent, local|cached
	case Download:
		required, wanted, unwanted = visible, cached, local
	case Shared:
		required, wanted, unwanted = visible|coherent, local, cached
	case Transient:
		wanted, unwanted = local|lazy, visible
	}
	var ranked []uint32
	for i, t := range types {
		// Any other property (protected, for one) needs a feature or a special resource.
		ordinary := t.PropertyFlags&^(local|visible|coherent|cached|wanted) == 0
		if ordinary && t.PropertyFlags&required == required {
			ranked = append(ranked, uint32(i))
		}
	}
	cost := func(i uint32) int {
		flags := types[i].PropertyFlags
		return 4*bits.OnesCount32(uint32(wanted&^flags)) + bits.OnesCount32(uint32(unwanted&flags))
	}
	slices.SortStableFunc(ranked, func(a, b uint32) int { return cost(a) - cost(b) })
	return ranked
}
