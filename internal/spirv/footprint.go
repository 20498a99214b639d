package spirv

import "slices"

// StorageTaskPayloadWorkgroupEXT is what a task shader hands to its mesh shaders.
const StorageTaskPayloadWorkgroupEXT = 5402

// maxFootprint is more bytes than any device has for a workgroup. Sizes stop there, so that they do not overflow.
const maxFootprint = 1 << 31

// Footprint is the bytes that the variables of a workgroup take, if its entry point uses them.
// The driver chooses the padding of those without a layout, so none is counted.
type Footprint struct{ Shared, Payload uint64 }

// AlwaysUsesPayload reports that an entry point names its payload before it has taken any branch.
func (x *Index) AlwaysUsesPayload(entry Instruction) bool {
	functions := x.Reached(entry)
	if len(functions) == 0 {
		return false
	}
	isPayload := func(id uint32) bool {
		return x.isGlobalVariable(id) && x.Def(id).Word(3) == StorageTaskPayloadWorkgroupEXT
	}
	for _, in := range functions[len(functions)-1] {
		if slices.ContainsFunc(in.possiblePointers(), isPayload) {
			return true
		}
		if in.Op() >= OpBranch && in.Op() <= OpUnreachable {
			break
		}
	}
	return false
}

// Footprint measures a compute, task or mesh shader.
func (x *Index) Footprint(entry Instruction) (f Footprint) {
	sizes := x.typeSizes()
	var largestBlock uint64 // blocks lie on top of one another
	for id := range x.usesOfGlobals(entry) {
		variable, typ := x.Def(id), x.Pointee(id).Word(1)
		if variable.Op() == OpUntypedVariableKHR {
			typ = variable.Word(4)
		}
		switch storage := variable.Word(3); {
		case storage == StorageTaskPayloadWorkgroupEXT:
			f.Payload += sizes[typ].bytes
		case storage == StorageWorkgroup && x.Has(typ, DecorationBlock):
			largestBlock = max(largestBlock, sizes[typ].bytes)
		case storage == StorageWorkgroup:
			f.Shared += sizes[typ].bytes
		}
	}
	f.Shared += largestBlock
	return f
}

type typeSize struct {
	bytes  uint64
	matrix Instruction // that it is, or is an array of
}

// typeSizes returns where each type ends. Only a Block's layout counts; other types are packed.
func (x *Index) typeSizes() map[uint32]typeSize {
	packed, laidOut := map[uint32]typeSize{}, map[uint32]typeSize{}
	for _, in := range x.Instructions {
		if in.Op() < OpTypeBool || in.Op() > OpTypePointer {
			continue
		}
		id := in.Word(1)
		packed[id], laidOut[id] = x.sizeOfType(in, packed, false), x.sizeOfType(in, laidOut, true)
		if x.Has(id, DecorationBlock) {
			packed[id] = laidOut[id]
		}
	}
	return packed
}

func (x *Index) sizeOfType(typ Instruction, earlier map[uint32]typeSize, laidOut bool) (size typeSize) {
	id, element := typ.Word(1), earlier[typ.Word(2)]
	switch typ.Op() {
	case OpTypeBool:
		size.bytes = 4
	case OpTypeInt, OpTypeFloat:
		size.bytes = uint64(typ.Word(2) / 8)
	case OpTypePointer:
		size.bytes = 8
	case OpTypeVector:
		size.bytes = element.bytes * uint64(typ.Word(3))
	case OpTypeMatrix:
		size = typeSize{element.bytes * uint64(typ.Word(3)), typ}
	case OpTypeArray:
		stride := element.bytes
		if declared, ok := x.Decoration(id, DecorationArrayStride); ok && laidOut {
			stride = min(uint64(declared), maxFootprint)
		}
		size = typeSize{(max(x.arrayLength(typ), 1)-1)*stride + element.bytes, element.matrix}
	case OpTypeStruct:
		for i, member := range typ.From(2) {
			if offset, ok := x.MemberDecoration(id, uint32(i), DecorationOffset); ok && laidOut {
				gaps := x.matrixGaps(id, uint32(i), earlier[member].matrix)
				size.bytes = max(size.bytes, uint64(offset)+earlier[member].bytes+gaps)
			} else {
				size.bytes += earlier[member].bytes
			}
		}
	}
	size.bytes = min(size.bytes, maxFootprint)
	return size
}

// matrixGaps returns the bytes between the columns, or the rows, of a member's matrix.
func (x *Index) matrixGaps(structType, member uint32, matrix Instruction) uint64 {
	column := x.Def(matrix.Word(2))
	lines, length := min(matrix.Word(3), maxComponents), min(column.Word(3), maxComponents)
	if _, ok := x.MemberDecoration(structType, member, DecorationRowMajor); ok {
		lines, length = length, lines
	}
	stride, _ := x.MemberDecoration(structType, member, DecorationMatrixStride)
	line := uint64(length) * uint64(x.Def(column.Word(2)).Word(2)/8)
	return uint64(max(lines, 1)-1) * (max(uint64(stride), line) - line)
}

// EmptyArray returns an array type whose length is specialized to less than 1, or nil.
func (x *Index) EmptyArray() Instruction {
	for _, in := range x.Instructions {
		if in.Op() != OpTypeArray {
			continue
		}
		length, signed := x.Value(in.Word(3)), x.TypeOf(in.Word(3)).Word(3) != 0
		if length != nil && length.Parts == nil && (length.Bits == 0 || signed && length.signed() < 0) {
			return in
		}
	}
	return nil
}
