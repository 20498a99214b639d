package guard

import "github.com/scoria-vk/scoria/internal/spirv"

// hidden is the variables that the pass adds. Each is declared when it is first needed.
type hidden struct {
	numbers      []uint32 // of the hidden binding, by the set's ordinal
	buffers      map[hiddenBuffer]uint32
	notes, count uint32
	report       uint32 // the function
	reportCalled bool
}

type hiddenBuffer struct {
	ordinal  int
	writable bool
}

func (p *pass) newVariable(class, typ uint32, initializer ...uint32) uint32 {
	id := p.NewGlobal(spirv.OpVariable, p.pointerTo(class, typ), append([]uint32{class}, initializer...)...)
	p.added = append(p.added, id)
	return id
}

// hiddenBinding returns a variable for a set's two buffers, as arrays of words.
func (p *pass) hiddenBinding(b hiddenBuffer) uint32 {
	if id := p.hidden.buffers[b]; id != 0 {
		return id
	}
	if !p.AtLeast(3) {
		p.Need(spirv.OpExtension, spirv.Literal("SPV_KHR_storage_buffer_storage_class")...)
	}
	words := p.NewType(spirv.OpTypeRuntimeArray, p.uint)
	block := p.NewType(spirv.OpTypeStruct, words)
	id := p.newVariable(spirv.StorageStorageBuffer, p.NewType(spirv.OpTypeArray, block, p.number(HiddenDescriptors)))
	p.Annotate(spirv.OpDecorate, words, spirv.DecorationArrayStride, 4)
	p.Annotate(spirv.OpDecorate, block, spirv.DecorationBlock)
	p.Annotate(spirv.OpMemberDecorate, block, 0, spirv.DecorationOffset, 0)
	p.Annotate(spirv.OpDecorate, id, spirv.DecorationDescriptorSet, p.sets[b.ordinal])
	p.Annotate(spirv.OpDecorate, id, spirv.DecorationBinding, p.hidden.numbers[b.ordinal])
	if !b.writable {
		p.Annotate(spirv.OpMemberDecorate, block, 0, spirv.DecorationNonWritable)
	}
	if p.hidden.buffers == nil {
		p.hidden.buffers = map[hiddenBuffer]uint32{}
	}
	p.hidden.buffers[b] = id
	return id
}

func (e *emitter) wordPointer(b hiddenBuffer, element, at uint32) uint32 {
	pointer := e.pointerTo(spirv.StorageStorageBuffer, e.uint)
	return e.op(spirv.OpAccessChain, pointer, e.hiddenBinding(b), e.number(element), e.number(0), at)
}

// recordWord reads a word of the record of a set, which is given by its ordinal.
func (e *emitter) recordWord(ordinal int, at uint32) uint32 {
	return e.arithmetic(spirv.OpLoad, e.wordPointer(hiddenBuffer{ordinal: ordinal}, RecordElement, at))
}

// taggedWord is recordWord for the set of a tag that only the running shader knows.
func (e *emitter) taggedWord(tag, at uint32) uint32 {
	shifted := e.arithmetic(spirv.OpShiftRightLogical, tag, e.number(variableBits))
	ordinal, word := e.arithmetic(spirv.OpBitwiseAnd, shifted, e.number(maxSets-1)), e.number(0)
	for i := range e.sets {
		isIt := e.test(spirv.OpIEqual, ordinal, e.number(uint32(i)))
		word = e.choose(isIt, e.recordWord(i, e.choose(isIt, at, e.number(0))), word)
	}
	return word
}

// renderedFlag reads a texture's flag, which is all ones or zero.
func (e *emitter) renderedFlag(place uint32) uint32 {
	at := e.arithmetic(spirv.OpIAdd, place, e.number(FirstRendered))
	return e.arithmetic(spirv.OpLoad, e.wordPointer(hiddenBuffer{}, SharedElement, at))
}
