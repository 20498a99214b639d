package guard

import (
	"slices"

	"github.com/scoria-vk/scoria/internal/spirv"
	"github.com/scoria-vk/scoria/internal/trait"
)

// descriptor is one descriptor, or a whole array, as far as the pass knows it. Its ids dominate its uses.
type descriptor struct {
	// It is of a known variable, or else was passed or chosen: packed is then a uvec4 of its [state].
	// For an array, that has the tag, the first word and the length.
	variable *variable
	packed   uint32
	isArray  bool

	// For an element of an array: its index, the same brought inside the array, and whether it was.
	element, safe, inside uint32
	ofPacked              bool // packed is still the array's
	computed, varies      bool // its index is not a constant; it may differ within a quad
}

// state is what a check needs of a descriptor, as ids.
type state struct {
	tag, element uint32
	word         uint32 // the first of its record; zero past the end of the array
	extra        uint32 // the length of a texel buffer, or an offset in a buffer
}

// class says which words of a record matter.
type class uint8

const (
	classPlain        class = iota
	classTexture            // a pass may be rendering to it
	classStorageImage       // likewise
	classTexels
)

// value is an id that is a descriptor, or points at or into one.
type value struct {
	class         class
	main, sampler *descriptor // the same for a combined one
	cursor        *cursor     // where it points in a buffer
	// texel is the OpImageTexelPointer that made it.
	texel spirv.Instruction
}

// carries reports whether values of a type are, or point at or into, descriptors.
func carries(t spirv.Instruction) bool {
	switch t.Op() {
	case spirv.OpTypeImage, spirv.OpTypeSampler, spirv.OpTypeSampledImage, spirv.OpTypeAccelerationStructureKHR:
		return true
	case spirv.OpTypePointer:
		return t.Word(2) == spirv.StorageUniformConstant || t.Word(2) == spirv.StorageImage || pointsIntoBuffer(t)
	}
	return false
}

func pointsIntoBuffer(t spirv.Instruction) bool {
	return t.Op() == spirv.OpTypePointer && (t.Word(2) == spirv.StorageUniform || t.Word(2) == spirv.StorageStorageBuffer)
}

// wholeValue returns a value of a type that carries one descriptor.
func (p *pass) wholeValue(t spirv.Instruction, d *descriptor) *value {
	v := &value{main: d, sampler: d}
	if pointsIntoBuffer(t) {
		v.cursor = &cursor{typ: p.Def(t.Word(3))}
		return v
	}
	if t.Op() == spirv.OpTypePointer {
		t = p.Def(t.Word(3))
	}
	if spirv.IsArray(t) {
		t = p.Def(t.Word(2))
	}
	if t.Op() == spirv.OpTypeSampledImage {
		t = p.Def(t.Word(2))
	}
	switch {
	case t.Op() != spirv.OpTypeImage, t.Word(3) == spirv.DimSubpassData:
	case t.Word(3) == spirv.DimBuffer:
		v.class = classTexels
	case p.entry.Word(1) == spirv.ModelGLCompute:
	case spirv.IsStorageImage(t):
		v.class = classStorageImage
	default:
		v.class = classTexture
	}
	return v
}

// packedValue returns a value of a type whose descriptor is in a uvec4.
func (p *pass) packedValue(t spirv.Instruction, packed uint32) *value {
	d := &descriptor{packed: packed, computed: true, varies: p.anyNonUniform}
	if t.Op() == spirv.OpTypePointer {
		pointee := p.Def(t.Word(3))
		element := pointee.Word(2)
		ofBlocks := p.Has(element, spirv.DecorationBlock) || p.Has(element, spirv.DecorationBufferBlock)
		d.isArray = spirv.IsArray(pointee) && (!pointsIntoBuffer(t) || ofBlocks)
	}
	return p.wholeValue(t, d)
}

// needsNoCheck reports that the CPU has seen to all but the range of a buffer.
func (d *descriptor) needsNoCheck() bool {
	return d.variable != nil && (d.variable.Trusted || d.variable.Proved && !d.computed)
}

func (v *variable) ordinal() int { return int(v.tag >> variableBits) }

