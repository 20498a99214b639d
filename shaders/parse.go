package shaders

import (
	"errors"
	"fmt"
	"strings"

	"github.com/scoria-vk/scoria/internal/spirv"
)

// function lists what a function's body names directly.
type function struct {
	index     int
	calls     []*function
	variables []int32
}

// asFunction makes the node's function on first use, since a call may come before the definition.
func (n *node) asFunction() *function {
	if n.function == nil {
		n.function = new(function)
	}
	return n.function
}

type parser struct {
	*reflection
	*scratch
	bound  uint32
	sparse map[uint32]*node
	err    error

	given          map[uint32]Value
	entries, modes [][]uint32
	inside         *function
	seenIn         []int // for each variable, the last function that named it
	workgroupSize  *node
	sawMemoryModel bool
}

func (p *parser) fail(format string, args ...any) {
	if p.err == nil {
		p.err = fmt.Errorf(format, args...)
	}
}

func reflectWords(words []uint32, given map[uint32]Value) (*reflection, error) {
	p := &parser{
		reflection: new(reflection), bound: words[3], scratch: newScratch(int(min(words[3], uint32(len(words))))),
		sparse: map[uint32]*node{}, given: given,
	}
	defer p.release()
	for at := spirv.HeaderWords; at < len(words); {
		op, size := words[at]&0xffff, int(words[at]>>16)
		switch {
		case size == 0:
			p.fail("it has a word count of zero")
		case size > len(words)-at:
			return nil, fmt.Errorf("SPIR-V is truncated: the instruction at word %d has %d words, and %d are left", at, size, len(words)-at)
		case size < leastWords(op):
			p.fail("its word count of %d is too small", size)
		case p.inside != nil:
			p.readInFunction(op, words[at:at+size])
		default:
			p.read(op, words[at:at+size])
		}
		if p.err != nil {
			return nil, fmt.Errorf("invalid SPIR-V: opcode %d at word %d: %w", op, at, p.err)
		}
		at += size
	}
	if p.inside != nil || !p.sawMemoryModel {
		return nil, errors.New("SPIR-V is truncated: it ends inside a function, or before its memory model")
	}
	if p.finish(); p.err != nil {
		return nil, fmt.Errorf("invalid SPIR-V: %w", p.err)
	}
	return p.reflection, nil
}

// read takes an instruction outside functions. Those that we do not know are skipped.
func (p *parser) read(op uint32, w []uint32) {
	switch op {
	case spirv.OpCapability:
		p.capabilities = append(p.capabilities, Capability(w[1]))
	case spirv.OpMemoryModel:
		p.sawMemoryModel = true
	case spirv.OpExtInstImport:
		if name := text(w[2:]); strings.HasPrefix(name, "NonSemantic.") || strings.Contains(name, "DebugInfo") {
			p.define(w[1], op, w) // Only these are recorded, so that their instructions are skipped.
		}
	case spirv.OpEntryPoint:
		p.entries = append(p.entries, w)
	case spirv.OpExecutionMode, spirv.OpExecutionModeID:
		p.modes = append(p.modes, w)
	case spirv.OpName:
		p.node(w[1]).name = w[2:]
	case spirv.OpMemberName:
		p.member(w[1], w[2]).name = w[3:]
	case spirv.OpDecorate:
		p.decorate(&p.node(w[1]).decorations, w[2], w[3:])
	case spirv.OpMemberDecorate:
		p.decorate(&p.member(w[1], w[2]).decorations, w[3], w[4:])
	case spirv.OpGroupDecorate:
		for _, target := range w[2:] {
			p.node(target).add(&p.node(w[1]).decorations)
		}
	case spirv.OpGroupMemberDecorate:
		for pairs := w[2:]; len(pairs) >= 2; pairs = pairs[2:] {
			p.member(pairs[0], pairs[1]).add(&p.node(w[1]).decorations)
		}
	case spirv.OpTypeBool, spirv.OpTypeInt, spirv.OpTypeFloat, spirv.OpTypeVector, spirv.OpTypeMatrix, spirv.OpTypeImage, spirv.OpTypeSampler, spirv.OpTypeSampledImage,
		spirv.OpTypeArray, spirv.OpTypeRuntimeArray, spirv.OpTypeStruct, spirv.OpTypePointer, spirv.OpTypeUntypedPointerKHR, spirv.OpTypeAccelerationStructureKHR, spirv.OpTypeTensorARM:
		p.types = append(p.types, p.define(w[1], op, w))
	case spirv.OpTypeForwardPointer:
		p.node(w[1]).forward = true
	case spirv.OpConstantTrue, spirv.OpConstantFalse, spirv.OpConstant, spirv.OpConstantComposite, spirv.OpConstantNull, spirv.OpConstantCompositeReplicateEXT, spirv.OpSpecConstantCompositeReplicateEXT,
		spirv.OpSpecConstantTrue, spirv.OpSpecConstantFalse, spirv.OpSpecConstant, spirv.OpSpecConstantComposite, spirv.OpSpecConstantOp:
		p.readConstant(p.define(w[2], op, w))
	case spirv.OpVariable, spirv.OpUntypedVariableKHR:
		p.checkRange(w[1])
		n := p.define(w[2], op, w)
		if class := w[3]; class == spirv.StorageUniformConstant || class == spirv.StorageUniform || class == spirv.StorageStorageBuffer || class == spirv.StoragePushConstant {
			p.globals, p.seenIn = append(p.globals, n), append(p.seenIn, -1)
			n.variable = int32(len(p.globals))
		}
	case spirv.OpFunction:
		p.inside = p.define(w[2], op, w).asFunction()
		p.inside.index = p.functions
		p.functions++
	}
}

func (p *parser) readInFunction(op uint32, w []uint32) {
	f := p.inside
	for _, id := range results(op, w) {
		p.checkRange(id)
	}
	switch op {
	case spirv.OpFunction:
		p.fail("a function starts inside another")
	case spirv.OpFunctionEnd:
		p.inside = nil
	case spirv.OpFunctionCall:
		callee := p.node(w[3])
		f.calls, p.called = append(f.calls, callee.asFunction()), append(p.called, callee)
	case spirv.OpExtInst:
		if set := p.find(w[3]); set != nil && set.op == spirv.OpExtInstImport {
			return
		}
	}
	for _, id := range pointerOperands(op, w) {
		if n := p.find(id); n != nil && n.variable != 0 && p.seenIn[n.variable-1] != f.index {
			p.seenIn[n.variable-1] = f.index
			f.variables = append(f.variables, n.variable-1)
		}
	}
}

func text(words []uint32) string {
	s, _ := spirv.String(words)
	return s
}
