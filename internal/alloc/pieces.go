package alloc

import "math"

// AlignUp rounds n up to a multiple of alignment, which need not be a power of two.
func AlignUp(n, alignment uint64) uint64 { return (n + alignment - 1) / alignment * alignment }

// pieceID is an index, not a pointer, so that the collector has no long chains to follow.
type pieceID uint32

const none pieceID = 0

// piece is a stretch of a block. The pieces of a block cover it, and two free ones are never adjacent.
type piece struct {
	block          *block
	offset, size   uint64
	below, above   pieceID // its neighbours in the block
	previous, next pieceID // in its bin if it is free; next also links the spare records
	free           bool
}

// needs returns how much of the piece an allocation would take. That includes the
// padding before it, which would otherwise fill the bins with useless slivers.
func (p *piece) needs(size, alignment uint64) uint64 {
	return AlignUp(p.offset, alignment) - p.offset + size
}

// pieces divides up any number of blocks. They share one list of free pieces for
// each bin, so that no operation but search depends on how many blocks or pieces there are.
type pieces struct {
	all    []piece // by ID; links to none may be written to all[none], which is never free
	spare  pieceID // records to reuse
	heads  [binCount]pieceID
	filled binSet
}

// closeFits is how many pieces find tries that may prove too small.
const closeFits = 8

// find returns a free piece with room, or none. It may overlook one that has little to spare.
func (s *pieces) find(size, alignment uint64) pieceID {
	// Without these tries, a hole would never be refilled by the like of what left it.
	if id := s.try(size, alignment, closeFits); id != none {
		return id
	}
	bin := s.filled.from(binOf(size+alignment-1) + 1)
	if bin == binCount {
		return none
	}
	return s.heads[bin]
}

// search is find that overlooks nothing, and may be slow.
func (s *pieces) search(size, alignment uint64) pieceID { return s.try(size, alignment, math.MaxInt) }

// try looks at so many free pieces, from the smallest bin that could have room.
func (s *pieces) try(size, alignment uint64, tries int) pieceID {
	for bin := s.filled.from(binOf(size)); bin < binCount; bin = s.filled.from(bin + 1) {
		for id := s.heads[bin]; id != none; id = s.all[id].next {
			if p := &s.all[id]; p.needs(size, alignment) <= p.size {
				return id
			}
			tries--
			if tries == 0 {
				return none
			}
		}
	}
	return none
}

// addBlock returns a free piece that covers the block. Its ID stays that of the block's lowest piece.
func (s *pieces) addBlock(b *block) pieceID {
	id := s.newRecord(piece{block: b, size: b.size})
	s.list(id)
	return id
}

// removeBlock takes the one piece of an empty block.
func (s *pieces) removeBlock(id pieceID) {
	s.unlist(id)
	s.dropRecord(id)
}

// take cuts a free piece down to size, and leaves the rest free.
func (s *pieces) take(id pieceID, size uint64) {
	s.unlist(id)
	p := s.all[id]
	if p.size == size {
		return
	}
	rest := s.newRecord(piece{block: p.block, offset: p.offset + size, size: p.size - size, below: id, above: p.above})
	s.all[p.above].below = rest
	s.all[id].above, s.all[id].size = rest, size
	s.list(rest)
}

// give frees a piece, and joins it to its free neighbours.
func (s *pieces) give(id pieceID) {
	if above := s.all[id].above; s.all[above].free {
		s.unlist(above)
		s.join(id, above)
	}
	if below := s.all[id].below; s.all[below].free {
		s.unlist(below)
		s.join(below, id)
		id = below
	}
	s.list(id)
}

func (s *pieces) join(lower, upper pieceID) {
	above := s.all[upper].above
	s.all[lower].size += s.all[upper].size
	s.all[lower].above = above
	s.all[above].below = lower
	s.dropRecord(upper)
}

func (s *pieces) list(id pieceID) {
	p := &s.all[id]
	bin := binOf(p.size)
	p.free, p.previous, p.next = true, none, s.heads[bin]
	s.all[p.next].previous = id
	s.heads[bin] = id
	s.filled.add(bin)
}

func (s *pieces) unlist(id pieceID) {
	p := &s.all[id]
	p.free = false
	s.all[p.next].previous = p.previous
	if p.previous != none {
		s.all[p.previous].next = p.next
		return
	}
	bin := binOf(p.size)
	s.heads[bin] = p.next
	if p.next == none {
		s.filled.remove(bin)
	}
}

func (s *pieces) newRecord(p piece) pieceID {
	if id := s.spare; id != none {
		s.spare = s.all[id].next
		s.all[id] = p
		return id
	}
	if len(s.all) == 0 {
		s.all = append(s.all, piece{}) // for none
	}
	s.all = append(s.all, p)
	return pieceID(len(s.all) - 1)
}

func (s *pieces) dropRecord(id pieceID) {
	s.all[id] = piece{next: s.spare}
	s.spare = id
}
