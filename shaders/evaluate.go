package shaders

import (
	"slices"

	"github.com/scoria-vk/scoria/internal/spirv"
)

// constant is a scalar's bits, or a composite's parts. A part that we cannot work out is nil.
type constant struct {
	bits  uint64
	width uint32 // in bits
	parts []*constant
}

func (c *constant) signed() int64 { return int64(c.bits<<(64-c.width)) >> (64 - c.width) }

func scalar(bits uint64, width uint32) *constant {
	return &constant{bits: bits << (64 - width) >> (64 - width), width: width}
}

func (p *parser) valueOf(id uint32) *constant {
	if n := p.find(id); n != nil {
		return n.value
	}
	return nil
}

// readConstant evaluates a constant. Its operands come before it, so one pass does.
func (p *parser) readConstant(n *node) {
	w, typ := n.words, p.node(n.words[1])
	component, components := typ, uint32(0)
	if typ.op == spirv.OpTypeVector {
		component, components = p.node(typ.words[2]), min(typ.words[3], maxComponents)
	}
	width := uint32(32)
	if component.op == spirv.OpTypeInt || component.op == spirv.OpTypeFloat {
		width = min(max(component.words[2], 1), 64)
	}
	switch n.op {
	case spirv.OpConstantTrue, spirv.OpSpecConstantTrue:
		n.value = scalar(1, width)
	case spirv.OpConstantFalse, spirv.OpSpecConstantFalse:
		n.value = scalar(0, width)
	case spirv.OpConstantNull:
		if n.value = scalar(0, width); components > 0 {
			n.value.parts = slices.Repeat([]*constant{scalar(0, width)}, int(components))
		}
	case spirv.OpConstantCompositeReplicateEXT, spirv.OpSpecConstantCompositeReplicateEXT:
		n.value = &constant{width: width, parts: slices.Repeat([]*constant{p.valueOf(w[3])}, int(components))}
	case spirv.OpConstant, spirv.OpSpecConstant:
		bits := uint64(w[3])
		if len(w) > 4 {
			bits |= uint64(w[4]) << 32
		}
		n.value = scalar(bits, width)
	case spirv.OpConstantComposite, spirv.OpSpecConstantComposite:
		n.value = &constant{width: width}
		for _, id := range w[3:] {
			n.value.parts = append(n.value.parts, p.valueOf(id))
		}
	case spirv.OpSpecConstantOp:
		n.value = p.evaluate(w[3], w[4:], width)
	}
	if n.has(specID) && n.op >= spirv.OpSpecConstantTrue && n.op <= spirv.OpSpecConstant {
		p.addSpecConstant(n, typ)
	}
	if n.has(builtIn) && n.values[builtIn] == spirv.BuiltInWorkgroupSize {
		p.workgroupSize = n
	}
}

// maxComponents is the longest vector. Longer composites are not copied, which keeps the work linear.
const maxComponents = 16

// evaluate works out an OpSpecConstantOp, or returns nil.
func (p *parser) evaluate(op uint32, operands []uint32, width uint32) *constant {
	const opVectorShuffle, opCompositeExtract, opCompositeInsert, opSelect = 79, 81, 82, 169
	ids := len(operands)
	switch op {
	case opCompositeExtract:
		ids = 1
	case opVectorShuffle, opCompositeInsert:
		ids = 2
	}
	if ids == 0 || ids > min(len(operands), 3) {
		return nil
	}
	var args []*constant
	for _, id := range operands[:ids] {
		args = append(args, p.valueOf(id))
	}
	if op == opSelect && len(args) == 3 && args[0] != nil && args[0].parts == nil {
		// The side that is not taken may be undefined, as in n > 0 ? 8/n : 1.
		return args[2-min(args[0].bits, 1)]
	}
	if slices.Contains(args, nil) {
		return nil
	}
	switch literals := operands[ids:]; op {
	case opCompositeExtract:
		c := args[0]
		for _, i := range literals {
			c = c.part(i)
		}
		return c
	case opCompositeInsert:
		if parts := args[1].parts; len(literals) == 1 && len(parts) <= maxComponents && literals[0] < uint32(len(parts)) {
			parts = slices.Clone(parts)
			parts[literals[0]] = args[0]
			return &constant{width: width, parts: parts}
		}
		return nil
	case opVectorShuffle:
		c := &constant{width: width}
		for _, i := range literals {
			if first := uint32(len(args[0].parts)); i < first {
				c.parts = append(c.parts, args[0].part(i))
			} else {
				c.parts = append(c.parts, args[1].part(i-first))
			}
		}
		return c
	}
	components := len(args[len(args)-1].parts)
	if components == 0 {
		return arithmetic(op, args, width)
	}
	c := &constant{width: width}
	for i := range uint32(min(components, maxComponents)) {
		lane := slices.Clone(args)
		for j, arg := range args {
			if arg.parts != nil {
				lane[j] = arg.part(i)
			}
		}
		c.parts = append(c.parts, arithmetic(op, lane, width))
	}
	return c
}

func (c *constant) part(i uint32) *constant {
	if c == nil || i >= uint32(len(c.parts)) {
		return nil
	}
	return c.parts[i]
}

func arithmetic(op uint32, args []*constant, width uint32) *constant {
	if slices.Contains(args, nil) {
		return nil
	}
	first, last := args[0], args[len(args)-1]
	a, b, x, y := first.bits, last.bits, first.signed(), last.signed()
	if op >= 134 && op <= 139 && b == 0 {
		return nil // a division by zero
	}
	truth := func(b bool) *constant {
		if b {
			return scalar(1, width)
		}
		return scalar(0, width)
	}
	switch op {
	case 113, 124: // UConvert, Bitcast
		return scalar(a, width)
	case 114: // SConvert
		return scalar(uint64(x), width)
	case 126: // SNegate
		return scalar(-a, width)
	case 128: // IAdd
		return scalar(a+b, width)
	case 130: // ISub
		return scalar(a-b, width)
	case 132: // IMul
		return scalar(a*b, width)
	case 134: // UDiv
		return scalar(a/b, width)
	case 135: // SDiv
		return scalar(uint64(x/y), width)
	case 137: // UMod
		return scalar(a%b, width)
	case 138: // SRem
		return scalar(uint64(x%y), width)
	case 139: // SMod, which takes the divisor's sign
		if x %= y; x != 0 && (x < 0) != (y < 0) {
			x += y
		}
		return scalar(uint64(x), width)
	case 164, 170: // LogicalEqual, IEqual
		return truth(a == b)
	case 165, 171: // LogicalNotEqual, INotEqual
		return truth(a != b)
	case 168: // LogicalNot
		return truth(a == 0)
	case 169: // Select
		if a != 0 && len(args) == 3 {
			return args[1]
		}
		return last
	case 172, 173, 174, 175, 176, 177, 178, 179: // >, >=, < and <=, each unsigned and signed
		return truth([...]bool{a > b, x > y, a >= b, x >= y, a < b, x < y, a <= b, x <= y}[op-172])
	case 194: // ShiftRightLogical
		return scalar(a>>b, width)
	case 195: // ShiftRightArithmetic
		return scalar(uint64(x>>b), width)
	case 196: // ShiftLeftLogical
		return scalar(a<<b, width)
	case 166, 197: // LogicalOr, BitwiseOr
		return scalar(a|b, width)
	case 198: // BitwiseXor
		return scalar(a^b, width)
	case 167, 199: // LogicalAnd, BitwiseAnd
		return scalar(a&b, width)
	case 200: // Not
		return scalar(^a, width)
	}
	return nil
}
