// Package handles issues the handles of a bindless table, and keeps the records
// that shaders check them against. scoria_bindless.glsl describes the bits.
package handles

import "github.com/scoria-vk/scoria/internal/lock"

const (
	IndexBits   = 18
	IndexMask   = 1<<IndexBits - 1
	Generations = 1 << 11
	KindShift   = 29

	// BlockSize is the number of records that are claimed, and uploaded, together.
	BlockSize = 256
	blocks    = 1 << IndexBits / BlockSize
)

// block is a run of records.
type block struct {
	page
	issued [BlockSize]uint16 // generations handed out
	spent  int               // records that have none left
}

// spentBlock replaces a block whose every generation has been used.
var spentBlock = new(block)

// claims counts the tables that use each block of indices. A table takes the
// least used, so a handle means nothing in any other until the indices run short.
var claims struct {
	lock.Mutex[lock.Leaf]
	users [8][blocks]int
	next  [8]int
}

// Issuer gives out the handles of one kind. The caller locks it.
type Issuer struct {
	Kind uint32
	free []uint32 // indices with a generation left
	changes
	blocks [blocks]*block
}

// Issue returns a new handle for a slot, or 0 if every possible one has been used.
func (s *Issuer) Issue(slot uint32) uint32 {
	if len(s.free) == 0 && !s.claim() {
		return 0
	}
	index := s.free[len(s.free)-1]
	s.free = s.free[:len(s.free)-1]
	b, i := s.blocks[index/BlockSize%blocks], index%BlockSize
	tag := s.Kind<<KindShift | uint32(b.issued[i])<<IndexBits
	b.issued[i]++
	s.set(&b.page, i, tag|slot)
	return tag | index
}

func (s *Issuer) claim() bool {
	claims.Lock()
	defer claims.Unlock()
	users, best := &claims.users[s.Kind], -1
	for step := range blocks {
		n := (claims.next[s.Kind] + step) % blocks
		if s.blocks[n] == nil && (best < 0 || users[n] < users[best]) {
			best = n
		}
	}
	if best < 0 {
		return false
	}
	users[best]++
	claims.next[s.Kind] = best + 1
	first := uint32(best) * BlockSize
	b := &block{page: page{Page: Page{First: (s.Kind-1)<<IndexBits + first}}}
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
			claims.users[s.Kind][n]--
		}
	}
	*s = Issuer{Kind: s.Kind}
}

func (s *Issuer) place(handle uint32) (*block, uint32) {
	return s.blocks[handle/BlockSize%blocks], handle % BlockSize
}

// Slot returns a live handle's slot, or 0.
func (s *Issuer) Slot(handle uint32) uint32 {
	if b, i := s.place(handle); b != nil && b.Words[i]^handle <= IndexMask {
		return b.Words[i] & IndexMask
	}
	return 0
}

// Move points a live handle at another slot.
func (s *Issuer) Move(handle, slot uint32) {
	b, i := s.place(handle)
	s.set(&b.page, i, handle&^IndexMask|slot)
}

// Revoke ends a live handle. A record that has used its last generation is never used again.
func (s *Issuer) Revoke(handle uint32) {
	b, i := s.place(handle)
	s.set(&b.page, i, 0)
	if b.issued[i] < Generations {
		s.free = append(s.free, handle&IndexMask)
		return
	}
	b.spent++
	if b.spent == BlockSize {
		s.blocks[handle/BlockSize%blocks] = spentBlock
	}
}

// Knows reports whether the handle's index is among this issuer's.
func (s *Issuer) Knows(handle uint32) bool {
	b, _ := s.place(handle)
	return b != nil
}

// Revoked reports whether a handle of this kind was once live, and is no longer.
func (s *Issuer) Revoked(handle uint32) bool {
	b, i := s.place(handle)
	return b == spentBlock || b != nil && s.Slot(handle) == 0 && handle>>IndexBits%Generations < uint32(b.issued[i])
}
