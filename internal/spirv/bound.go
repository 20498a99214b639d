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
	e := NewEditor(NewIndex(m, nil))
	out := make([]Instruction, 0, len(m.Instructions))
	for _, in := range m.Instructions {
		if in.isAccessChain() && e.IsDescriptor(in[3]) && IsArray(e.Pointee(in[3])) && !e.IsConstant(in.Word(4)) {
			integer, bound := e.TypeOf(in.Word(4)), bounds[e.Place(in[3])]
			if integer.Op() == OpTypeInt && integer.Word(2) == 32 && bound.Length > 0 {
				in = slices.Clone(in)
				out, in[4] = e.appendBound(out, integer[1], in[4], bound)
			}
		}
		out = append(out, in)
	}
	m.Instructions = out
	e.Apply()
}

// appendBound appends the instructions that bound an index, and returns the id of the result too.
func (e *Editor) appendBound(out []Instruction, integer, index uint32, bound Bound) ([]Instruction, uint32) {
	inside, bounded := e.NewID(), e.NewID()
	if e.Has(index, DecorationNonUniform) {
		e.Annotate(OpDecorate, bounded, DecorationNonUniform)
	}
	if bound.Variable {
		out, index = e.AppendFromBusyLanes(out, integer, index)
	}
	return append(out,
		Make(OpULessThan, e.Type(OpTypeBool), inside, index, e.Constant(OpConstant, integer, bound.Length)),
		Make(OpSelect, integer, bounded, inside, index, e.Constant(OpConstant, integer, 0)),
	), bounded
}
