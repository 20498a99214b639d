package shaders

import (
	"fmt"
	"math"
	"math/bits"

	"github.com/scoria-vk/scoria/internal/spirv"
)

// maxDepth bounds the nesting of types. The specification allows 255 levels of struct.
const maxDepth = 1024

// number is a kind of scalar.
type number uint8

const (
	notNumber number = iota
	boolean
	signed
	unsigned
	float
)

// shape is a type with its layout. Sizes stop at the largest uint64.
type shape struct {
	*node
	number  number // of its scalars, unless it holds a struct
	scalar  uint64 // their size in bytes
	length  uint64 // of a vector, matrix or array
	element *shape
	fields  []field
	depth   int

	base     *shape // what is left after removing arrays
	count    uint64 // how many of base it holds
	last     uint64 // where the last of them starts
	runtime  bool
	unknown  bool // an array length could not be worked out
	readOnly bool // every field is

	extent, padded uint64 // of a struct: where its last byte ends, and its last member

	kept *shape // its copy outside the scratch
}

type field struct {
	*member
	*shape
}

// plain stands for every member that has no name or decoration.
var plain member

func times(a, b uint64) uint64 {
	if high, low := bits.Mul64(a, b); high == 0 {
		return low
	}
	return math.MaxUint64
}

func plus(a, b uint64) uint64 { return a + min(b, math.MaxUint64-a) }

// shapeOf resolves a type. One that we do not know is opaque.
func (p *parser) shapeOf(id uint32, depth int) *shape {
	n := p.node(id)
	if n.shape != nil {
		return n.shape
	}
	s := p.shapes.one()
	s.node, s.count, s.base = n, 1, s
	if n.visiting {
		p.fail("type %d contains itself: its types form a cycle", id)
	} else if depth > maxDepth {
		p.fail("type %d is nested more than %d deep", id, maxDepth)
	}
	if p.err != nil {
		s.node = new(node) // Opaque, or callers would look for an element that it lacks.
		return s
	}
	n.visiting = true
	inner := func(id uint32) *shape {
		child := p.shapeOf(id, depth+1)
		s.depth = max(s.depth, child.depth+1)
		return child
	}
	switch w := n.words; n.op {
	case spirv.OpTypeBool:
		s.number, s.scalar = boolean, 4
	case spirv.OpTypeInt:
		if s.number, s.scalar = unsigned, uint64(w[2]/8); w[3] != 0 {
			s.number = signed
		}
	case spirv.OpTypeFloat:
		s.number, s.scalar = float, uint64(w[2]/8)
	case spirv.OpTypePointer, spirv.OpTypeUntypedPointerKHR:
		s.number, s.scalar = unsigned, 8
		if n.op == spirv.OpTypePointer && !p.mayLoop(n) {
			inner(w[3])
		}
	case spirv.OpTypeSampledImage:
		s.element = inner(w[2])
	case spirv.OpTypeVector, spirv.OpTypeMatrix:
		s.element, s.length = inner(w[2]), uint64(w[3])
		s.number, s.scalar = s.element.number, s.element.scalar
	case spirv.OpTypeArray, spirv.OpTypeRuntimeArray:
		e := inner(w[2])
		s.element, s.number, s.scalar, s.base, s.unknown = e, e.number, e.scalar, e.base, e.unknown
		if s.runtime = e.runtime; n.op == spirv.OpTypeRuntimeArray {
			s.runtime = true
		} else if length := p.Value(w[3]); length != nil {
			s.length = length.Bits
		} else {
			s.unknown = true
		}
		s.count = times(s.length, e.count)
		s.last = plus(times(max(s.length, 1)-1, uint64(n.values[arrayStride])), e.last)
	case spirv.OpTypeStruct:
		s.readOnly, s.fields = true, p.fields.take(len(w) - 2)[:0]
		for i, id := range w[2:] {
			f := field{&plain, inner(id)}
			if m := n.findMember(uint32(i)); m != nil {
				f.member = m
			}
			extent, padded := f.size()
			s.extent, s.padded = max(s.extent, plus(f.offset(), extent)), max(s.padded, plus(f.offset(), padded))
			s.fields, s.readOnly, s.unknown = append(s.fields, f), s.readOnly && f.member.has(nonWritable), s.unknown || f.unknown
		}
	}
	if s.depth > maxDepth {
		p.fail("type %d is nested more than %d deep", id, maxDepth)
	}
	n.visiting, n.shape = false, s
	return s
}

// mayLoop reports whether a pointer type may lead back to itself, as that of a linked list in a buffer does.
func (p *parser) mayLoop(pointer *node) bool {
	return p.node(pointer.words[3]).op != spirv.OpTypePointer && (pointer.forward || pointer.words[2] == spirv.StoragePhysicalStorageBuffer)
}

func (f field) offset() uint64 { return uint64(f.member.values[offset]) }

// stride returns the distance between the elements of an array.
func (f field) stride() uint64 { return uint64(f.node.values[arrayStride]) }

// size returns where the field's last byte ends, and its size with the padding after its last element.
func (f field) size() (extent, padded uint64) {
	spread := func(n, stride, last uint64) (uint64, uint64) {
		if n == 0 {
			return 0, 0
		}
		extent := plus(times(n-1, stride), last)
		return extent, max(extent, times(n, stride))
	}
	switch f.op {
	case spirv.OpTypeStruct:
		return f.extent, f.padded
	case spirv.OpTypeArray, spirv.OpTypeRuntimeArray:
		if f.count == 0 {
			return 0, 0
		}
		extent, _ = field{f.member, f.base}.size()
		extent = plus(f.last, extent)
		return extent, max(extent, times(f.length, f.stride()))
	case spirv.OpTypeMatrix:
		lines, along := f.length, f.element.length
		if f.member.has(rowMajor) {
			lines, along = along, lines
		}
		return spread(lines, uint64(f.member.values[matrixStride]), times(along, f.scalar))
	case spirv.OpTypeVector:
		return spread(f.length, f.scalar, f.scalar)
	}
	return f.scalar, f.scalar
}

// String names a type much as GLSL does.
func (s *shape) String() string {
	prefix := [...]string{boolean: "b", signed: "i", unsigned: "u", float: ""}[s.number]
	if s.scalar != 4 {
		prefix = fmt.Sprint([...]string{signed: "i", unsigned: "u", float: "f"}[s.number], 8*s.scalar)
	}
	switch s.op {
	case spirv.OpTypeArray, spirv.OpTypeRuntimeArray:
		if s.runtime {
			return s.base.String() + "[]"
		}
		return fmt.Sprintf("%v[%d]", s.base, s.count)
	case spirv.OpTypeStruct:
		return "struct"
	case spirv.OpTypePointer, spirv.OpTypeUntypedPointerKHR:
		return "pointer"
	case spirv.OpTypeVector:
		return fmt.Sprint(prefix, "vec", s.length)
	case spirv.OpTypeMatrix:
		if s.length != s.element.length {
			return fmt.Sprint(prefix, "mat", s.length, "x", s.element.length)
		}
		return fmt.Sprint(prefix, "mat", s.length)
	}
	name := [...]string{"opaque", "bool", "int", "uint", "float"}[s.number]
	if s.scalar != 4 && s.number != notNumber {
		return fmt.Sprint(name, 8*s.scalar, "_t")
	}
	return name
}
