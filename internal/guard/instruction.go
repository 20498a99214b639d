package guard

import (
	"slices"
	"strings"

	"github.com/scoria-vk/scoria/internal/spirv"
)

// firstExtensionOp is where the opcodes start that we cannot know all of.
const firstExtensionOp = 4096

// rewrite writes out one instruction, with whatever it needs.
func (f *function) rewrite(in spirv.Instruction) {
	op := in.Op()
	if f.follow(in) {
		return
	}
	if t := f.Def(in.Word(1)); f.Result(in) != 0 && carries(t) && op != spirv.OpUndef {
		f.refuse(in)
		return
	}
	switch {
	case op == spirv.OpLoad && f.inBuffer(in.Word(3)), isAtomic(op) && f.inBuffer(in.Word(atomicPointerWord(op))):
		f.guardBuffer(in, in.Word(atomicPointerWord(op)))
	case isAtomic(op) && f.values[in.Word(atomicPointerWord(op))] != nil:
		texel := f.values[in.Word(atomicPointerWord(op))]
		f.guardImage(in, texel, texel.texel)
	case op == spirv.OpStore && f.values[in.Word(2)] != nil:
		f.refuse(in)
	case op == spirv.OpStore && f.inBuffer(in.Word(1)):
		f.guardBuffer(in, in.Word(1))
	case op == spirv.OpCopyMemory && (f.inBuffer(in.Word(1)) || f.inBuffer(in.Word(2))):
		f.rewriteCopy(in)
	case op == spirv.OpArrayLength && f.inBuffer(in.Word(3)):
		f.guardPresence(in, f.values[in.Word(3)].main)
	case spirv.DescribeImageOp(op).Action != spirv.ActionNone:
		f.guardImage(in, f.values[in.Word(spirv.DescribeImageOp(op).ImageWord)], in)
	case op == spirv.OpFunctionCall:
		f.rewriteCall(in)
	case op == spirv.OpExtInst:
		f.rewriteExtended(in)
	case f.isRayQuery(in):
		f.guardRayQuery(in)
	default:
		f.passOn(in)
	}
}

// passOn writes an instruction that needs no check.
func (f *function) passOn(in spirv.Instruction) {
	switch op := in.Op(); op {
	case spirv.OpLine:
		f.position = position{file: f.text(in.Word(1)), line: in.Word(2)}
	case spirv.OpKill, spirv.OpTerminateInvocation, spirv.OpDemoteToHelperInvocation, spirv.OpEmitMeshTasksEXT:
		f.callReport() // No write counts after these.
	case spirv.OpCopyMemory, spirv.OpCopyMemorySized, spirv.OpCompositeConstruct, spirv.OpConvertPtrToU, spirv.OpBitcast:
		f.refuseDescriptors(in, beforeLiterals(in))
	default:
		if op >= firstExtensionOp {
			f.refuseDescriptors(in, beforeLiterals(in))
		}
	}
	f.out = append(f.out, in)
}

// beforeLiterals returns an instruction's operands, less any that we know to be numbers which could pass for ids.
func beforeLiterals(in spirv.Instruction) []uint32 {
	operands := in.From(1)
	switch in.Op() {
	case spirv.OpCopyMemory, spirv.OpCopyMemorySized, spirv.OpCooperativeMatrixStoreKHR, spirv.OpCooperativeMatrixStoreNV:
		return operands[:min(len(operands), 2)]
	case spirv.OpCooperativeMatrixLoadKHR, spirv.OpCooperativeMatrixLoadNV:
		return operands[:min(len(operands), 3)]
	}
	return operands
}

func (f *function) refuseDescriptors(in spirv.Instruction, operands []uint32) {
	if slices.ContainsFunc(operands, func(id uint32) bool { return f.values[id] != nil }) {
		f.refuse(in)
	}
}

func (f *function) refuse(in spirv.Instruction) {
	switch op := in.Op(); op {
	case spirv.OpStore, spirv.OpLoad, spirv.OpCopyMemory:
		f.fail("%sit keeps a descriptor, or a pointer into one, in a variable", f.position)
	case spirv.OpFunctionCall:
		f.fail("%sa function returns a descriptor, or a pointer into one", f.position)
	case spirv.OpPtrAccessChain, spirv.OpInBoundsPtrAccessChain:
		f.fail("%sit steps through a buffer with OpPtrAccessChain", f.position)
	case spirv.OpCooperativeMatrixLoadKHR, spirv.OpCooperativeMatrixStoreKHR,
		spirv.OpCooperativeMatrixLoadNV, spirv.OpCooperativeMatrixStoreNV:
		f.fail("%sit loads or stores a cooperative matrix through a descriptor", f.position)
	default:
		f.fail("%sit uses a descriptor in the instruction with opcode %d", f.position, op)
	}
}

