package guard

import (
	"slices"

	"github.com/scoria-vk/scoria/internal/spirv"
)

// noteCount returns the variable that counts an invocation's bad accesses.
func (p *pass) noteCount() uint32 {
	if p.hidden.count == 0 {
		p.hidden.count = p.newVariable(spirv.StoragePrivate, p.uint, p.number(0))
		p.hidden.notes = p.newVariable(spirv.StoragePrivate, p.NewType(spirv.OpTypeArray, p.uvec4, p.number(maxNotes+1)))
	}
	return p.hidden.count
}

// notePointer has a spare note for all the places past the last.
func (e *emitter) notePointer(place uint32) uint32 {
	place = e.choose(e.test(spirv.OpULessThan, place, e.number(maxNotes)), place, e.number(maxNotes))
	return e.op(spirv.OpAccessChain, e.pointerTo(spirv.StoragePrivate, e.uvec4), e.hidden.notes, place)
}

func (e *emitter) callReport() {
	e.hidden.reportCalled = true
	e.op(spirv.OpFunctionCall, e.Type(spirv.OpTypeVoid), e.hidden.report)
}

// reportingFunctions returns the function that the shader is to start at, and the instructions of the new ones.
func (p *pass) reportingFunctions() (start uint32, functions []spirv.Instruction) {
	e, start := &emitter{pass: p}, p.entry.Word(2)
	if len(p.sites) > 0 {
		main := start
		start = p.NewID()
		e.procedure(start, func() {
			e.op(spirv.OpFunctionCall, e.Type(spirv.OpTypeVoid), main)
			e.callReport()
		})
	}
	if p.hidden.reportCalled {
		e.procedure(p.hidden.report, func() {
			if len(p.sites) > 0 {
				e.reportNotes()
			}
		})
	}
	return start, e.out
}

func (e *emitter) procedure(id uint32, body func()) {
	void := e.Type(spirv.OpTypeVoid)
	e.put(spirv.OpFunction, void, id, 0, e.Type(spirv.OpTypeFunction, void))
	e.label(e.NewID())
	body()
	e.put(spirv.OpReturn)
	e.put(spirv.OpFunctionEnd)
}

// reportNotes writes a loop that tries each note at up to reportProbes places of the shared table.
// It counts tries, and moves to the next multiple when a note is settled, so that it ends whatever the atomics give.
func (e *emitter) reportNotes() {
	count := e.arithmetic(spirv.OpLoad, e.noteCount())
	overflowed := e.test(spirv.OpUGreaterThan, count, e.number(maxNotes))
	tries := e.arithmetic(spirv.OpIMul, e.choose(overflowed, e.number(maxNotes), count), e.number(reportProbes))
	before, header, body, again, end := e.block, e.NewID(), e.NewID(), e.NewID(), e.NewID()
	next := e.NewID()
	e.put(spirv.OpBranch, header)

	e.label(header)
	try := e.arithmetic(spirv.OpPhi, e.number(0), before, next, again)
	remains := e.test(spirv.OpULessThan, try, tries)
	const dontUnroll = 2
	e.put(spirv.OpLoopMerge, end, again, dontUnroll)
	e.put(spirv.OpBranchConditional, remains, body, end)

	e.label(body)
	settled := e.tryNote(try, overflowed)
	e.put(spirv.OpBranch, again)

	e.label(again)
	skipped := e.choose(settled, e.arithmetic(spirv.OpBitwiseOr, try, e.number(reportProbes-1)), try)
	e.put(spirv.OpIAdd, e.uint, next, skipped, e.number(1))
	e.put(spirv.OpBranch, header)
	e.label(end)
}

// tryNote returns whether the note is now in the table. The invocation that claims a place fills it in.
func (e *emitter) tryNote(try, overflowed uint32) (settled uint32) {
	note := e.op(spirv.OpLoad, e.uvec4, e.notePointer(e.arithmetic(spirv.OpUDiv, try, e.number(reportProbes))))
	words := [...]uint32{
		reportShader: e.number(e.ID), reportTag: e.part(note, 0), reportElement: e.part(note, 1),
		reportWord: e.part(note, 2), reportOffset: e.part(note, 3),
	}
	words[reportRecord] = e.taggedWord(words[reportTag], e.number(RecordID))
	key := e.hash(words[reportShader:reportOffset]) // Offsets past one end are one fault.
	probe := e.arithmetic(spirv.OpBitwiseAnd, try, e.number(reportProbes-1))
	home := e.arithmetic(spirv.OpShiftRightLogical, key, e.number(32-slotBits))
	slot := e.arithmetic(spirv.OpBitwiseAnd, e.arithmetic(spirv.OpIAdd, home, probe), e.number(reportSlots-1))
	first := e.arithmetic(spirv.OpIMul, slot, e.number(reportWords))
	pointer := func(at uint32) uint32 { return e.wordPointer(hiddenBuffer{writable: true}, SharedElement, at) }
	field := func(i uint32) uint32 { return pointer(e.arithmetic(spirv.OpIAdd, first, e.number(firstReport+i))) }

	scope, relaxed := e.number(e.widestScope()), e.number(0)
	held := e.arithmetic(spirv.OpAtomicCompareExchange, field(reportKey), scope, relaxed, relaxed, key, e.number(0))
	claimed := e.test(spirv.OpIEqual, held, e.number(0))
	e.when(claimed, func() {
		for i := uint32(reportShader); i <= reportOffset; i++ {
			e.put(spirv.OpStore, field(i), words[i])
		}
	})
	settled = e.test(spirv.OpLogicalOr, claimed, e.test(spirv.OpIEqual, held, key))
	noRoom := e.and(e.test(spirv.OpLogicalNot, settled), e.test(spirv.OpIEqual, probe, e.number(reportProbes-1)))
	e.when(e.test(spirv.OpLogicalOr, noRoom, overflowed), func() {
		e.arithmetic(spirv.OpAtomicOr, pointer(e.number(flagsWord)), scope, relaxed, e.number(1))
	})
	return settled
}

// hash is never zero.
func (e *emitter) hash(words []uint32) uint32 {
	const goldenRatio = 0x9e3779b1
	key := e.number(goldenRatio)
	for _, word := range words {
		key = e.arithmetic(spirv.OpBitwiseXor, key, e.arithmetic(spirv.OpShiftRightLogical, key, e.number(15)))
		key = e.arithmetic(spirv.OpIMul, e.arithmetic(spirv.OpIAdd, key, word), e.number(goldenRatio))
	}
	return e.arithmetic(spirv.OpBitwiseOr, key, e.number(1))
}

// widestScope is the device, unless the module's memory model would need a feature for that.
func (p *pass) widestScope() uint32 {
	const device, queueFamily, vulkanModel = 1, 5, 3
	isVulkanModel := func(in spirv.Instruction) bool {
		return in.Op() == spirv.OpMemoryModel && in.Word(2) == vulkanModel
	}
	if slices.ContainsFunc(p.Instructions, isVulkanModel) {
		return queueFamily
	}
	return device
}
