package spirv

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

// Modes returns the execution modes of an entry point.
func (m *Module) Modes(entry Instruction) Modes {
	modes := Modes{}
	for _, in := range m.Instructions {
		if in.Is(OpExecutionMode, 3) && in[1] == entry.Word(2) {
			modes[in[2]] = in.Word(3)
		}
	}
	return modes
}
