package spirv

import "slices"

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
		case in.Is(OpEntryPoint, 4) && in[1] == model && text(in[3:]) == name:
			function = in[2]
		case in.Is(OpExecutionMode, 4) && in[1] == function:
			modes[in[2]] = in[3]
		case in.Is(OpExecutionMode, 3) && in[1] == function:
			modes[in[2]] = 0
		}
	}
	return modes, function != 0
}

// HighestOutput returns the highest location at which an output variable of an entry point starts.
func (m *Module) HighestOutput(model uint32, name string) (highest uint32) {
	locations := m.decorated(DecorationLocation)
	var variables []uint32
	for _, in := range m.Instructions {
		switch {
		case in.Is(OpEntryPoint, 4) && in[1] == model && text(in[3:]) == name:
			variables = in[min(len(in), 4+len(name)/4):]
		case in.Is(OpVariable, 4) && in[3] == StorageOutput && slices.Contains(variables, in[2]):
			highest = max(highest, locations[in[2]])
		}
	}
	return highest
}
