package spirv

// firstVendorOp is where the opcodes of extensions start.
const firstVendorOp = 4096

// globalUse is an instruction that names a global variable, or a pointer into one.
type globalUse struct {
	at         Instruction
	variable   uint32
	indices    [2]uint32 // the ids of the first indices that lead to the pointer, or zeros
	writes     bool
	onlyPoints bool // it makes another pointer
}

// usesOfGlobals lists what an entry point does with each global variable that it uses statically.
func (x *Index) usesOfGlobals(entry Instruction) map[uint32][]globalUse {
	uses, pointers := map[uint32][]globalUse{}, map[uint32]globalUse{}
	for _, function := range x.Reached(entry) {
		for _, in := range function {
			for i, id := range in.possiblePointers() {
				use, ok := pointers[id]
				if !ok && !x.isGlobalVariable(id) {
					continue
				}
				if !ok {
					use.variable = id
				}
				use.at = in
				use.onlyPoints = in.isAccessChain() || in.Op() == OpCopyObject
				use.writes = !use.onlyPoints && in.Op() != OpLoad && (in.Op() != OpCopyMemory || i == 0)
				uses[use.variable] = append(uses[use.variable], use)
				if use.onlyPoints {
					pointers[in.Word(2)] = use.indexed(in.From(4))
				}
			}
		}
	}
	return uses
}

func (use globalUse) indexed(indices []uint32) globalUse {
	for i := range use.indices {
		if use.indices[i] == 0 && len(indices) > 0 {
			use.indices[i], indices = indices[0], indices[1:]
		}
	}
	return use
}

func (x *Index) isGlobalVariable(id uint32) bool {
	def := x.Def(id)
	return (def.Op() == OpVariable || def.Op() == OpUntypedVariableKHR) && def.Word(3) != StorageFunction
}

// possiblePointers returns operands among which are all of an instruction's pointers. It leaves out the literals
// of core instructions, which could pass for ids.
func (in Instruction) possiblePointers() []uint32 {
	operands := func(from, to int) []uint32 { return in[min(from, len(in)):min(to, len(in))] }
	switch op := in.Op(); op {
	case OpLoad, OpAccessChain, OpInBoundsAccessChain, OpPtrAccessChain, OpInBoundsPtrAccessChain, OpCopyObject,
		OpImageTexelPointer, OpArrayLength, OpBitcast:
		return operands(3, 4)
	case OpStore, OpCopyMemory, OpCopyMemorySized:
		return operands(1, 3)
	case OpExtInst:
		return in.From(5)
	case OpFunctionCall, OpSelect, OpPhi, OpReturnValue, OpPtrEqual, OpPtrNotEqual, OpPtrDiff:
		return in.From(1)
	default:
		if op >= OpAtomicLoad && op <= OpAtomicXor || op >= firstVendorOp {
			return in.From(1)
		}
		return nil
	}
}
