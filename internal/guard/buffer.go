package guard

import (
	"math"

	"github.com/scoria-vk/scoria/internal/spirv"
	"github.com/scoria-vk/scoria/vk"
)

// cursor is where a pointer points in a buffer.
type cursor struct {
	typ          spirv.Instruction
	matrixStride uint32 // inside a matrix, or an array of them
	rowMajor     bool
	// The offset in bytes is fixed and all the terms. fixed stops at tooFar.
	fixed uint64
	terms *term
}

type term struct {
	index, stride uint32
	next          *term
	depth         int
}

const (
	tooFar = math.MaxUint32
	// maxNesting is the specification's limit on the indices of a chain, and on structs inside structs.
	maxNesting = 255
)

func (p *pass) member(structure spirv.Instruction, i uint32) (c cursor, offset uint32) {
	id := structure.Word(1)
	c.typ = p.Def(structure.Word(2 + int(min(i, math.MaxUint16))))
	c.matrixStride, _ = p.MemberDecoration(id, i, spirv.DecorationMatrixStride)
	_, c.rowMajor = p.MemberDecoration(id, i, spirv.DecorationRowMajor)
	offset, _ = p.MemberDecoration(id, i, spirv.DecorationOffset)
	return c, offset
}

// stride returns the distance between the parts of an array, a matrix or a vector.
func (p *pass) stride(c *cursor) uint32 {
	part := p.Def(c.typ.Word(2))
	switch op := c.typ.Op(); {
	case op == spirv.OpTypeMatrix && c.rowMajor:
		return p.Def(part.Word(2)).Word(2) / 8
	case op == spirv.OpTypeMatrix, op == spirv.OpTypeVector && c.rowMajor && c.matrixStride != 0:
		return c.matrixStride
	case op == spirv.OpTypeVector:
		return part.Word(2) / 8
	}
	stride, _ := p.Decoration(c.typ.Word(1), spirv.DecorationArrayStride)
	return stride
}

// advance follows the indices of an access chain.
func (p *pass) advance(c cursor, indices []uint32) *cursor {
	for _, index := range indices {
		constant := p.Value(index)
		if c.typ.Op() == spirv.OpTypeStruct && constant != nil {
			inner, offset := p.member(c.typ, uint32(constant.Bits))
			inner.fixed, inner.terms = min(c.fixed+uint64(offset), tooFar), c.terms
			if !p.holdsMatrices(inner.typ) {
				inner.matrixStride = 0
			}
			c = inner
			continue
		}
		stride := p.stride(&c)
		if constant != nil {
			c.fixed = min(c.fixed+min(constant.Bits, tooFar)*uint64(stride), tooFar)
		} else {
			c.terms = &term{index: index, stride: stride, next: c.terms}
			if c.terms.next != nil {
				c.terms.depth = c.terms.next.depth + 1
			}
			if c.terms.depth > maxNesting {
				p.fail("a pointer into a buffer has more than %d indices", maxNesting)
			}
		}
		if c.typ.Op() == spirv.OpTypeVector || c.typ.Op() == spirv.OpTypeMatrix && !c.rowMajor {
			c.matrixStride = 0 // What is left lies in a row.
		}
		c.typ = p.Def(c.typ.Word(2))
	}
	return &c
}

func (p *pass) holdsMatrices(t spirv.Instruction) bool {
	for depth := 0; spirv.IsArray(t) && depth < maxNesting; depth++ {
		t = p.Def(t.Word(2))
	}
	return t.Op() == spirv.OpTypeMatrix
}

// size returns how far past a pointer the last byte of its value ends.
func (p *pass) size(c cursor, depth int) uint64 {
	t := c.typ
	if depth > maxNesting {
		p.fail("a type in a buffer is nested more than %d deep", maxNesting)
	}
	if p.err != nil {
		return 0
	}
	parts := uint64(t.Word(3))
	switch t.Op() {
	case spirv.OpTypeInt, spirv.OpTypeFloat:
		return uint64(t.Word(2) / 8)
	case spirv.OpTypePointer:
		return 8
	case spirv.OpTypeStruct:
		return p.structSize(t, depth)
	case spirv.OpTypeArray:
		if length := p.Value(t.Word(3)); length != nil {
			parts = min(length.Bits, tooFar)
		} else {
			p.fail("an array in a buffer has a length that cannot be worked out")
		}
	case spirv.OpTypeVector, spirv.OpTypeMatrix:
	default:
		p.fail("it accesses a value in a buffer whose type has opcode %d", t.Op())
	}
	last := (max(parts, 1) - 1) * uint64(p.stride(&c))
	if t.Op() == spirv.OpTypeMatrix && !c.rowMajor {
		c.matrixStride = 0
	}
	c.typ = p.Def(t.Word(2))
	return min(min(last, tooFar)+p.size(c, depth+1), tooFar)
}

func (p *pass) structSize(t spirv.Instruction, depth int) uint64 {
	size, known := p.sizes[t.Word(1)]
	if known {
		return size
	}
	for i := range uint32(len(t.From(2))) {
		member, offset := p.member(t, i)
		if !p.holdsMatrices(member.typ) {
			member.matrixStride = 0
		}
		size = max(size, min(uint64(offset)+p.size(member, depth+1), tooFar))
	}
	p.sizes[t.Word(1)] = size
	return size
}

// offset returns where a value points in its buffer, or tooFar if that does not fit in 32 bits.
func (e *emitter) offset(v *value, s state) uint32 {
	sum, fits := e.number(uint32(v.cursor.fixed)), uint32(0)
	add := func(bytes uint32) {
		sum = e.arithmetic(spirv.OpIAdd, sum, bytes)
		fits = e.and(fits, e.test(spirv.OpULessThanEqual, bytes, sum))
	}
	if v.main.variable == nil {
		add(s.extra)
	}
	for t := v.cursor.terms; t != nil; t = t.next {
		index := e.unsigned(t.index)
		fits = e.and(fits, e.test(spirv.OpULessThanEqual, index, e.number(tooFar/max(t.stride, 1))))
		add(e.arithmetic(spirv.OpIMul, index, e.number(t.stride)))
	}
	if fits == 0 {
		return sum
	}
	return e.choose(fits, sum, e.number(tooFar))
}

// guardBuffer writes an instruction that reads or writes through a pointer into a buffer.
func (f *function) guardBuffer(in spirv.Instruction, pointer uint32) {
	v := f.values[pointer]
	if v.main.isArray {
		f.fail("%sit accesses a whole array of buffers at once", f.position)
	}
	if of := v.main.variable; of != nil && of.Trusted || f.err != nil {
		f.out = append(f.out, in)
		return
	}
	if of := v.main.variable; f.Robust && (of == nil || of.Type != vk.DescriptorTypeInlineUniformBlock) {
		f.guardPresence(in, v.main)
		return
	}
	bytes, s := uint32(f.size(*v.cursor, 0)), f.state(v.main, classPlain)
	s.extra = f.offset(v, s)
	room := f.arithmetic(spirv.OpISub, s.word, f.number(bytes))
	ok := f.and(f.test(spirv.OpULessThanEqual, f.number(bytes), s.word), f.test(spirv.OpULessThanEqual, s.extra, room))
	f.guard(in, f.zeros, check{ok, s, site{kind: siteBuffer, bytes: bytes, writes: in.Op() != spirv.OpLoad}})
}
