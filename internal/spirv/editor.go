package spirv

import (
	"encoding/binary"
	"slices"
)

// Editor gathers what a pass adds outside functions, and then puts it in place.
type Editor struct {
	*Index
	declared                      map[string]uint32 // types and constants, by all their words but the id
	needs, annotations, additions []Instruction
}

// NewEditor starts an edit of an indexed module.
func NewEditor(x *Index) *Editor {
	e := &Editor{Index: x, declared: map[string]uint32{}}
	for _, in := range x.Instructions {
		switch op := in.Op(); {
		case op == OpFunction:
			return e
		case op == OpCapability, op == OpExtension:
			e.declared[keyOf(op, in.From(1))] = 1
		case op == OpExtInstImport, op >= OpTypeVoid && op <= OpTypeMatrix, op == OpTypeFunction:
			e.declared[keyOf(op, in.From(2))] = in.Word(1) // A module may declare these only once.
		}
	}
	return e
}

func keyOf(op uint32, operands []uint32) string {
	key := binary.LittleEndian.AppendUint32(nil, op)
	for _, word := range operands {
		key = binary.LittleEndian.AppendUint32(key, word)
	}
	return string(key)
}

// Literal returns the words of a string.
func Literal(s string) []uint32 {
	words := make([]uint32, len(s)/4+1)
	for i := range len(s) {
		words[i/4] |= uint32(s[i]) << (8 * (i % 4))
	}
	return words
}

// AtLeast reports whether the module's version is 1.minor or later.
func (m *Module) AtLeast(minor uint32) bool { return m.header[versionWord] >= 0x10000|minor<<8 }

// KeepOnly drops every entry point but one. The others may share code that an edit changes.
func (m *Module) KeepOnly(entry Instruction) {
	m.Instructions = slices.DeleteFunc(slices.Clone(m.Instructions), func(in Instruction) bool {
		isMode := in.Op() == OpExecutionMode || in.Op() == OpExecutionModeID
		return in.Op() == OpEntryPoint && &in[0] != &entry[0] || isMode && in.Word(1) != entry.Word(2)
	})
}

// Declares reports whether the module has a capability.
func (e *Editor) Declares(capability uint32) bool {
	return e.declared[keyOf(OpCapability, []uint32{capability})] != 0
}

// Need adds an OpCapability or an OpExtension, unless the module has it.
func (e *Editor) Need(op uint32, operands ...uint32) {
	if key := keyOf(op, operands); e.declared[key] == 0 {
		e.declared[key] = 1
		e.needs = append(e.needs, Make(op, operands...))
	}
}

// Import returns the id of a set of extended instructions.
func (e *Editor) Import(name string) uint32 {
	key := keyOf(OpExtInstImport, Literal(name))
	if e.declared[key] == 0 {
		e.declared[key] = e.NewID()
		e.needs = append(e.needs, Make(OpExtInstImport, slices.Insert(Literal(name), 0, e.declared[key])...))
	}
	return e.declared[key]
}

// Type returns the id of a type that has no decoration.
func (e *Editor) Type(op uint32, operands ...uint32) uint32 {
	key := keyOf(op, operands)
	if e.declared[key] == 0 {
		e.declared[key] = e.NewType(op, operands...)
	}
	return e.declared[key]
}

// NewType declares a type of its own, which may be decorated.
func (e *Editor) NewType(op uint32, operands ...uint32) uint32 {
	id := e.NewID()
	in := Make(op, slices.Concat([]uint32{id}, operands)...)
	e.additions = append(e.additions, in)
	e.defs[id] = in
	return id
}

// Constant returns the id of a constant.
func (e *Editor) Constant(op, typ uint32, operands ...uint32) uint32 {
	key := keyOf(op, slices.Concat([]uint32{typ}, operands))
	if e.declared[key] == 0 {
		e.declared[key] = e.NewGlobal(op, typ, operands...)
	}
	return e.declared[key]
}

// NewGlobal declares a variable, or another value of its own.
func (e *Editor) NewGlobal(op, typ uint32, operands ...uint32) uint32 {
	id := e.NewID()
	e.additions = append(e.additions, Make(op, slices.Concat([]uint32{typ, id}, operands)...))
	return id
}

// Annotate adds an OpDecorate or an OpMemberDecorate.
func (e *Editor) Annotate(op uint32, operands ...uint32) {
	e.annotations = append(e.annotations, Make(op, operands...))
}

// Apply ends the edit.
func (e *Editor) Apply() {
	rest := e.Instructions
	takeWhile := func(belongs func(op uint32) bool) []Instruction {
		n := 0
		for n < len(rest) && belongs(rest[n].Op()) {
			n++
		}
		taken := rest[:n]
		rest = rest[n:]
		return taken
	}
	needs := takeWhile(func(op uint32) bool { return op == OpCapability || op == OpExtension || op == OpExtInstImport })
	needs = slices.Concat(needs, e.needs)
	order := []uint32{OpCapability, OpExtension, OpExtInstImport}
	slices.SortStableFunc(needs, func(a, b Instruction) int {
		return slices.Index(order, a.Op()) - slices.Index(order, b.Op())
	})
	preamble := takeWhile(comesBeforeTypes)
	globals := takeWhile(func(op uint32) bool { return op != OpFunction })
	e.Instructions = slices.Concat(needs, preamble, e.annotations, globals, e.additions, rest)
}

func comesBeforeTypes(op uint32) bool {
	switch op {
	case OpMemoryModel, OpEntryPoint, OpExecutionMode, OpExecutionModeID,
		OpString, OpSource, OpSourceContinued, OpSourceExtension, OpName, OpMemberName, OpModuleProcessed,
		OpDecorate, OpMemberDecorate, OpDecorationGroup, OpGroupDecorate, OpGroupMemberDecorate,
		OpDecorateID, OpDecorateString, OpMemberDecorateString:
		return true
	}
	return false
}
