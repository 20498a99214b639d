package spirv

import "slices"

// DrawParameters is a set of the built-in inputs that come with the capability of that name.
type DrawParameters uint8

// The draw parameters, in the order of their built-ins.
const (
	BaseVertex DrawParameters = 1 << iota
	BaseInstance
	DrawIndex
)

// drawParameterPointers returns the variables of the draw parameters, and the copies of those pointers.
func (m *Module) drawParameterPointers() map[uint32]DrawParameters {
	pointers := map[uint32]DrawParameters{}
	for _, in := range m.Instructions {
		switch {
		case in.Is(OpDecorate, 4) && in[2] == DecorationBuiltIn && isDrawParameter(in[3]):
			pointers[in[1]] = 1 << (in[3] - BuiltInBaseVertex)
		case (in.isAccessChain() || in.Is(OpCopyObject, 4)) && pointers[in[3]] != 0:
			pointers[in[2]] = pointers[in[3]]
		}
	}
	return pointers
}

func isDrawParameter(builtIn uint32) bool {
	return builtIn >= BuiltInBaseVertex && builtIn <= BuiltInDrawIndex
}

// DrawParametersRead returns those that some functions read.
func (m *Module) DrawParametersRead(functions []Function) (read DrawParameters) {
	pointers := m.drawParameterPointers()
	if len(pointers) == 0 {
		return 0
	}
	for _, f := range functions {
		for _, in := range f {
			switch in.Op() {
			case OpLoad:
				read |= pointers[in.Word(3)]
			case OpCopyMemory:
				read |= pointers[in.Word(2)]
			}
		}
	}
	return read
}

// ZeroDrawParameters turns the draw parameters into private variables that hold 0, and takes out their
// capability. It changes nothing, and reports false, if one is anything but a plain variable.
func (x *Index) ZeroDrawParameters() bool {
	const version14 = 0x10400 // from which an entry point lists private variables too
	m, pointers := x.Module, x.drawParameterPointers()
	for _, in := range m.Instructions {
		if in.Is(OpMemberDecorate, 5) && in[3] == DecorationBuiltIn && isDrawParameter(in[4]) {
			return false
		}
	}
	for id := range pointers {
		if x.Pointee(id).Op() != OpTypeInt {
			return false
		}
	}
	isParameter := func(id uint32) bool { return pointers[id] != 0 }
	private := map[uint32]uint32{} // the new type of each pointer
	var out []Instruction
	for _, in := range m.Instructions {
		switch {
		case in.Is(OpCapability, 2) && in[1] == CapabilityDrawParameters, in.Is(OpDecorate, 2) && isParameter(in[1]):
			continue
		case in.Is(OpEntryPoint, 4) && m.header[versionWord] < version14:
			_, variables := String(in[3:])
			kept := slices.DeleteFunc(slices.Clone(variables), isParameter)
			in = Make(OpEntryPoint, slices.Concat(in[1:len(in)-len(variables)], kept)...)
		case in.Is(OpVariable, 4) && isParameter(in[2]):
			integer, pointer, zero := x.Pointee(in[2]).Word(1), m.NewID(), m.NewID()
			out = append(out, Make(OpTypePointer, pointer, StoragePrivate, integer),
				Make(OpConstantNull, integer, zero))
			private[in[2]] = pointer
			in = Make(OpVariable, pointer, in[2], StoragePrivate, zero)
		case (in.isAccessChain() || in.Is(OpCopyObject, 4)) && isParameter(in[3]):
			private[in[2]] = private[in[3]]
			in = Make(OpCopyObject, private[in[3]], in[2], in[3])
		}
		out = append(out, in)
	}
	m.Instructions = out
	m.DropExtensions("SPV_KHR_shader_draw_parameters")
	return true
}
