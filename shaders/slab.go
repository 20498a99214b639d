package shaders

import "reflect"

const chunkLength = 64

// slab hands out zeroed values that never move, and takes them all back at once.
type slab[T any] struct {
	chunks []*[chunkLength]T
	used   int // chunks
	spare  []T // of the last used chunk
}

func (s *slab[T]) one() *T { return &s.take(1)[0] }

// take returns n values. Appending to them does not touch their neighbours.
func (s *slab[T]) take(n int) []T {
	if n > chunkLength {
		return make([]T, n)
	}
	if n > len(s.spare) {
		if s.used == len(s.chunks) {
			s.chunks = append(s.chunks, new([chunkLength]T))
		}
		s.spare = s.chunks[s.used][:]
		s.used++
	}
	values := s.spare[:n:n]
	s.spare = s.spare[n:]
	return values
}

func (s *slab[T]) reset() {
	for _, chunk := range s.chunks[:s.used] {
		clear(chunk[:])
	}
	s.used, s.spare = 0, nil
}

func (s *slab[T]) bytes() int { return len(s.chunks) * int(reflect.TypeFor[[chunkLength]T]().Size()) }
