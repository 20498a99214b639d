package alloc

import "github.com/stretchr/testify/require"

// Settle waits until the driver has the blocks that were given up.
func (a *Allocator) Settle() {
	a.mu.Lock()
	defer a.mu.Unlock()
	a.settleLocked()
}

// CheckStructure asserts what the pools rely on, and returns the number of their pieces that are in use.
func (a *Allocator) CheckStructure(t require.TestingT) (inUse int) {
	for _, p := range a.pools {
		var held uint64
		var used, free int
		for b := range a.blocks {
			if b.pool != p {
				continue
			}
			usedHere, freeHere := p.pieces.checkBlock(t, b)
			require.Equal(t, usedHere == 0, p.empty == b, "only the kept block is empty")
			held += b.size
			used += usedHere
			free += freeHere
		}
		require.Equal(t, held, p.held)
		require.Equal(t, free, p.pieces.checkBins(t), "every free piece is in a bin")
		records := used + free
		for id := p.pieces.spare; id != none; id = p.pieces.all[id].next {
			records++
		}
		require.Equal(t, max(0, len(p.pieces.all)-1), records, "no record is lost")
		inUse += used
	}
	return inUse
}

func (s *pieces) checkBlock(t require.TestingT, b *block) (used, free int) {
	var end uint64
	below := none
	for id := b.lowest; id != none; id = s.all[id].above {
		p := s.all[id]
		require.True(t, p.block == b && p.below == below && p.offset == end, "pieces follow one another")
		require.False(t, p.free && s.all[below].free, "free neighbours are joined")
		if p.free {
			free++
		} else {
			used++
		}
		end += p.size
		below = id
	}
	require.Equal(t, b.size, end, "pieces cover their block")
	return used, free
}

func (s *pieces) checkBins(t require.TestingT) (listed int) {
	next := s.filled.from(0)
	for bin, head := range &s.heads {
		if head == none {
			continue
		}
		require.Equal(t, bin, next, "the next filled bin")
		next = s.filled.from(bin + 1)
		previous := none
		for id := head; id != none; id = s.all[id].next {
			p := s.all[id]
			require.True(t, p.free && p.previous == previous && binOf(p.size) == bin, "a bin lists its own")
			previous = id
			listed++
		}
	}
	require.Equal(t, binCount, next, "no other bin counts as filled")
	return listed
}

// Usage is UsageByHeap for all heaps together.
func (a *Allocator) Usage() (blocks int, bytes uint64) {
	blocks, heaps := a.UsageByHeap()
	for _, used := range heaps {
		bytes += used
	}
	return blocks, bytes
}
