package spirv

import (
	"math"
	"slices"
)

// The numbers that a point size needs.
const (
	OpEmitVertex       = 218
	OpEmitStreamVertex = 220

	ModeOutputPoints = 27

	CapabilityTessellationPointSize = 23
	CapabilityGeometryPointSize     = 24
)

// maxMeshVertices is more than any device allows.
const maxMeshVertices = 1 << 12

// Unlist takes variables that an entry point does not use out of its interface. Their declarations stay.
func (m *Module) Unlist(entry Instruction, ids map[uint32]bool) {
	_, listed := String(entry.From(3))
	m.relist(entry, slices.DeleteFunc(slices.Clone(listed), func(id uint32) bool { return ids[id] }))
}

func (m *Module) relist(entry Instruction, ids []uint32) {
	_, listed := String(entry.From(3))
	for i, in := range m.Instructions {
		if &in[0] == &entry[0] {
			m.Instructions[i] = Make(OpEntryPoint, slices.Concat(entry[1:len(entry)-len(listed)], ids)...)
		}
	}
}

// WritePointSize has a vertex, tessellation evaluation, geometry or mesh shader that writes no point size
// write 1 for each vertex. The module loses its other entry points, which may share the code that changes.
func (x *Index) WritePointSize(entry Instruction) {
	outputs := x.Interface(entry).Outputs
	e := pointSizeEdit{Editor: NewEditor(x), before: map[*uint32][]Instruction{}}
	e.float, e.integer = e.Type(OpTypeFloat, 32), e.Type(OpTypeInt, 32, 0)
	e.pointer = e.Type(OpTypePointer, StorageOutput, e.float)
	if v, _ := FindBuiltIn(outputs, BuiltInPointSize); v == nil {
		e.addVariable(entry)
	} else if e.variable = v.ID; v.Block {
		member := slices.IndexFunc(v.BuiltIns, func(b BuiltIn) bool { return b.Kind == BuiltInPointSize })
		e.member = []uint32{e.Constant(OpConstant, e.integer, uint32(member))}
	}
	switch entry.Word(1) {
	case ModelMeshEXT:
		e.writeWithPositions(entry, outputs)
	case ModelGeometry:
		e.Need(OpCapability, CapabilityGeometryPointSize)
		e.writeAtEmits(entry)
	case ModelTessellationEvaluation:
		e.Need(OpCapability, CapabilityTessellationPointSize)
		e.writeAtStart(entry)
	default:
		e.writeAtStart(entry)
	}
	e.apply(entry)
}

type pointSizeEdit struct {
	*Editor
	float, integer, pointer uint32 // types
	variable                uint32
	member                  []uint32 // the index of the point size, if it is in a block

	before map[*uint32][]Instruction // what goes ahead of an instruction, by its first word
}

func (e *pointSizeEdit) addVariable(entry Instruction) {
	pointer := e.pointer
	if entry.Word(1) == ModelMeshEXT {
		array := e.Type(OpTypeArray, e.float, e.Constant(OpConstant, e.integer, e.Modes(entry)[ModeOutputVertices]))
		pointer = e.Type(OpTypePointer, StorageOutput, array)
	}
	e.variable = e.NewGlobal(OpVariable, pointer, StorageOutput)
	e.Annotate(OpDecorate, e.variable, DecorationBuiltIn, BuiltInPointSize)
}

// writeBefore stores 1 ahead of an instruction. A mesh shader gives the index of the vertex.
func (e *pointSizeEdit) writeBefore(in Instruction, vertex ...uint32) {
	steps, pointer := e.before[&in[0]], e.variable
	if indices := append(vertex, e.member...); len(indices) > 0 {
		pointer = e.NewID()
		steps = append(steps, Make(OpAccessChain, append([]uint32{e.pointer, pointer, e.variable}, indices...)...))
	}
	e.before[&in[0]] = append(steps, Make(OpStore, pointer, e.Constant(OpConstant, e.float, math.Float32bits(1))))
}

func (e *pointSizeEdit) writeAtStart(entry Instruction) {
	functions := e.Reached(entry)
	if len(functions) == 0 {
		return
	}
	// A function's variables come first in its first block.
	main := functions[len(functions)-1]
	last := slices.IndexFunc(main, func(in Instruction) bool { return in.Op() == OpLabel })
	for i, in := range main {
		if in.Op() == OpVariable || in.Op() == OpUntypedVariableKHR {
			last = i
		}
	}
	e.writeBefore(main[last+1])
}

// writeAtEmits writes for every vertex, since emitting one leaves the outputs undefined.
func (e *pointSizeEdit) writeAtEmits(entry Instruction) {
	for _, function := range e.Reached(entry) {
		for _, in := range function {
			if in.Op() == OpEmitVertex || in.Op() == OpEmitStreamVertex {
				e.writeBefore(in)
			}
		}
	}
}

// writeWithPositions gives a size to each vertex of a mesh where it gets its position, and so to no other.
func (e *pointSizeEdit) writeWithPositions(entry Instruction, outputs []Varying) {
	v, _ := FindBuiltIn(outputs, BuiltInPosition)
	if v == nil {
		return
	}
	vertices := uint32(min(e.arrayLength(e.Pointee(v.ID)), maxMeshVertices))
	for _, use := range e.usesOfGlobals(entry)[v.ID] {
		if member, ok := v.memberOf(e.Index, use); !use.writes || ok && v.BuiltIns[member].Kind != BuiltInPosition {
			continue
		}
		if use.indices[0] != 0 {
			e.writeBefore(use.at, use.indices[0])
			continue
		}
		for i := range vertices {
			e.writeBefore(use.at, e.Constant(OpConstant, e.integer, i))
		}
	}
}

func (e *pointSizeEdit) apply(entry Instruction) {
	e.KeepOnly(entry)
	var out []Instruction
	for _, in := range e.Instructions {
		out = append(append(out, e.before[&in[0]]...), in)
	}
	e.Instructions = out
	if _, listed := String(entry.From(3)); !slices.Contains(listed, e.variable) {
		e.relist(entry, append(slices.Clone(listed), e.variable))
	}
	e.Apply()
}

// DeclaresCapability reports whether the module has a capability.
func (m *Module) DeclaresCapability(capability uint32) bool {
	declares := func(in Instruction) bool { return in.Op() == OpCapability && in.Word(1) == capability }
	return slices.ContainsFunc(m.Instructions, declares)
}
