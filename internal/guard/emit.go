package guard

import (
	"math"
	"slices"

	"github.com/scoria-vk/scoria/internal/spirv"
)

// emitter writes the instructions of a function.
type emitter struct {
	*pass
	out   []spirv.Instruction
	block uint32 // the label of the one at hand
}

func (e *emitter) put(op uint32, operands ...uint32) {
	e.out = append(e.out, spirv.Make(op, operands...))
}

// op writes an instruction that has a result, and returns its id.
func (e *emitter) op(op, typ uint32, operands ...uint32) uint32 {
	id := e.NewID()
	e.put(op, slices.Concat([]uint32{typ, id}, operands)...)
	return id
}

func (e *emitter) label(id uint32) {
	e.put(spirv.OpLabel, id)
	e.block = id
}

func (p *pass) number(n uint32) uint32 { return p.Constant(spirv.OpConstant, p.uint, n) }

func (p *pass) null(typ uint32) uint32 { return p.Constant(spirv.OpConstantNull, typ) }

func (p *pass) pointerTo(class, typ uint32) uint32 { return p.Type(spirv.OpTypePointer, class, typ) }

// arithmetic is op for unsigned integers, and test for booleans.
func (e *emitter) arithmetic(op uint32, operands ...uint32) uint32 {
	return e.op(op, e.uint, operands...)
}

func (e *emitter) test(op uint32, operands ...uint32) uint32 { return e.op(op, e.bool, operands...) }

func (e *emitter) choose(condition, yes, no uint32) uint32 {
	return e.arithmetic(spirv.OpSelect, condition, yes, no)
}

// and combines two conditions, of which zero stands for one that always holds.
func (e *emitter) and(a, b uint32) uint32 {
	if a == 0 || b == 0 {
		return a | b
	}
	return e.test(spirv.OpLogicalAnd, a, b)
}

func (e *emitter) part(composite, i uint32) uint32 {
	return e.arithmetic(spirv.OpCompositeExtract, composite, i)
}

// unsigned converts an index of any integer type.
// What is negative or too large for 32 bits ends up too large for any array.
func (e *emitter) unsigned(id uint32) uint32 {
	switch t := e.TypeOf(id); {
	case t.Word(1) == e.uint:
		return id
	case t.Word(2) == 32:
		return e.arithmetic(spirv.OpBitcast, id)
	case t.Word(2) < 32:
		return e.arithmetic(spirv.OpSConvert, id)
	default:
		fits := e.test(spirv.OpULessThan, id, e.Constant(spirv.OpConstant, t.Word(1), math.MaxUint32, 0))
		return e.choose(fits, e.arithmetic(spirv.OpUConvert, id), e.number(math.MaxUint32))
	}
}

// branch writes a selection. Each side returns a value of a type, unless that is zero, and so does branch.
func (e *emitter) branch(condition, typ uint32, yes, no func() uint32) uint32 {
	merge, labels := e.NewID(), [2]uint32{e.NewID(), e.NewID()}
	e.put(spirv.OpSelectionMerge, merge, 0)
	e.put(spirv.OpBranchConditional, condition, labels[0], labels[1])
	var incoming []uint32
	for i, side := range [...]func() uint32{yes, no} {
		e.label(labels[i])
		result := side()
		incoming = append(incoming, result, e.block)
		e.put(spirv.OpBranch, merge)
	}
	e.label(merge)
	if typ == 0 {
		return 0
	}
	return e.op(spirv.OpPhi, typ, incoming...)
}

// when writes a selection with one side.
func (e *emitter) when(condition uint32, body func()) {
	e.branch(condition, 0, func() uint32 { body(); return 0 }, func() uint32 { return 0 })
}

// copyDecorations gives a new id the decorations that say how another is computed.
func (p *pass) copyDecorations(to, from uint32) {
	for _, decoration := range [...]uint32{spirv.DecorationNonUniform, spirv.DecorationRelaxedPrecision} {
		if p.Has(from, decoration) {
			p.Annotate(spirv.OpDecorate, to, decoration)
		}
	}
}
