// Package spirvedit changes SPIR-V that package shaders has accepted.
package spirvedit

import "iter"

const headerWords = 5

const (
	opStore, opAccessChain, opInBoundsAccessChain = 62, 65, 66
	opDecorate, opCopyObject, opSampledImage      = 71, 83, 86
	opAtomicCompareExchange, opAtomicOr           = 230, 241
)

// instructions yields each opcode and all the words of its instruction.
func instructions(code []uint32) iter.Seq2[uint32, []uint32] {
	return func(yield func(uint32, []uint32) bool) {
		for rest := code[headerWords:]; len(rest) > 0 && yield(rest[0]&0xffff, rest[:rest[0]>>16]); {
			rest = rest[rest[0]>>16:]
		}
	}
}

// FoldSampledImageCopies makes each copy of a sampled image a sampled image in
// its own right, which means the same. glslang writes such a copy for
// nonuniformEXT(sampler2D(…)), and SwiftShader loses the decoration through it.
func FoldSampledImageCopies(code []uint32) []uint32 {
	out, made := append(make([]uint32, 0, len(code)), code[:headerWords]...), map[uint32][]uint32{}
	for op, w := range instructions(code) {
		if op == opSampledImage && len(w) == 5 {
			made[w[2]] = w
		} else if op == opCopyObject && len(w) == 4 && made[w[3]] != nil {
			w = []uint32{5<<16 | opSampledImage, w[1], w[2], made[w[3]][3], made[w[3]][4]}
		}
		out = append(out, w...)
	}
	return out
}
