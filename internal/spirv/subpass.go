package spirv

import (
	"maps"
	"slices"
)

// DecorationInputAttachmentIndex says which attachment a variable reads.
const DecorationInputAttachmentIndex = 43

// SubpassInput is a variable that reads input attachments.
type SubpassInput struct {
	ID uint32
	// It takes Count indices from First on. One without an index reads depth or stencil, and has a Count of 0.
	First, Count uint64
	// Last is the highest index that it is known to read. Only the running shader knows a computed one.
	Last uint64
}

// SubpassInputs returns those that an entry point uses.
func (x *Index) SubpassInputs(entry Instruction) (inputs []SubpassInput) {
	uses := x.usesOfGlobals(entry)
	for _, id := range slices.Sorted(maps.Keys(uses)) {
		typ, count := x.Pointee(id), uint64(1)
		if typ.Op() == OpTypeArray || typ.Op() == OpTypeRuntimeArray {
			typ, count = x.Def(typ.Word(2)), x.arrayLength(typ)
		}
		if typ.Op() != OpTypeImage || typ.Word(3) != DimSubpassData {
			continue
		}
		first, ok := x.Decoration(id, DecorationInputAttachmentIndex)
		if !ok {
			count = 0
		}
		input := SubpassInput{ID: id, First: uint64(first), Count: count, Last: uint64(first)}
		for _, use := range uses[id] {
			if element := x.Value(use.indices[0]); element != nil && element.Bits < count {
				input.Last = max(input.Last, input.First+element.Bits)
			}
		}
		inputs = append(inputs, input)
	}
	return inputs
}
