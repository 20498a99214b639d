// Package guard rewrites a shader so that it checks each access through a descriptor.
//
// Every set has a record on the GPU of what its elements hold. An index into an array of descriptors is
// first brought inside the array, since some drivers follow it even in a branch that is not taken. What the
// record says then travels with the descriptor, through copies and calls, to each instruction that uses it.
// That instruction goes in a branch, whose other side gives a stand-in result and notes the fault in
// private memory. One function reports the notes as the invocation ends, so the reporting code is there once.
package guard

import (
	"fmt"
	"slices"

	"github.com/scoria-vk/scoria/internal/spirv"
	"github.com/scoria-vk/scoria/vk"
)

// Binding is what the pass needs to know of a binding that the shader uses.
type Binding struct {
	Type     vk.DescriptorType
	Count    uint32
	Variable bool   // a set has a count of its own
	First    uint32 // the word of the record at which its elements start
	// Number is the binding's as the driver knows it, and Hidden is that of its set's [HiddenDescriptors].
	Number, Hidden uint32
	// Proved says that the CPU has checked each element that a constant names. A buffer's range is still checked.
	Proved bool
	// Trusted says that no access needs a check.
	Trusted bool
}

// Options describes the pipeline that a shader is in.
type Options struct {
	Bindings map[spirv.Place]Binding
	ID       uint32 // the shader's own, in its reports
	Reports  bool   // the stage may write to buffers
	Robust   bool   // robustBufferAccess is on, so an access past the end of a buffer is no mistake
	// FillIdleLanes is for a driver that takes a uniform index from its first lane, even if that is idle.
	// A checked load leaves such a lane no value.
	FillIdleLanes bool
}

// Shader is what it takes to explain the reports of a rewritten shader.
type Shader struct {
	sites     []site
	variables []*variable
}

// variable is a descriptor, or an array of them, that the shader uses.
type variable struct {
	Binding
	spirv.Place
	name   string
	length uint32 // the most elements that both it and its binding have
	tag    uint32
}

// pass is one rewriting.
type pass struct {
	*spirv.Editor
	Options
	Shader
	entry spirv.Instruction
	err   error

	uint, bool, uvec4 uint32 // types
	values            map[uint32]*value
	sets              []uint32 // the numbers of those in use, by their ordinals in tags
	hidden            hidden
	added             []uint32          // the global variables
	shadowed          map[uint32][]int  // by function, the parameters that carry descriptors
	sizes             map[uint32]uint64 // of struct types
	queryFlags        map[uint32]uint32 // by ray query, the variable that says whether it has started
	addressed         map[uint32]bool   // whether a type has addresses in it
	texts             map[uint32]string
	anyNonUniform     bool
}

func (p *pass) fail(format string, args ...any) {
	if p.err == nil {
		p.err = fmt.Errorf(format, args...)
	}
}

// Rewrite edits an indexed module, and leaves it only the one entry point. Copies of sampled images must have
// been folded. The error names a construct that cannot be checked, and the module is then of no use.
func Rewrite(x *spirv.Index, entry spirv.Instruction, o Options) (*Shader, error) {
	if len(o.Bindings) == 0 {
		return new(Shader), nil
	}
	p := &pass{
		Editor: spirv.NewEditor(x), Options: o, entry: entry, values: map[uint32]*value{},
		shadowed: map[uint32][]int{}, sizes: map[uint32]uint64{}, queryFlags: map[uint32]uint32{},
		addressed: map[uint32]bool{}, texts: map[uint32]string{},
	}
	p.uint, p.bool = p.Type(spirv.OpTypeInt, 32, 0), p.Type(spirv.OpTypeBool)
	p.uvec4 = p.Type(spirv.OpTypeVector, p.uint, 4)
	p.readGlobals()
	p.hidden.report = p.NewID()

	rewritten := map[uint32][]spirv.Instruction{}
	for _, f := range p.Reached(entry) {
		if p.err == nil {
			rewritten[f.ID()] = p.rewriteFunction(f)
		}
	}
	if p.err != nil {
		return nil, p.err
	}
	var functions []spirv.Instruction
	for _, f := range p.Functions {
		if body := rewritten[f.ID()]; body != nil {
			functions = append(functions, body...)
		} else {
			functions = append(functions, p.patchUnreached(f)...)
		}
	}
	start, more := p.reportingFunctions()
	p.Instructions = slices.Concat(p.editPreamble(start), functions, more)
	p.Apply()
	shader := p.Shader // A copy, so that the rest of the pass is not kept.
	return &shader, p.err
}

