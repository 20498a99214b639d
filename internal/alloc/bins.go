package alloc

import "math/bits"

// Sizes are sorted into bins as in TLSF: a row for each power of two, cut into equal columns.
// So the sizes in a bin differ by at most 1 part in 32, and each size below 64 has its own.
const (
	columnBits = 5
	columns    = 1 << columnBits
	rows       = 64 - columnBits + 1
	binCount   = rows * columns
)

// binOf never gives a larger size a lower bin.
func binOf(size uint64) int {
	shift := max(0, bits.Len64(size)-1-columnBits)
	return shift*columns + int(size>>shift)
}

// binSet is a set of bins that finds its next member in constant time.
type binSet struct {
	rows    uint64 // those with a member
	columns [rows]uint32
}

func (s *binSet) add(bin int) {
	s.columns[bin/columns] |= 1 << (bin % columns)
	s.rows |= 1 << (bin / columns)
}

func (s *binSet) remove(bin int) {
	row := bin / columns
	s.columns[row] &^= 1 << (bin % columns)
	if s.columns[row] == 0 {
		s.rows &^= 1 << row
	}
}

// from returns the first member that is not below bin, or binCount.
func (s *binSet) from(bin int) int {
	if bin >= binCount {
		return binCount
	}
	row := bin / columns
	if rest := s.columns[row] >> (bin % columns); rest != 0 {
		return bin + bits.TrailingZeros32(rest)
	}
	above := s.rows >> (row + 1)
	if above == 0 {
		return binCount
	}
	row += 1 + bits.TrailingZeros64(above)
	return row*columns + bits.TrailingZeros32(s.columns[row])
}
