package spirv

import "slices"

// Index answers questions about a module's ids. It is made in one pass, and does not follow later edits.
// The module need not be valid: what is missing reads as nil or zero.
type Index struct {
	*Module
	defs        map[uint32]Instruction
	types       map[uint32]bool
	values      map[uint32]*Constant
	names       map[uint32][]uint32
	decorations map[target][]Instruction // the words from the decoration on
	Functions   []Function
	functionAt  map[uint32]int
}

// Function is the instructions from an OpFunction to its OpFunctionEnd.
type Function []Instruction

// ID returns the function's id.
func (f Function) ID() uint32 { return f[0].Word(2) }

// target is an id, or a member of a struct type.
type target struct{ id, member uint32 }

const wholeID = ^uint32(0)

// NewIndex indexes a module. specialized has the values of specialization constants, by their SpecId.
func NewIndex(m *Module, specialized map[uint32]uint64) *Index {
	x := &Index{
		Module: m, defs: make(map[uint32]Instruction, len(m.Instructions)), types: map[uint32]bool{},
		values: map[uint32]*Constant{}, names: map[uint32][]uint32{}, decorations: map[target][]Instruction{},
		functionAt: map[uint32]int{},
	}
	start := -1 // of the function at hand
	for i, in := range m.Instructions {
		switch {
		case in.Op() == OpFunction:
			start = i
			x.define(in.Word(2), in)
		case start < 0:
			x.readGlobal(in, specialized)
		case in.Op() == OpFunctionEnd:
			x.functionAt[m.Instructions[start].Word(2)] = len(x.Functions)
			x.Functions = append(x.Functions, m.Instructions[start:i+1:i+1])
			start = -1
		case in.Op() == OpLabel:
			x.define(in.Word(1), in)
		default:
			x.define(x.Result(in), in)
		}
	}
	return x
}

func (x *Index) define(id uint32, in Instruction) {
	if id != 0 && x.defs[id] == nil {
		x.defs[id] = in
	}
}

func (x *Index) readGlobal(in Instruction, specialized map[uint32]uint64) {
	switch id := in.Word(1); in.Op() {
	case OpCapability, OpExtension, OpMemoryModel, OpEntryPoint, OpExecutionMode, OpExecutionModeID, OpSource,
		OpSourceContinued, OpSourceExtension, OpModuleProcessed, OpMemberName, OpLine, OpNoLine, OpTypeForwardPointer:
	case OpName:
		x.names[id] = in.From(2)
	case OpDecorate, OpDecorateID, OpDecorateString:
		x.decorate(target{id, wholeID}, in.From(2))
	case OpMemberDecorate, OpMemberDecorateString:
		x.decorate(target{id, in.Word(2)}, in.From(3))
	case OpGroupDecorate:
		for _, to := range in.From(2) {
			x.decorate(target{to, wholeID}, x.decorations[target{id, wholeID}]...)
		}
	case OpGroupMemberDecorate:
		for pairs := in.From(2); len(pairs) >= 2; pairs = pairs[2:] {
			x.decorate(target{pairs[0], pairs[1]}, x.decorations[target{id, wholeID}]...)
		}
	case OpString, OpExtInstImport, OpDecorationGroup:
		x.define(id, in)
	default:
		if x.types[id] {
			x.readValue(in, specialized)
		} else { // Whatever else has no type of its own declares one.
			x.define(id, in)
			x.types[id] = id != 0
		}
	}
}

func (x *Index) readValue(in Instruction, specialized map[uint32]uint64) {
	id, value := in.Word(2), Evaluate(in, x)
	x.define(id, in)
	if value == nil {
		return
	}
	if specID, ok := x.Decoration(id, DecorationSpecID); ok {
		if bits, given := specialized[specID]; given {
			value = Scalar(bits, value.Width)
		}
	}
	x.values[id] = value
}

// maxDecorations is more than one id has use for. It keeps groups from making the work quadratic.
const maxDecorations = 64

func (x *Index) decorate(t target, decorations ...Instruction) {
	if len(x.decorations[t]) < maxDecorations {
		x.decorations[t] = append(x.decorations[t], decorations...)
	}
}

// Result returns the id that an instruction in a function computes, or 0.
// One that has a result starts with its type, and no other starts with a type.
func (x *Index) Result(in Instruction) uint32 {
	if x.types[in.Word(1)] {
		return in.Word(2)
	}
	return 0
}

// Def returns the instruction that defines an id.
func (x *Index) Def(id uint32) Instruction { return x.defs[id] }

// TypeOf returns the instruction that declares a value's type.
func (x *Index) TypeOf(id uint32) Instruction { return x.defs[x.defs[id].Word(1)] }

// Pointee returns the type that a variable or another pointer points at.
func (x *Index) Pointee(id uint32) Instruction {
	if pointer := x.TypeOf(id); pointer.Op() == OpTypePointer {
		return x.defs[pointer.Word(3)]
	}
	return nil
}

// Value returns a constant's value after specialization, or nil.
func (x *Index) Value(id uint32) *Constant { return x.values[id] }

// Name returns an id's debug name, or "".
func (x *Index) Name(id uint32) string { return text(x.names[id]) }

// Decoration returns the first operand of an id's decoration, and reports that it has the decoration.
func (x *Index) Decoration(id, decoration uint32) (uint32, bool) {
	return x.MemberDecoration(id, wholeID, decoration)
}

// MemberDecoration is Decoration for a member of a struct type.
func (x *Index) MemberDecoration(id, member, decoration uint32) (uint32, bool) {
	for _, words := range x.decorations[target{id, member}] {
		if len(words) > 0 && words[0] == decoration {
			return words.Word(1), true
		}
	}
	return 0, false
}

// Has reports whether an id has a decoration.
func (x *Index) Has(id, decoration uint32) bool {
	_, has := x.Decoration(id, decoration)
	return has
}

// EntryPoint returns the OpEntryPoint of a model and a name, or nil.
func (m *Module) EntryPoint(model uint32, name string) Instruction {
	for _, in := range m.Instructions {
		if in.Is(OpEntryPoint, 4) && in[1] == model && text(in[3:]) == name {
			return in
		}
	}
	return nil
}

// Reached returns the functions that an entry point can run, each after those that it calls.
func (x *Index) Reached(entry Instruction) (functions []Function) {
	type visit struct {
		function Function
		rest     []Instruction
	}
	var stack []visit
	seen := map[uint32]bool{}
	enter := func(id uint32) {
		if at, ok := x.functionAt[id]; ok && !seen[id] {
			seen[id] = true
			stack = append(stack, visit{x.Functions[at], x.Functions[at]})
		}
	}
	for enter(entry.Word(2)); len(stack) > 0; {
		top := &stack[len(stack)-1]
		call := slices.IndexFunc(top.rest, func(in Instruction) bool { return in.Op() == OpFunctionCall })
		if call < 0 {
			functions, stack = append(functions, top.function), stack[:len(stack)-1]
			continue
		}
		callee := top.rest[call].Word(3)
		top.rest = top.rest[call+1:]
		enter(callee)
	}
	return functions
}
