package spirv

import (
	"cmp"
	"fmt"
	"slices"
)

// Packing is a set of rules for the offsets and strides in a block. Each allows all that the one before does.
//
// https://docs.vulkan.org/spec/latest/chapters/interfaces.html#interfaces-resources-layout
type Packing uint8

// The packings. The first two are relaxed as in Vulkan 1.1: a vector needs only its component's alignment.
const (
	PackingExtended Packing = iota // std140
	PackingBase                    // std430
	PackingScalar
)

// Misplaced is a member that breaks a packing's rules.
type Misplaced struct {
	Struct, Member uint32
	Problem        string
}

// Packer checks blocks against one packing. It remembers the types that have passed.
type Packer struct {
	x       *Index
	packing Packing
	structs map[uint32]extent
	passed  map[[2]uint32]bool // by struct, and its offset in a row
}

// NewPacker returns a Packer for a module's blocks.
func (x *Index) NewPacker(packing Packing) *Packer {
	return &Packer{x, packing, map[uint32]extent{}, map[[2]uint32]bool{}}
}

const (
	rowBytes = 16 // which a vector may not straddle, and to which std140 rounds alignments up
	// maxNesting is SPIR-V's limit for structs. It ends the walk of a type that holds itself.
	maxNesting = 255
)

type extent struct{ size, alignment uint64 }

// matrixLayout is what a member says of the matrices in it.
type matrixLayout struct {
	stride   uint64
	rowMajor bool
}

type placedMember struct {
	number uint32
	t      Instruction
	offset uint64
	matrix matrixLayout
}

// placedMembers returns the members of a struct that have offsets, in the order of those.
func (x *Index) placedMembers(t Instruction) (members []placedMember) {
	for i, id := range t.From(2) {
		number := uint32(i)
		if offset, ok := x.MemberDecoration(t[1], number, DecorationOffset); ok {
			stride, _ := x.MemberDecoration(t[1], number, DecorationMatrixStride)
			_, rowMajor := x.MemberDecoration(t[1], number, DecorationRowMajor)
			matrix := matrixLayout{uint64(stride), rowMajor}
			members = append(members, placedMember{number, x.Def(id), uint64(offset), matrix})
		}
	}
	slices.SortStableFunc(members, func(a, b placedMember) int { return cmp.Compare(a.offset, b.offset) })
	return members
}

// arrayShape returns an array's stride and length. A length that is not known counts as 1.
func (x *Index) arrayShape(t Instruction) (stride, length uint64) {
	bytes, _ := x.Decoration(t.Word(1), DecorationArrayStride)
	if value := x.Value(t.Word(3)); value != nil {
		return uint64(bytes), max(value.Bits, 1)
	}
	return uint64(bytes), 1
}

func (p *Packer) vector(component Instruction, count uint64) extent {
	bytes := uint64(max(component.Word(2)/8, 1))
	switch {
	case p.packing == PackingScalar || count > 4: // A long vector is laid out as an array.
		return extent{bytes * count, bytes}
	case count == 3:
		return extent{bytes * count, bytes * 4}
	}
	return extent{bytes * count, bytes * max(count, 1)}
}

func (p *Packer) measure(t Instruction, matrix matrixLayout, depth int) (e extent) {
	x := p.x
	switch op := t.Op(); {
	case depth > maxNesting:
		return extent{0, 1}
	case op == OpTypeInt, op == OpTypeFloat:
		return p.vector(t, 1)
	case op == OpTypeVector:
		return p.vector(x.Def(t.Word(2)), uint64(t.Word(3)))
	case op == OpTypePointer, op == OpTypeUntypedPointerKHR:
		return extent{8, 8}
	case op == OpTypeMatrix:
		column := x.Def(t.Word(2))
		vectors, components := uint64(t.Word(3)), uint64(column.Word(3))
		if matrix.rowMajor {
			vectors, components = components, vectors
		}
		e = p.vector(x.Def(column.Word(2)), components)
		e.size += (vectors - 1) * matrix.stride
	case op == OpTypeArray, op == OpTypeRuntimeArray:
		stride, length := x.arrayShape(t)
		e = p.measure(x.Def(t.Word(2)), matrix, depth+1)
		e.size += (length - 1) * stride
	case op == OpTypeStruct:
		e = p.measureStruct(t, depth)
	default:
		return extent{0, 1}
	}
	if p.packing == PackingExtended {
		e.alignment = max(e.alignment, rowBytes)
	}
	return e
}

func (p *Packer) measureStruct(t Instruction, depth int) extent {
	e, known := p.structs[t.Word(1)]
	if known {
		return e
	}
	e = extent{0, 1}
	p.structs[t.Word(1)] = e
	for _, m := range p.x.placedMembers(t) {
		member := p.measure(m.t, m.matrix, depth+1)
		e = extent{max(e.size, m.offset+member.size), max(e.alignment, member.alignment)}
	}
	p.structs[t.Word(1)] = e
	return e
}

