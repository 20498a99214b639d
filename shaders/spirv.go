package shaders

import "github.com/scoria-vk/scoria/internal/spirv"

// leastWords returns the shortest that an instruction which we read can be.
func leastWords(op uint32) int {
	switch op {
	case spirv.OpCapability, spirv.OpTypeBool, spirv.OpTypeSampler, spirv.OpTypeStruct, spirv.OpTypeAccelerationStructureKHR,
		spirv.OpGroupDecorate, spirv.OpGroupMemberDecorate:
		return 2
	case spirv.OpName, spirv.OpExtInstImport, spirv.OpExecutionMode, spirv.OpExecutionModeID, spirv.OpMemoryModel, spirv.OpDecorate,
		spirv.OpTypeFloat, spirv.OpTypeSampledImage, spirv.OpTypeRuntimeArray, spirv.OpTypeTensorARM,
		spirv.OpTypeUntypedPointerKHR, spirv.OpTypeForwardPointer,
		spirv.OpConstantTrue, spirv.OpConstantFalse, spirv.OpConstantComposite, spirv.OpConstantNull,
		spirv.OpSpecConstantTrue, spirv.OpSpecConstantFalse, spirv.OpSpecConstantComposite:
		return 3
	case spirv.OpMemberName, spirv.OpEntryPoint, spirv.OpMemberDecorate, spirv.OpFunctionCall, spirv.OpVariable, spirv.OpUntypedVariableKHR,
		spirv.OpTypeInt, spirv.OpTypeVector, spirv.OpTypeMatrix, spirv.OpTypeArray, spirv.OpTypePointer,
		spirv.OpConstant, spirv.OpSpecConstant, spirv.OpSpecConstantOp,
		spirv.OpConstantCompositeReplicateEXT, spirv.OpSpecConstantCompositeReplicateEXT:
		return 4
	case spirv.OpFunction, spirv.OpExtInst:
		return 5
	case spirv.OpTypeImage:
		return 9
	}
	return 1
}

// results returns the result type and result of the common instructions in a function.
func results(op uint32, w []uint32) []uint32 {
	switch {
	case op == spirv.OpLabel:
		return w[1:min(2, len(w))]
	case op == spirv.OpExtInst, op == spirv.OpFunctionCall, op == spirv.OpPhi,
		op >= spirv.OpVariable && op <= spirv.OpLoad,
		op >= spirv.OpAccessChain && op <= spirv.OpInBoundsPtrAccessChain,
		op >= spirv.OpVectorExtractDynamic && op <= spirv.OpTranspose,
		op >= spirv.OpSampledImage && op <= spirv.OpImageRead,
		op >= spirv.OpImage && op <= spirv.OpImageQuerySamples,
		op >= spirv.OpConvertFToU && op <= spirv.OpBitcast,
		op >= spirv.OpSNegate && op <= spirv.OpSMulExtended,
		op >= spirv.OpAny && op <= spirv.OpFUnordGreaterThanEqual,
		op >= spirv.OpShiftRightLogical && op <= spirv.OpBitCount:
		return w[1:min(3, len(w))]
	}
	return nil
}

// pointerOperands returns the words of an instruction in a function that can
// name a global variable or a function. Others may be literals that only look like one.
func pointerOperands(op uint32, w []uint32) []uint32 {
	from, to := 0, len(w)
	switch op {
	case spirv.OpLoad, spirv.OpImageTexelPointer, spirv.OpArrayLength,
		spirv.OpAccessChain, spirv.OpInBoundsAccessChain, spirv.OpRawAccessChainNV,
		spirv.OpPtrAccessChain, spirv.OpInBoundsPtrAccessChain,
		spirv.OpCopyObject, spirv.OpConvertPtrToU, spirv.OpBitcast, spirv.OpBufferPointerEXT,
		spirv.OpAtomicLoad, spirv.OpAtomicFlagTestAndSet,
		spirv.OpAtomicFMinEXT, spirv.OpAtomicFMaxEXT, spirv.OpAtomicFAddEXT,
		spirv.OpCooperativeMatrixLoadKHR, spirv.OpCooperativeMatrixLoadNV,
		spirv.OpCooperativeMatrixLoadTensorNV, spirv.OpCooperativeVectorLoadNV:
		from, to = 3, 4
	case spirv.OpStore, spirv.OpCopyMemory, spirv.OpCopyMemorySized:
		from, to = 1, 3
	case spirv.OpAtomicStore, spirv.OpAtomicFlagClear, spirv.OpReturnValue, spirv.OpUntypedPrefetchKHR,
		spirv.OpCooperativeMatrixStoreKHR, spirv.OpCooperativeMatrixStoreNV,
		spirv.OpCooperativeMatrixStoreTensorNV, spirv.OpCooperativeVectorStoreNV:
		from, to = 1, 2
	case spirv.OpFunctionCall, spirv.OpSelect, spirv.OpPhi, spirv.OpPtrEqual, spirv.OpPtrNotEqual, spirv.OpPtrDiff:
		from = 3
	case spirv.OpVariable, // its initializer
		spirv.OpUntypedAccessChainKHR, spirv.OpUntypedInBoundsAccessChainKHR,
		spirv.OpUntypedPtrAccessChainKHR, spirv.OpUntypedInBoundsPtrAccessChainKHR,
		spirv.OpUntypedArrayLengthKHR, spirv.OpUntypedImageTexelPointerEXT:
		from, to = 4, 5
	case spirv.OpExtInst:
		from = 5
	default:
		if op < spirv.OpAtomicExchange || op > spirv.OpAtomicXor {
			return nil
		}
		from, to = 3, 4
	}
	return w[min(from, len(w)):min(to, len(w))]
}
