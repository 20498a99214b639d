package guard

import (
	"math"
	"slices"

	"github.com/scoria-vk/scoria/internal/spirv"
)

// widened returns a type that an OpPhi may have for a value of another, and the conversion
// between them, if they differ.
// A module that has 8 or 16 bits only for storage may do nothing with such a value but convert it.
func (p *pass) widened(typ uint32) (wide, convert uint32) {
	t := p.Def(typ)
	scalar := t
	for range 2 {
		if scalar.Op() == spirv.OpTypeVector || scalar.Op() == spirv.OpTypeMatrix {
			scalar = p.Def(scalar.Word(2))
		}
	}
	switch op, width := scalar.Op(), scalar.Word(2); {
	case op == spirv.OpTypeFloat && width == 16 && !p.Declares(spirv.CapabilityFloat16):
		wide, convert = p.Type(spirv.OpTypeFloat, 32), spirv.OpFConvert
	case op == spirv.OpTypeInt && width == 16 && !p.Declares(spirv.CapabilityInt16),
		op == spirv.OpTypeInt && width == 8 && !p.Declares(spirv.CapabilityInt8):
		wide, convert = p.uint, spirv.OpSConvert
	case op == spirv.OpTypePointer: // SwiftShader crashes on an OpPhi of addresses.
		return p.Type(spirv.OpTypeVector, p.uint, 2), spirv.OpBitcast
	default:
		return typ, 0
	}
	switch t.Op() {
	case spirv.OpTypeVector:
		wide = p.Type(spirv.OpTypeVector, wide, t.Word(3))
	case spirv.OpTypeMatrix:
		p.fail("it loads a 16-bit matrix, without the capability Float16")
	}
	return wide, convert
}

// maxStandInParts bounds the code for a value that has addresses in it.
const maxStandInParts = 1024

// zeros returns a value of all zeros.
func (e *emitter) zeros(typ uint32) uint32 {
	budget := maxStandInParts
	return e.zerosWithin(e.Def(typ), &budget)
}

// zerosWithin builds up a value that has addresses in it, for which there is no null constant.
func (e *emitter) zerosWithin(t spirv.Instruction, budget *int) uint32 {
	if !e.holdsAddresses(t, 0) {
		return e.null(t.Word(1))
	}
	*budget--
	length := e.Value(t.Word(3))
	switch {
	case t.Op() == spirv.OpTypePointer:
		return e.op(spirv.OpBitcast, t.Word(1), e.null(e.Type(spirv.OpTypeVector, e.uint, 2)))
	case t.Op() == spirv.OpTypeStruct && *budget > 0:
		var parts []uint32
		for _, member := range t.From(2) {
			parts = append(parts, e.zerosWithin(e.Def(member), budget))
		}
		return e.op(spirv.OpCompositeConstruct, t.Word(1), parts...)
	case t.Op() == spirv.OpTypeArray && *budget > 0 && length != nil && length.Bits <= maxStandInParts:
		element := e.zerosWithin(e.Def(t.Word(2)), budget)
		return e.op(spirv.OpCompositeConstruct, t.Word(1), slices.Repeat([]uint32{element}, int(length.Bits))...)
	}
	e.fail("it loads more than %d addresses from a buffer at once", maxStandInParts)
	return 0
}

func (p *pass) holdsAddresses(t spirv.Instruction, depth int) bool {
	holds, known := p.addressed[t.Word(1)]
	if known || depth > maxNesting {
		return holds
	}
	p.addressed[t.Word(1)] = false
	switch t.Op() {
	case spirv.OpTypePointer:
		holds = true
	case spirv.OpTypeArray:
		holds = p.holdsAddresses(p.Def(t.Word(2)), depth+1)
	case spirv.OpTypeStruct:
		holds = slices.ContainsFunc(t.From(2), func(member uint32) bool {
			return p.holdsAddresses(p.Def(member), depth+1)
		})
	}
	p.addressed[t.Word(1)] = holds
	return holds
}

// magenta returns what an instruction would give if its texture were all magenta, where that is a colour.
func (e *emitter) magenta(in spirv.Instruction, a spirv.ImageAccess, typ uint32) uint32 {
	t, n := e.Def(typ), spirv.Components(e.Def(typ))
	scalar := t
	if n > 1 {
		scalar = e.Def(t.Word(2))
	}
	isColor := !a.Compares && !a.Depth && a.Dim != spirv.DimBuffer &&
		a.Action != spirv.ActionQuery && a.Action != spirv.ActionAtomic
	if !isColor || scalar.Op() != spirv.OpTypeFloat || n > 4 {
		return e.zeros(typ)
	}
	const halfOne = 0x3c00
	bits := math.Float32bits(1)
	if scalar.Word(2) == 16 {
		bits = halfOne
	}
	one := e.Constant(spirv.OpConstant, scalar.Word(1), bits)
	parts := []uint32{one, e.null(scalar.Word(1)), one, one}
	if component := e.Value(in.Word(5)); a.Action == spirv.ActionGather && component != nil {
		parts = slices.Repeat(parts[component.Bits%4:][:1], 4)
	}
	if n <= 1 {
		return parts[0]
	}
	return e.Constant(spirv.OpConstantComposite, typ, parts[:n]...)
}
