package alloc

// pool is the shared blocks of one class.
type pool struct {
	pieces pieces
	held   uint64 // the size of them all
	empty  *block // the one that is kept with nothing in it, if any
	making int    // blocks that the driver has been asked for
}

func (p *pool) add(b *block) pieceID {
	b.pool = p
	b.lowest = p.pieces.addBlock(b)
	p.held += b.size
	return b.lowest
}

// remove takes an empty block.
func (p *pool) remove(b *block) {
	p.pieces.removeBlock(b.lowest)
	p.held -= b.size
	if p.empty == b {
		p.empty = nil
	}
}

// carve makes an allocation of a free piece that has room for it.
func (p *pool) carve(id pieceID, size, alignment uint64) Allocation {
	free := &p.pieces.all[id]
	got := free.block.allocation(AlignUp(free.offset, alignment), size)
	got.piece, got.size = id, free.needs(size, alignment)
	p.pieces.take(id, got.size)
	if p.empty == got.block {
		p.empty = nil
	}
	return got
}

// free gives an allocation back. If that makes two empty blocks, it returns the larger, for removal.
func (p *pool) free(got Allocation) (surplus *block) {
	p.pieces.give(got.piece)
	b := got.block
	if lowest := &p.pieces.all[b.lowest]; !lowest.free || lowest.size < b.size {
		return nil
	}
	if p.empty != nil && p.empty.size <= b.size {
		return b
	}
	surplus, p.empty = p.empty, b
	return surplus
}
