package spirv

import (
	"bytes"
	"encoding/binary"
)

// Modes is an entry point's execution modes, each with its first operand if it has one.
type Modes map[uint32]uint32

// Has reports whether a mode is there.
func (m Modes) Has(mode uint32) bool {
	_, ok := m[mode]
	return ok
}

// First returns the first of some modes that is there, or zero.
func (m Modes) First(modes ...uint32) uint32 {
	for _, mode := range modes {
		if m.Has(mode) {
			return mode
		}
	}
	return 0
}

// Modes returns the execution modes of an entry point, and reports that the module has it.
func (m *Module) Modes(model uint32, name string) (Modes, bool) {
	modes, function := Modes{}, uint32(0)
	for _, in := range m.Instructions {
		switch {
		case in.Is(OpEntryPoint, 4) && in[1] == model && literalString(in[3:]) == name:
			function = in[2]
		case in.Is(OpExecutionMode, 4) && in[1] == function:
			modes[in[2]] = in[3]
		case in.Is(OpExecutionMode, 3) && in[1] == function:
			modes[in[2]] = 0
		}
	}
	return modes, function != 0
}

func literalString(words []uint32) string {
	var text []byte
	for _, word := range words {
		text = binary.LittleEndian.AppendUint32(text, word)
	}
	text, _, _ = bytes.Cut(text, []byte{0})
	return string(text)
}