// Check returns the first member of a struct, or of one inside it, that breaks the rules, or nil.
func (p *Packer) Check(block Instruction) *Misplaced { return p.checkStruct(block, 0, 0) }

func (p *Packer) checkStruct(t Instruction, start uint64, depth int) *Misplaced {
	key := [2]uint32{t.Word(1), uint32(start % rowBytes)}
	if t.Op() != OpTypeStruct || depth > maxNesting || p.passed[key] {
		return nil
	}
	p.passed[key] = true
	var free uint64 // the first offset that the members so far leave
	for _, m := range p.x.placedMembers(t) {
		e := p.measure(m.t, m.matrix, depth+1)
		if problem := cmp.Or(p.offsetProblem(m, e, start, free), p.strideProblem(m, e.alignment)); problem != "" {
			return &Misplaced{t[1], m.number, problem}
		}
		if inner := p.checkInside(m, start, depth); inner != nil {
			return inner
		}
		free = m.offset + e.size
		op := m.t.Op()
		if p.packing != PackingScalar && (op == OpTypeStruct || op == OpTypeArray || op == OpTypeMatrix) {
			free += (e.alignment - free%e.alignment) % e.alignment
		}
	}
	return nil
}

func (p *Packer) offsetProblem(m placedMember, e extent, start, free uint64) string {
	alignment, straddles := e.alignment, false
	if m.t.Op() == OpTypeVector && p.packing != PackingScalar {
		alignment = p.vector(p.x.Def(m.t.Word(2)), 1).alignment
		at := (start + m.offset) % rowBytes
		straddles = at != 0 && at+e.size > rowBytes && m.t.Word(3) <= 4
	}
	switch {
	case m.offset%alignment != 0:
		return fmt.Sprintf("is at offset %d, not a multiple of %d", m.offset, alignment)
	case straddles:
		return fmt.Sprintf("is a vector at offset %d, across a multiple of %d", m.offset, rowBytes)
	case m.offset < free:
		return fmt.Sprintf("is at offset %d, and the member before it takes up to %d", m.offset, free)
	}
	return ""
}

// strideProblem takes the member's alignment, which its arrays and matrices share.
func (p *Packer) strideProblem(m placedMember, alignment uint64) string {
	t, arrays := m.t, []Instruction(nil)
	for len(arrays) < maxNesting && (t.Op() == OpTypeArray || t.Op() == OpTypeRuntimeArray) {
		t, arrays = p.x.Def(t.Word(2)), append(arrays, t)
	}
	if t.Op() == OpTypeMatrix && m.matrix.stride%alignment != 0 {
		return fmt.Sprintf("has a matrix stride of %d, not a multiple of %d", m.matrix.stride, alignment)
	}
	size := p.measure(t, m.matrix, 0).size
	for _, array := range slices.Backward(arrays) {
		stride, length := p.x.arrayShape(array)
		if stride%alignment != 0 {
			return fmt.Sprintf("has its elements %d bytes apart, not a multiple of %d", stride, alignment)
		}
		if stride != 0 && stride < size {
			return fmt.Sprintf("has its elements %d bytes apart, and each takes %d", stride, size)
		}
		size += (length - 1) * stride
	}
	return ""
}

// checkInside checks the struct that a member is, or is an array of, at each place in a row where one starts.
func (p *Packer) checkInside(m placedMember, start uint64, depth int) *Misplaced {
	var starts [rowBytes]bool
	starts[(start+m.offset)%rowBytes] = true
	t := m.t
	for ; depth < maxNesting && (t.Op() == OpTypeArray || t.Op() == OpTypeRuntimeArray); depth++ {
		stride, length := p.x.arrayShape(t)
		if t.Op() == OpTypeRuntimeArray {
			length = rowBytes
		}
		for at, used := range starts { // Ranging over an array copies it.
			for i := uint64(1); used && i < min(length, rowBytes); i++ {
				starts[(uint64(at)+i*stride)%rowBytes] = true
			}
		}
		t = p.x.Def(t.Word(2))
	}
	for at, used := range starts {
		if !used {
			continue
		}
		if inner := p.checkStruct(t, uint64(at), depth+1); inner != nil {
			return inner
		}
	}
	return nil
}

// Path names a misplaced member, such as "Light.color".
func (m *Misplaced) Path(x *Index) string {
	member := fmt.Sprint("#", m.Member)
	for _, in := range x.Instructions {
		if in.Is(OpMemberName, 4) && in[1] == m.Struct && in[2] == m.Member {
			member = cmp.Or(text(in[3:]), member)
		}
	}
	return cmp.Or(x.Name(m.Struct), fmt.Sprint("%", m.Struct)) + "." + member
}