// follow takes an instruction that makes one descriptor value from others, and reports that it was one.
func (f *function) follow(in spirv.Instruction) bool {
	id, from := in.Word(2), f.values[in.Word(3)]
	switch op := in.Op(); {
	case op == spirv.OpSelect && len(in) == 6 && carries(f.Def(in[1])):
		all := f.op(spirv.OpCompositeConstruct, f.Type(spirv.OpTypeVector, f.bool, 4), in[3], in[3], in[3], in[3])
		f.values[id] = f.packedValue(f.Def(in[1]), f.op(spirv.OpSelect, f.uvec4, all, f.pack(in[4]), f.pack(in[5])))
	case from == nil:
		return false
	case op == spirv.OpLoad && from.cursor == nil && !from.main.isArray, op == spirv.OpCopyObject:
		f.values[id] = from
	case op == spirv.OpImage:
		in = f.withFreshSampledImage(in, 3)
		f.values[id] = &value{class: from.class, main: from.main, sampler: from.main}
	case op == spirv.OpSampledImage && f.values[in.Word(4)] != nil:
		f.values[id] = &value{class: from.class, main: from.main, sampler: f.values[in[4]].sampler}
	case op == spirv.OpImageTexelPointer:
		f.values[id] = &value{class: from.class, main: from.main, sampler: from.main, texel: in}
	case op == spirv.OpAccessChain, op == spirv.OpInBoundsAccessChain:
		f.values[id], in = f.followChain(*from, in)
	default:
		return false
	}
	f.out = append(f.out, in)
	return true
}

func (f *function) followChain(v value, chain spirv.Instruction) (*value, spirv.Instruction) {
	indices := chain.From(4)
	if v.main.isArray && len(indices) > 0 {
		element := f.Def(f.Pointee(chain[3]).Word(2))
		if spirv.IsArray(element) {
			f.fail("%sit has an array of arrays of descriptors", f.position)
		}
		v.main, chain = f.pick(v.main, chain)
		v.sampler, indices = v.main, indices[1:]
		if v.cursor != nil {
			v.cursor = &cursor{typ: element}
		}
	}
	if v.cursor != nil {
		v.cursor = f.advance(*v.cursor, indices)
	}
	return &v, chain
}

// withFreshSampledImage repeats the OpSampledImage behind an operand, which must be in the block that uses it.
func (f *function) withFreshSampledImage(in spirv.Instruction, word int) spirv.Instruction {
	made := f.Def(in.Word(word))
	if !made.Is(spirv.OpSampledImage, 5) {
		return in
	}
	fresh := slices.Clone(in)
	fresh[word] = f.op(spirv.OpSampledImage, made[1], made[3], made[4])
	f.copyDecorations(fresh[word], made[2])
	return fresh
}

func (f *function) inBuffer(id uint32) bool { return f.values[id] != nil && f.values[id].cursor != nil }

func isAtomic(op uint32) bool {
	return op >= spirv.OpAtomicLoad && op <= spirv.OpAtomicXor ||
		op == spirv.OpAtomicFMinEXT || op == spirv.OpAtomicFMaxEXT || op == spirv.OpAtomicFAddEXT
}

// atomicPointerWord holds for OpLoad too.
func atomicPointerWord(op uint32) int {
	if op == spirv.OpAtomicStore {
		return 1
	}
	return 3
}

// rewriteCopy makes a load and a store of an OpCopyMemory, so that each end has its own check.
func (f *function) rewriteCopy(in spirv.Instruction) {
	if len(in) > 3 && in[3]&^spirv.MemoryAccessAligned != 0 {
		f.fail("%sit has an OpCopyMemory with memory operands", f.position)
	}
	loaded, aligned := f.NewID(), in.From(3)
	aligned = aligned[:min(len(aligned), 2)]
	f.rewrite(extend(spirv.Make(spirv.OpLoad, f.Pointee(in.Word(2)).Word(1), loaded, in.Word(2)), aligned...))
	f.rewrite(extend(spirv.Make(spirv.OpStore, in.Word(1), loaded), aligned...))
}

func (f *function) rewriteCall(in spirv.Instruction) {
	var packed []uint32
	for _, place := range f.shadowed[in.Word(3)] {
		packed = append(packed, f.pack(in.Word(4+place)))
	}
	f.out = append(f.out, extend(in, packed...))
}

// rewriteExtended takes the positions from debug information, and checks the few functions
// that write through a pointer.
func (f *function) rewriteExtended(in spirv.Instruction) {
	const debugLine = 103
	set, _ := spirv.String(f.Def(in.Word(3)).From(2))
	operands := in.From(5)
	switch pointer := slices.IndexFunc(operands, f.inBuffer); {
	case strings.HasPrefix(set, "NonSemantic.") || strings.Contains(set, "DebugInfo"):
		line := f.Value(in.Word(6))
		if strings.HasPrefix(set, "NonSemantic.Shader.DebugInfo") && in.Word(4) == debugLine && line != nil {
			f.position = position{file: f.text(f.Def(in.Word(5)).Word(5)), line: uint32(line.Bits)}
		}
	case pointer >= 0:
		f.guardBuffer(in, operands[pointer])
		return
	default:
		f.refuseDescriptors(in, operands)
	}
	f.out = append(f.out, in)
}

// text returns an OpString. It is kept, since every line of a file names the same.
func (p *pass) text(id uint32) string {
	if _, known := p.texts[id]; !known {
		p.texts[id], _ = spirv.String(p.Def(id).From(2))
	}
	return p.texts[id]
}