// readGlobals finds the variables that the layout has.
func (p *pass) readGlobals() {
	for _, in := range p.Instructions {
		id := in.Word(2)
		switch op := in.Op(); {
		case op == spirv.OpFunction:
			return
		case in.Is(spirv.OpDecorate, 3) && in[2] == spirv.DecorationNonUniform:
			p.anyNonUniform = true
		case op != spirv.OpVariable && op != spirv.OpUntypedVariableKHR, !p.Has(id, spirv.DecorationBinding):
		case op == spirv.OpUntypedVariableKHR:
			p.fail("it reaches a descriptor through untyped pointers")
		default:
			if b, used := p.Bindings[p.Place(id)]; used {
				p.addVariable(id, b)
			}
		}
	}
}

func (p *pass) addVariable(id uint32, b Binding) {
	v := &variable{Binding: b, Place: p.Place(id), name: p.VariableName(id), length: min(p.DeclaredLength(id), b.Count)}
	if !slices.Contains(p.sets, v.Set) {
		p.sets = append(p.sets, v.Set)
		p.hidden.numbers = append(p.hidden.numbers, b.Hidden)
	}
	if len(p.variables) == maxVariables || len(p.sets) > maxSets {
		p.fail("it has more than %d descriptor variables, or more than %d sets", maxVariables, maxSets)
		return
	}
	v.tag = uint32(slices.Index(p.sets, v.Set)<<variableBits | len(p.variables))
	p.variables = append(p.variables, v)
	p.values[id] = p.wholeValue(p.TypeOf(id), &descriptor{variable: v, isArray: spirv.IsArray(p.Pointee(id))})
}

// patchUnreached keeps a function that never runs valid, by giving its calls the new arguments.
func (p *pass) patchUnreached(f spirv.Function) []spirv.Instruction {
	patched := slices.Clone(f)
	for i, in := range patched {
		if extra := len(p.shadowed[in.Word(3)]); in.Op() == spirv.OpFunctionCall && extra > 0 {
			patched[i] = extend(in, slices.Repeat([]uint32{p.null(p.uvec4)}, extra)...)
		}
	}
	return patched
}

func extend(in spirv.Instruction, more ...uint32) spirv.Instruction {
	return spirv.Make(in.Op(), slices.Concat(in.From(1), more)...)
}

// editPreamble returns all before the functions, with the one entry point at start, and the driver's binding numbers.
func (p *pass) editPreamble(start uint32) (kept []spirv.Instruction) {
	p.KeepOnly(p.entry)
	for _, in := range p.Instructions {
		switch op := in.Op(); {
		case op == spirv.OpFunction:
			return kept
		case op == spirv.OpEntryPoint:
			if p.AtLeast(4) { // From then on the interface lists every global variable.
				in = extend(in, p.added...)
			}
			in = slices.Clone(in)
			in[2] = start
		case in.Is(spirv.OpExecutionMode, 2), in.Is(spirv.OpExecutionModeID, 2):
			in = slices.Clone(in)
			in[1] = start
		case in.Is(spirv.OpDecorate, 4) && in[2] == spirv.DecorationBinding:
			if p.Def(in[1]).Op() == spirv.OpDecorationGroup {
				p.fail("it gives bindings through a decoration group")
			}
			if b, used := p.Bindings[p.Place(in[1])]; used {
				in = spirv.Make(op, in[1], in[2], b.Number)
			}
		}
		kept = append(kept, in)
	}
	return kept
}
