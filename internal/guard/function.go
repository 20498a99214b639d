package guard

import (
	"slices"

	"github.com/scoria-vk/scoria/internal/spirv"
)

// function rewrites one function.
type function struct {
	emitter
	position
	ends map[uint32]uint32 // by a block's label, that of the last of the blocks that it has become
	phis []int             // the places in out of those that name the original labels
	// packedLater has the ids of the uvec4s that a block must end with, for the OpPhi instructions that follow it.
	packedLater map[uint32][]packing
}

type packing struct{ value, packed uint32 }

func (p *pass) rewriteFunction(original spirv.Function) []spirv.Instruction {
	f := &function{emitter: emitter{pass: p}, ends: map[uint32]uint32{}, packedLater: map[uint32][]packing{}}
	isLabel := func(in spirv.Instruction) bool { return in.Op() == spirv.OpLabel }
	body := slices.IndexFunc(original, isLabel)
	if body < 0 || len(original[0]) < 5 {
		p.fail("it calls a function that has no body")
		return nil
	}
	f.rewriteSignature(original[:body])
	shadows := f.shadowPhis(original)
	for rest := original[body : len(original)-1]; len(rest) > 0 && p.err == nil; {
		n := 1 + slices.IndexFunc(rest[1:], isLabel)
		if n == 0 {
			n = len(rest)
		}
		f.rewriteBlock(rest[:n], shadows)
		rest = rest[n:]
	}
	for _, at := range f.phis {
		phi := slices.Clone(f.out[at])
		for i := 4; i < len(phi); i += 2 {
			phi[i] = f.ends[phi[i]]
		}
		f.out[at] = phi
	}
	return append(f.out, original[len(original)-1])
}

// rewriteSignature adds a parameter for each that carries a descriptor.
func (f *function) rewriteSignature(signature []spirv.Instruction) {
	f.out = slices.Clone(signature)
	head, place := signature[0], 0
	for _, in := range signature {
		if in.Op() != spirv.OpFunctionParameter {
			continue
		}
		if t := f.Def(in.Word(1)); carries(t) {
			f.shadowed[head[2]] = append(f.shadowed[head[2]], place)
			f.values[in.Word(2)] = f.packedValue(t, f.op(spirv.OpFunctionParameter, f.uvec4))
		}
		place++
	}
	added := slices.Repeat([]uint32{f.uvec4}, len(f.shadowed[head[2]]))
	signatureType := head[4]
	if len(added) > 0 {
		signatureType = f.Type(spirv.OpTypeFunction, slices.Concat(f.Def(head[4]).From(2), added)...)
	}
	// It may now read and write memory, whatever its control mask said.
	const pureOrConst = 0x4 | 0x8
	f.out[0] = spirv.Make(spirv.OpFunction, head[1], head[2], head[3]&^pureOrConst, signatureType)
}

// shadowPhis returns an OpPhi of packed values for each OpPhi of descriptors, by the latter's id.
func (f *function) shadowPhis(original spirv.Function) map[uint32]spirv.Instruction {
	shadows := map[uint32]spirv.Instruction{}
	for _, in := range original {
		if !in.Is(spirv.OpPhi, 3) || !carries(f.Def(in[1])) {
			continue
		}
		shadow := slices.Clone(in)
		shadow[1], shadow[2] = f.uvec4, f.NewID()
		for i := 3; i+1 < len(in); i += 2 {
			shadow[i] = f.NewID()
			f.packedLater[in[i+1]] = append(f.packedLater[in[i+1]], packing{in[i], shadow[i]})
		}
		shadows[in[2]] = shadow
		f.values[in[2]] = f.packedValue(f.Def(in[1]), shadow[2])
	}
	return shadows
}

func endsBlock(op uint32) bool {
	return op >= spirv.OpLoopMerge && op <= spirv.OpUnreachable && op != spirv.OpLabel
}

func (f *function) rewriteBlock(block []spirv.Instruction, shadows map[uint32]spirv.Instruction) {
	label := block[0].Word(1)
	f.label(label)
	afterPhis, rest := len(f.out), block[1:]
	for ; len(rest) > 0 && !endsBlock(rest[0].Op()); rest = rest[1:] {
		if rest[0].Op() != spirv.OpPhi {
			f.rewrite(rest[0])
			continue
		}
		for _, phi := range [...]spirv.Instruction{rest[0], shadows[rest[0].Word(2)]} {
			if phi != nil {
				f.phis, f.out = append(f.phis, len(f.out)), append(f.out, phi)
			}
		}
		afterPhis = len(f.out)
	}
	for _, later := range f.packedLater[label] {
		f.put(spirv.OpCopyObject, f.uvec4, later.packed, f.pack(later.value))
	}
	f.ends[label] = f.block
	if f.block != label && len(rest) > 1 && rest[0].Is(spirv.OpLoopMerge, 4) {
		f.splitLoopHeader(label, afterPhis, rest[0], rest[1:])
		return
	}
	for _, in := range rest {
		f.rewrite(in)
	}
}

// splitLoopHeader ends a loop's first block, which now has branches in it, before them.
func (f *function) splitLoopHeader(label uint32, afterPhis int, merge spirv.Instruction, end []spirv.Instruction) {
	body := f.NewID()
	merge = slices.Clone(merge)
	if merge[2] == label {
		merge[2] = body // The loop was one block, and all of it now continues.
	}
	f.out = slices.Insert(f.out, afterPhis, merge, spirv.Make(spirv.OpBranch, body), spirv.Make(spirv.OpLabel, body))
	branch := end[0]
	leaves := func(target uint32) bool { return target == merge[1] || target == merge[2] || target == label }
	if branch.Op() != spirv.OpBranchConditional || leaves(branch.Word(2)) || leaves(branch.Word(3)) {
		f.out = append(f.out, end...)
		return
	}
	// Only a header may branch two ways into its loop, so this becomes one too.
	never := f.NewID()
	f.put(spirv.OpSelectionMerge, never, 0)
	f.out = append(f.out, end...)
	f.label(never)
	f.put(spirv.OpUnreachable)
}
