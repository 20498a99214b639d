// Package spirv has the numbers of SPIR-V, reads and writes a module as a list
// of instructions, and holds the passes that rewrite one for a pipeline.
//
// https://registry.khronos.org/SPIR-V/specs/unified1/SPIRV.html
package spirv

import "slices"

const (
	// Magic is a module's first word.
	Magic = 0x07230203
	// HeaderWords is the length of what comes before the first instruction.
	HeaderWords = 5

	boundWord = 3 // of the header: every id is below it
)

// Instruction is all the words of one instruction. Word 0 holds its length and its opcode.
type Instruction []uint32

// Make returns an instruction.
func Make(op uint32, operands ...uint32) Instruction {
	length := uint32(1 + len(operands))
	return append(Instruction{length<<16 | op}, operands...)
}

// Op returns the opcode, or 0 for no instruction.
func (in Instruction) Op() uint32 { return in.Word(0) & 0xffff }

// Word returns a word, or 0, which is no id, if the instruction is too short. Modules are not known to be valid.
func (in Instruction) Word(i int) uint32 {
	if i < len(in) {
		return in[i]
	}
	return 0
}

// From returns the words from one on.
func (in Instruction) From(i int) []uint32 { return in[min(i, len(in)):] }

// String returns the literal string at the start of words, and the words after it.
func String(words []uint32) (string, []uint32) {
	var letters []byte
	for i, word := range words {
		for ; len(letters) < 4*(i+1); word >>= 8 {
			if byte(word) == 0 {
				return string(letters), words[i+1:]
			}
			letters = append(letters, byte(word))
		}
	}
	return string(letters), nil
}

func text(words []uint32) string {
	s, _ := String(words)
	return s
}

// Is reports whether the instruction has an opcode, and at least so many words.
func (in Instruction) Is(op uint32, words int) bool { return in.Op() == op && len(in) >= words }

// Module is a module that is being rewritten.
type Module struct {
	header       [HeaderWords]uint32
	Instructions []Instruction
}

// Read splits code that package shaders has accepted. The module takes the words over.
func Read(code []uint32) *Module {
	m := &Module{header: [HeaderWords]uint32(code)}
	for rest := code[HeaderWords:]; len(rest) > 0; {
		length := rest[0] >> 16
		m.Instructions = append(m.Instructions, rest[:length:length])
		rest = rest[length:]
	}
	return m
}

// Code returns the module's words.
func (m *Module) Code() []uint32 {
	code := slices.Clone(m.header[:])
	for _, in := range m.Instructions {
		code = append(code, in...)
	}
	return code
}

// NewID returns an id that nothing has.
func (m *Module) NewID() uint32 {
	m.header[boundWord]++
	return m.header[boundWord] - 1
}

// Place is a set and a binding.
type Place struct{ Set, Binding uint32 }

// places returns the place of each variable that has one, by id.
func (m *Module) places() map[uint32]Place {
	sets := m.decorated(DecorationDescriptorSet)
	places := map[uint32]Place{}
	for id, binding := range m.decorated(DecorationBinding) {
		places[id] = Place{sets[id], binding}
	}
	return places
}

// decorated returns the ids that have a decoration, each with its operand if there is one.
func (m *Module) decorated(decoration uint32) map[uint32]uint32 {
	operands := map[uint32]uint32{}
	for _, in := range m.Instructions {
		if in.Is(OpDecorate, 3) && in[2] == decoration {
			operands[in[1]] = in[len(in)-1]
		}
	}
	return operands
}

// insertBefore adds instructions ahead of the first that has an opcode, if any has.
func (m *Module) insertBefore(op uint32, added []Instruction) {
	at := slices.IndexFunc(m.Instructions, func(in Instruction) bool { return in.Op() == op })
	if at >= 0 {
		m.Instructions = slices.Insert(m.Instructions, at, added...)
	}
}

func (in Instruction) isAccessChain() bool {
	return in.Is(OpAccessChain, 4) || in.Is(OpInBoundsAccessChain, 4)
}
