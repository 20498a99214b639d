package shaders_test

import (
	"encoding/binary"
	"math"
	"slices"
)

// These build modules word by word, for what no assembler would write.

// The ids that every module has.
const (
	uintType = iota + 1
	samplerType
	one
	mainFunction
)

func op(code uint32, operands ...uint32) []uint32 {
	return append([]uint32{uint32(len(operands)+1)<<16 | code}, operands...)
}

func function(id uint32, body ...[]uint32) []uint32 {
	return slices.Concat(op(54, uintType, id, 0, uintType), slices.Concat(body...), op(56))
}

// resource declares a variable at binding 0. Its pointer type takes the next id.
func resource(id, typ, class uint32) []uint32 {
	return slices.Concat(op(71, id, 33, 0), op(32, id+1, class, typ), op(59, id+1, id, class))
}

// module returns a compute shader with more instructions, and the largest id bound.
func module(instructions ...[]uint32) (code []byte) {
	for _, word := range slices.Concat(
		[]uint32{0x07230203, 0x00010000, 0, math.MaxUint32, 0},
		op(17, 1), op(14, 0, 1), op(15, 5, mainFunction, 'm'),
		op(21, uintType, 32, 0), op(26, samplerType), op(43, uintType, one, 1),
		slices.Concat(instructions...), function(mainFunction),
	) {
		code = binary.LittleEndian.AppendUint32(code, word)
	}
	return code
}

func withWord(code []byte, index int, word uint32) []byte {
	code = slices.Clone(code)
	binary.LittleEndian.PutUint32(code[4*index:], word)
	return code
}

// repeat joins the instructions for each id from first on.
func repeat(first, count uint32, instructions func(id uint32) []uint32) (words []uint32) {
	for i := range count {
		words = append(words, instructions(first+i)...)
	}
	return words
}