// length returns how many elements of an array may be named.
func (e *emitter) length(d *descriptor) uint32 {
	v := d.variable
	if v == nil {
		return e.part(d.packed, 2)
	}
	if !v.Variable {
		return e.number(v.length)
	}
	count := e.recordWord(v.ordinal(), e.number(RecordVariableCount))
	if v.length == v.Count {
		return count
	}
	return e.choose(e.test(spirv.OpULessThan, count, e.number(v.length)), count, e.number(v.length))
}

// pick follows an access chain to an element of an array, and returns the chain with a safe index.
func (e *emitter) pick(array *descriptor, chain spirv.Instruction) (*descriptor, spirv.Instruction) {
	index, v := chain.Word(4), array.variable
	d := &descriptor{variable: v, packed: array.packed, ofPacked: v == nil, computed: true}
	constant := e.Value(index)
	if constant != nil && v != nil && constant.Bits < uint64(v.length) && (!v.Variable || v.Proved) {
		d.computed, d.element = false, e.number(uint32(constant.Bits))
		d.safe = d.element
		return d, chain
	}
	d.varies = e.Has(index, spirv.DecorationNonUniform) || e.Has(chain.Word(2), spirv.DecorationNonUniform)
	d.element = e.unsigned(index)
	d.inside = e.test(spirv.OpULessThan, d.element, e.length(array))
	d.safe = e.choose(d.inside, d.element, e.number(0))
	if d.varies {
		e.Annotate(spirv.OpDecorate, d.safe, spirv.DecorationNonUniform)
	} else if e.FillIdleLanes {
		e.out, d.safe = e.AppendFromBusyLanes(e.out, e.uint, d.safe)
	}
	chain = slices.Clone(chain)
	chain[4] = d.safe
	return d, chain
}

// state reads the record of a descriptor that is not an array.
func (e *emitter) state(d *descriptor, c class) state {
	if d.variable == nil && !d.ofPacked {
		return state{e.part(d.packed, 0), e.part(d.packed, 1), e.part(d.packed, 2), e.part(d.packed, 3)}
	}
	s := state{element: d.element, extra: e.number(0)}
	var first uint32
	var read func(at uint32) uint32
	inside := d.inside
	if v := d.variable; v != nil {
		s.tag, first = e.number(v.tag), e.number(v.First)
		read = func(at uint32) uint32 { return e.recordWord(v.ordinal(), at) }
	} else {
		s.tag, first = e.part(d.packed, 0), e.part(d.packed, 1)
		read = func(at uint32) uint32 { return e.taggedWord(s.tag, at) }
	}
	if d.element == 0 {
		s.element = e.number(0) // With a variable count of 0, the record has one empty element.
	} else {
		first = e.arithmetic(spirv.OpIAdd, first, e.arithmetic(spirv.OpIMul, d.safe, e.number(ElementWords)))
	}
	s.word = read(first)
	switch c {
	case classTexels:
		s.extra = read(e.arithmetic(spirv.OpIAdd, first, e.number(1)))
	case classTexture, classStorageImage:
		flag := e.renderedFlag(read(e.arithmetic(spirv.OpIAdd, first, e.number(1))))
		rendered := e.arithmetic(spirv.OpBitwiseAnd, flag, e.number(trait.Rendered.Word(c == classStorageImage)))
		s.word = e.arithmetic(spirv.OpBitwiseOr, s.word, rendered)
	}
	if inside != 0 {
		s.word = e.choose(inside, s.word, e.number(0))
	}
	return s
}

// pack returns a uvec4 that stands for a value where the pass loses sight of it.
func (e *emitter) pack(id uint32) uint32 {
	v := e.values[id]
	switch {
	case v == nil:
		return e.null(e.uvec4) // It is undefined or null, which reads as empty.
	case v.main != v.sampler || v.texel != nil:
		e.fail("it passes on the result of an OpSampledImage or an OpImageTexelPointer")
		return 0
	case v.main.isArray && v.main.variable == nil:
		return v.main.packed
	case v.main.isArray:
		tag, first := e.number(v.main.variable.tag), e.number(v.main.variable.First)
		return e.op(spirv.OpCompositeConstruct, e.uvec4, tag, first, e.length(v.main), e.number(0))
	}
	s := e.state(v.main, v.class)
	if v.cursor != nil {
		if v.cursor.matrixStride != 0 {
			e.fail("it passes on a pointer into a matrix in a buffer")
		}
		s.extra = e.offset(v, s)
	}
	return e.op(spirv.OpCompositeConstruct, e.uvec4, s.tag, s.element, s.word, s.extra)
}
