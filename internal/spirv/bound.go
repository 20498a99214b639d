package spirv

import "slices"

// BoundIndices turns each computed index into an array of descriptors into 0 if it
// is not below the array's entry in lengths. Arrays that have no entry are left alone.
func (m *Module) BoundIndices(lengths map[Place]uint32) {
	places, arrays := m.places(), m.arrayVariables()
	nonUniform := m.decorated(DecorationNonUniform)
	integers, globals := m.integerTypes(), newGlobals(m)
	typeOf := map[uint32]uint32{} // of each 32-bit integer that a function computes

	var out, decorations []Instruction
	inFunction := false
	for _, in := range m.Instructions {
		inFunction = inFunction || in.Op() == OpFunction
		if inFunction && len(in) > 2 && integers[in[1]] {
			typeOf[in[2]] = in[1]
		}
		if in.isAccessChain() && len(in) > 4 && arrays[in[3]] {
			index, length := in[4], lengths[places[in[3]]]
			if integer := typeOf[index]; integer != 0 && length > 0 {
				inside, bounded := m.newID(), m.newID()
				out = append(out,
					Make(OpULessThan, globals.boolType(), inside, index, globals.constant(integer, length)),
					Make(OpSelect, integer, bounded, inside, index, globals.constant(integer, 0)))
				if _, varies := nonUniform[index]; varies {
					decorations = append(decorations, Make(OpDecorate, bounded, DecorationNonUniform))
				}
				in[4] = bounded
			}
		}
		out = append(out, in)
	}
	m.Instructions = out
	m.insertBefore(OpDecorate, decorations)
	m.insertBefore(OpFunction, globals.added)
}

// arrayVariables returns the ids of the variables that are arrays and have a binding.
func (m *Module) arrayVariables() map[uint32]bool {
	bindings := m.decorated(DecorationBinding)
	types, variables := map[uint32]bool{}, map[uint32]bool{} // types are arrays, and pointers to them
	for _, in := range m.Instructions {
		switch {
		case in.Is(OpTypeArray, 2), in.Is(OpTypeRuntimeArray, 2):
			types[in[1]] = true
		case in.Is(OpTypePointer, 4):
			types[in[1]] = types[in[3]]
		case in.Is(OpVariable, 3):
			_, bound := bindings[in[2]]
			variables[in[2]] = bound && types[in[1]]
		}
	}
	return variables
}

// integerTypes returns the ids of the 32-bit integer types.
func (m *Module) integerTypes() map[uint32]bool {
	types := map[uint32]bool{}
	for _, in := range m.Instructions {
		if in.Is(OpTypeInt, 3) && in[2] == 32 {
			types[in[1]] = true
		}
	}
	return types
}

// globals gathers the types and constants that a pass adds to a module.
type globals struct {
	module    *Module
	added     []Instruction
	boolean   uint32
	constants map[[2]uint32]uint32 // by type and value
}

func newGlobals(m *Module) *globals {
	g := &globals{module: m, constants: map[[2]uint32]uint32{}}
	// A module may declare this type only once.
	if i := slices.IndexFunc(m.Instructions, func(in Instruction) bool { return in.Is(OpTypeBool, 2) }); i >= 0 {
		g.boolean = m.Instructions[i][1]
	}
	return g
}

func (g *globals) boolType() uint32 {
	if g.boolean == 0 {
		g.boolean = g.module.newID()
		g.added = append(g.added, Make(OpTypeBool, g.boolean))
	}
	return g.boolean
}

func (g *globals) constant(integerType, value uint32) uint32 {
	key := [2]uint32{integerType, value}
	if g.constants[key] == 0 {
		g.constants[key] = g.module.newID()
		g.added = append(g.added, Make(OpConstant, integerType, g.constants[key], value))
	}
	return g.constants[key]
}
