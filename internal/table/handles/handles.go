// Package handles issues the handles of a bindless table, and keeps the records
// that shaders check them against. scoria_bindless.glsl describes the bits.
package handles

import "github.com/scoria-vk/scoria/internal/lock"

const (
	IndexBits   = 18
	IndexMask   = 1<<IndexBits - 1
	Generations = 1 << 11
	KindShift   = 29

	// The kinds from FirstExtended on share one value of the top bits, and give up some of the index to be told apart.
	FirstExtended     = 8
	ExtendedIndexBits = 14
	extendedTag       = 7
	extendedShift     = KindShift - (IndexBits - ExtendedIndexBits)
	kinds             = FirstExtended + 1<<(IndexBits-ExtendedIndexBits)

	// BlockSize is the number of records that are claimed, and uploaded, together.
	BlockSize = 256
)

// IndexBitsOf returns the width of the index in a kind's handles.
func IndexBitsOf(kind uint32) uint32 {
	if kind >= FirstExtended {
		return ExtendedIndexBits
	}
	return IndexBits
}

// KindOf returns the kind that a handle's bits give.
func KindOf(handle uint32) uint32 {
	if handle>>KindShift != extendedTag {
		return handle >> KindShift
	}
	return FirstExtended + handle&(1<<KindShift-1)>>extendedShift
}

// block is a run of records.
type block struct {
	page
	first  [BlockSize]uint16 // the generation that each began at, which wraps
	issued [BlockSize]uint16 // generations handed out
	spent  int               // records that have none left
}

// spentBlock replaces a block whose every generation has been used.
var spentBlock = new(block)

// claim is what the process knows of a block of indices.
type claim struct {
	users int
	// resume is where closed tables left each generation. The next goes on from there, so that their handles stay stale.
	resume *[BlockSize]uint16
}

// A table takes the least used block, so a handle means nothing in any other until the indices run short.
var claims struct {
	lock.Mutex[lock.Leaf]
	blocks [kinds][]claim
	next   [kinds]int
}

// Issuer gives out the handles of one kind. The caller locks it. Without Init, it knows no handle.
type Issuer struct {
	kind, tag  uint32
	bits, mask uint32   // of the index
	records    uint32   // the word at which they begin
	free       []uint32 // indices with a generation left
	changes
	blocks []*block
}

// Init gives the issuer its kind.
func (s *Issuer) Init(kind uint32) {
	*s = Issuer{kind: kind, tag: kind << KindShift, bits: IndexBitsOf(kind), records: (kind - 1) << IndexBits}
	if kind >= FirstExtended {
		s.tag = extendedTag<<KindShift | (kind-FirstExtended)<<extendedShift
		s.records = ExtendedRegion<<IndexBits + (kind-FirstExtended)<<ExtendedIndexBits
	}
	s.mask = 1<<s.bits - 1
	s.blocks = make([]*block, 1<<s.bits/BlockSize)
}

// Reserve reports whether n more handles can be issued.
func (s *Issuer) Reserve(n int) bool {
	for len(s.free) < n {
		if !s.claim() {
			return false
		}
	}
	return true
}

// Issue returns a new handle for a slot, or 0 if every possible one has been used.
func (s *Issuer) Issue(slot uint32) uint32 {
	if !s.Reserve(1) {
		return 0
	}
	index := s.free[len(s.free)-1]
	s.free = s.free[:len(s.free)-1]
	b, i := s.place(index)
	tag := s.tag | uint32(b.first[i]+b.issued[i])%Generations<<s.bits
	b.issued[i]++
	s.set(&b.page, i, tag|slot)
	return tag | index
}

func (s *Issuer) claim() bool {
	claims.Lock()
	defer claims.Unlock()
	if claims.blocks[s.kind] == nil {
		claims.blocks[s.kind] = make([]claim, len(s.blocks))
	}
	all, best := claims.blocks[s.kind], -1
	for step := range all {
		n := (claims.next[s.kind] + step) % len(all)
		if s.blocks[n] == nil && (best < 0 || all[n].users < all[best].users) {
			best = n
		}
	}
	if best < 0 {
		return false
	}
	all[best].users++
	claims.next[s.kind] = best + 1
	first := uint32(best) * BlockSize
	b := &block{page: page{Page: Page{First: s.records + first}}}
	if resume := all[best].resume; resume != nil {
		b.first = *resume
	}
	s.blocks[best] = b
	for i := range uint32(BlockSize) {
		s.free = append(s.free, first+BlockSize-1-i)
	}
	return true
}

// Close gives the indices back for other tables.
func (s *Issuer) Close() {
	claims.Lock()
	defer claims.Unlock()
	for n, b := range s.blocks {
		if b != nil {
			claims.blocks[s.kind][n].release(b)
		}
	}
	*s = Issuer{}
}

func (c *claim) release(b *block) {
	c.users--
	if c.resume == nil {
		c.resume = new([BlockSize]uint16)
	}
	for i, issued := range b.issued {
		// A table that shared the block may have gone further already.
		if issued > c.resume[i]-b.first[i] {
			c.resume[i] = b.first[i] + issued
		}
	}
}

func (s *Issuer) place(handle uint32) (*block, uint32) {
	if n := int(handle & s.mask / BlockSize); n < len(s.blocks) {
		return s.blocks[n], handle % BlockSize
	}
	return nil, 0
}

// Slot returns a live handle's slot, or 0.
func (s *Issuer) Slot(handle uint32) uint32 {
	if b, i := s.place(handle); b != nil && b.Words[i]^handle <= s.mask {
		return b.Words[i] & s.mask
	}
	return 0
}

// Live yields each live handle and its slot.
func (s *Issuer) Live(yield func(handle, slot uint32) bool) {
	for n, b := range s.blocks {
		if b == nil {
			continue
		}
		for i, record := range &b.Words {
			if record != 0 && !yield(record&^s.mask|uint32(n*BlockSize+i), record&s.mask) {
				return
			}
		}
	}
}

// Move points a live handle at another slot.
func (s *Issuer) Move(handle, slot uint32) {
	b, i := s.place(handle)
	s.set(&b.page, i, handle&^s.mask|slot)
}

// Revoke ends a live handle. A record that has used its last generation is never used again.
func (s *Issuer) Revoke(handle uint32) {
	b, i := s.place(handle)
	s.set(&b.page, i, 0)
	if b.issued[i] < Generations {
		s.free = append(s.free, handle&s.mask)
		return
	}
	b.spent++
	if b.spent == BlockSize {
		s.blocks[handle&s.mask/BlockSize] = spentBlock
	}
}

// Knows reports whether the handle's index is among this issuer's.
func (s *Issuer) Knows(handle uint32) bool {
	b, _ := s.place(handle)
	return b != nil
}

// Revoked reports whether a handle of this kind was once live, here or in a closed table, and is no longer.
func (s *Issuer) Revoked(handle uint32) bool {
	b, i := s.place(handle)
	if b == nil || b == spentBlock {
		return b != nil
	}
	generation := uint16(handle >> s.bits % Generations)
	return s.Slot(handle) == 0 &&
		((generation-b.first[i])%Generations < b.issued[i] || generation < b.first[i]%Generations)
}
