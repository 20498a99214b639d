package spirv

import "slices"

// UsesAddresses reports whether the module may read, and may write, through buffer device addresses.
func (m *Module) UsesAddresses() (reads, writes bool) {
	types, pointers := map[uint32]bool{}, map[uint32]bool{}
	for _, in := range m.Instructions {
		switch {
		case (in.Is(OpTypePointer, 3) || in.Is(OpTypeUntypedPointerKHR, 3)) && in[2] == StoragePhysicalStorageBuffer:
			types[in[1]] = true
		case len(in) >= 3 && types[in[1]]:
			// It makes a value of that type. If the word is a literal that looks like one, we only suspect more.
			pointers[in[2]] = true
		}
	}
	isPointer := func(id uint32) bool { return pointers[id] }
	for _, in := range m.Instructions {
		if slices.ContainsFunc(in.pointersWritten(), isPointer) {
			return true, true
		}
	}
	return len(types) > 0, false
}

// pointersWritten returns operands among which are all the pointers that an instruction writes through.
func (in Instruction) pointersWritten() []uint32 {
	operands := func(from, to int) []uint32 { return in[min(from, len(in)):min(to, len(in))] }
	switch op := in.Op(); op {
	case OpStore, OpCopyMemory, OpCopyMemorySized, OpAtomicStore, OpAtomicFlagClear,
		OpCooperativeMatrixStoreKHR, OpCooperativeMatrixStoreNV, OpCooperativeMatrixStoreTensorNV,
		OpCooperativeVectorStoreNV, OpCooperativeVectorOuterProductAccumulateNV, OpCooperativeVectorReduceSumAccumulateNV:
		return operands(1, 2)
	case OpAtomicFlagTestAndSet, OpAtomicFMinEXT, OpAtomicFMaxEXT, OpAtomicFAddEXT:
		return operands(3, 4)
	case OpExtInst:
		return operands(5, len(in)) // Modf and Frexp give a result through one.
	default:
		if op >= OpAtomicExchange && op <= OpAtomicXor {
			return operands(3, 4)
		}
		return nil
	}
}
