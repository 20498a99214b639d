package spirv

import "slices"

// Bound is the length of an array of descriptors.
type Bound struct {
	Length uint32
	// Variable says that a set may have fewer. An idle lane's index may be anything, so it then gets another lane's.
	Variable bool
}

// BoundIndices turns each computed index into an array of descriptors into 0 if it
// is not below the array's entry in bounds. Arrays that have no entry are left alone.
func (m *Module) BoundIndices(bounds map[Place]Bound) {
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
			index, bound := in[4], bounds[places[in[3]]]
			if integer := typeOf[index]; integer != 0 && bound.Length > 0 {
				_, varies := nonUniform[index]
				if bound.Variable {
					var steps []Instruction
					steps, index = globals.fromBusyLanes(integer, index)
					out = append(out, steps...)
				}
				inside, bounded := m.newID(), m.newID()
				out = append(out,
					Make(OpULessThan, globals.boolType(), inside, index, globals.constant(integer, bound.Length)),
					Make(OpSelect, integer, bounded, inside, index, globals.constant(integer, 0)))
				if varies {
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
	if globals.usesBallots {
		m.allowBallots()
	}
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
	module      *Module
	added       []Instruction
	usesBallots bool
	constants   map[[2]uint32]uint32 // by type and value
}

func newGlobals(m *Module) *globals {
	return &globals{module: m, constants: map[[2]uint32]uint32{}}
}

// declare returns the id of a type, which a module may declare only once.
func (g *globals) declare(op uint32, operands ...uint32) uint32 {
	for _, list := range [][]Instruction{g.added, g.module.Instructions} {
		for _, in := range list {
			if in.Op() == OpFunction {
				break
			}
			if in.Is(op, 2) && slices.Equal(in[2:], operands) {
				return in[1]
			}
		}
	}
	id := g.module.newID()
	g.added = append(g.added, Make(op, append([]uint32{id}, operands...)...))
	return id
}

func (g *globals) boolType() uint32 { return g.declare(OpTypeBool) }

func (g *globals) constant(integerType, value uint32) uint32 {
	key := [2]uint32{integerType, value}
	if g.constants[key] == 0 {
		g.constants[key] = g.module.newID()
		g.added = append(g.added, Make(OpConstant, integerType, g.constants[key], value))
	}
	return g.constants[key]
}
