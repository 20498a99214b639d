package spirv

import "slices"

// Constant is a scalar's bits, or a composite's parts. A part that we cannot work out is nil.
type Constant struct {
	Bits  uint64
	Width uint32 // in bits
	Parts []*Constant
}

func (c *Constant) signed() int64 { return int64(c.Bits<<(64-c.Width)) >> (64 - c.Width) }

// Scalar returns a constant of the low bits.
func Scalar(bits uint64, width uint32) *Constant {
	return &Constant{Bits: bits << (64 - width) >> (64 - width), Width: width}
}

// Earlier is what a reader knows of the ids before a constant. Each method gives nil for an id that it lacks.
type Earlier interface {
	Def(id uint32) Instruction
	Value(id uint32) *Constant
}

// Evaluate returns the value of an instruction that declares a constant, or nil. Operands come first, so one pass does.
func Evaluate(in Instruction, earlier Earlier) *Constant {
	component, components := earlier.Def(in.Word(1)), 0
	if component.Op() == OpTypeVector {
		component, components = earlier.Def(component.Word(2)), int(min(component.Word(3), maxComponents))
	}
	width := uint32(32)
	if component.Op() == OpTypeInt || component.Op() == OpTypeFloat {
		width = min(max(component.Word(2), 1), 64)
	}
	switch in.Op() {
	case OpConstantTrue, OpSpecConstantTrue:
		return Scalar(1, width)
	case OpConstantFalse, OpSpecConstantFalse:
		return Scalar(0, width)
	case OpConstantNull:
		if components == 0 {
			return Scalar(0, width)
		}
		return &Constant{Width: width, Parts: slices.Repeat([]*Constant{Scalar(0, width)}, components)}
	case OpConstantCompositeReplicateEXT, OpSpecConstantCompositeReplicateEXT:
		return &Constant{Width: width, Parts: slices.Repeat([]*Constant{earlier.Value(in.Word(3))}, components)}
	case OpConstant, OpSpecConstant:
		return Scalar(uint64(in.Word(4))<<32|uint64(in.Word(3)), width)
	case OpConstantComposite, OpSpecConstantComposite:
		c := &Constant{Width: width}
		for _, id := range in.From(3) {
			c.Parts = append(c.Parts, earlier.Value(id))
		}
		return c
	case OpSpecConstantOp:
		return evaluateOp(in.Word(3), in.From(4), width, earlier)
	}
	return nil
}

// maxComponents is the longest vector. Longer composites are not copied, which keeps the work linear.
const maxComponents = 16

// evaluateOp works out an OpSpecConstantOp, or returns nil.
func evaluateOp(op uint32, operands []uint32, width uint32, earlier Earlier) *Constant {
	ids := len(operands)
	switch op {
	case OpCompositeExtract:
		ids = 1
	case OpVectorShuffle, OpCompositeInsert:
		ids = 2
	}
	if ids == 0 || ids > min(len(operands), 3) {
		return nil
	}
	var args []*Constant
	for _, id := range operands[:ids] {
		args = append(args, earlier.Value(id))
	}
	if op == OpSelect && len(args) == 3 && args[0] != nil && args[0].Parts == nil {
		// The side that is not taken may be undefined, as in n > 0 ? 8/n : 1.
		return args[2-min(args[0].Bits, 1)]
	}
	if slices.Contains(args, nil) {
		return nil
	}
	switch literals := operands[ids:]; op {
	case OpCompositeExtract:
		c := args[0]
		for _, i := range literals {
			c = c.Part(i)
		}
		return c
	case OpCompositeInsert:
		if parts := args[1].Parts; len(literals) == 1 && len(parts) <= maxComponents && literals[0] < uint32(len(parts)) {
			parts = slices.Clone(parts)
			parts[literals[0]] = args[0]
			return &Constant{Width: width, Parts: parts}
		}
		return nil
	case OpVectorShuffle:
		c := &Constant{Width: width}
		for _, i := range literals {
			if first := uint32(len(args[0].Parts)); i < first {
				c.Parts = append(c.Parts, args[0].Part(i))
			} else {
				c.Parts = append(c.Parts, args[1].Part(i-first))
			}
		}
		return c
	}
	components := len(args[len(args)-1].Parts)
	if components == 0 {
		return arithmetic(op, args, width)
	}
	c := &Constant{Width: width}
	for i := range uint32(min(components, maxComponents)) {
		lane := slices.Clone(args)
		for j, arg := range args {
			if arg.Parts != nil {
				lane[j] = arg.Part(i)
			}
		}
		c.Parts = append(c.Parts, arithmetic(op, lane, width))
	}
	return c
}

// Part returns a part, or nil.
func (c *Constant) Part(i uint32) *Constant {
	if c == nil || i >= uint32(len(c.Parts)) {
		return nil
	}
	return c.Parts[i]
}

func arithmetic(op uint32, args []*Constant, width uint32) *Constant {
	if slices.Contains(args, nil) {
		return nil
	}
	first, last := args[0], args[len(args)-1]
	a, b, x, y := first.Bits, last.Bits, first.signed(), last.signed()
	if op >= 134 && op <= 139 && b == 0 {
		return nil // a division by zero
	}
	truth := func(b bool) *Constant {
		if b {
			return Scalar(1, width)
		}
		return Scalar(0, width)
	}
	switch op {
	case 113, 124: // UConvert, Bitcast
		return Scalar(a, width)
	case 114: // SConvert
		return Scalar(uint64(x), width)
	case 126: // SNegate
		return Scalar(-a, width)
	case 128: // IAdd
		return Scalar(a+b, width)
	case 130: // ISub
		return Scalar(a-b, width)
	case 132: // IMul
		return Scalar(a*b, width)
	case 134: // UDiv
		return Scalar(a/b, width)
	case 135: // SDiv
		return Scalar(uint64(x/y), width)
	case 137: // UMod
		return Scalar(a%b, width)
	case 138: // SRem
		return Scalar(uint64(x%y), width)
	case 139: // SMod, which takes the divisor's sign
		if x %= y; x != 0 && (x < 0) != (y < 0) {
			x += y
		}
		return Scalar(uint64(x), width)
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
		return Scalar(a>>b, width)
	case 195: // ShiftRightArithmetic
		return Scalar(uint64(x>>b), width)
	case 196: // ShiftLeftLogical
		return Scalar(a<<b, width)
	case 166, 197: // LogicalOr, BitwiseOr
		return Scalar(a|b, width)
	case 198: // BitwiseXor
		return Scalar(a^b, width)
	case 167, 199: // LogicalAnd, BitwiseAnd
		return Scalar(a&b, width)
	case 200: // Not
		return Scalar(^a, width)
	}
	return nil
}
