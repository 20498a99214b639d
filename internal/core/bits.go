package core

// Bits is a set of small numbers.
type Bits []uint64

// Emptied returns an empty set that can hold the numbers below n, reusing b's memory.
func (b Bits) Emptied(n int) Bits { return append(b[:0], make(Bits, (n+63)/64)...) }

// Has reports whether i is in the set.
func (b Bits) Has(i int) bool { return b[i/64]>>(i%64)&1 != 0 }

// Add puts i in the set.
func (b Bits) Add(i int) { b[i/64] |= 1 << (i % 64) }

// Covers reports whether b has every member of other.
func (b Bits) Covers(other Bits) bool {
	for i, word := range other {
		if word&^b[i] != 0 {
			return false
		}
	}
	return true
}
