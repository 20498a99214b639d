package shaders

// The numbers of the SPIR-V specification that reflection needs.
// https://registry.khronos.org/SPIR-V/specs/unified1/SPIRV.html

const (
	opName                  = 5
	opMemberName            = 6
	opExtInstImport         = 11
	opExtInst               = 12
	opMemoryModel           = 14
	opEntryPoint            = 15
	opExecutionMode         = 16
	opCapability            = 17
	opTypeBool              = 20
	opTypeInt               = 21
	opTypeFloat             = 22
	opTypeVector            = 23
	opTypeMatrix            = 24
	opTypeImage             = 25
	opTypeSampler           = 26
	opTypeSampledImage      = 27
	opTypeArray             = 28
	opTypeRuntimeArray      = 29
	opTypeStruct            = 30
	opTypePointer           = 32
	opTypeForwardPointer    = 39
	opConstantTrue          = 41
	opConstantFalse         = 42
	opConstant              = 43
	opConstantComposite     = 44
	opConstantNull          = 46
	opSpecConstantTrue      = 48
	opSpecConstantFalse     = 49
	opSpecConstant          = 50
	opSpecConstantComposite = 51
	opSpecConstantOp        = 52
	opFunction              = 54
	opFunctionEnd           = 56
	opFunctionCall          = 57
	opVariable              = 59
	opDecorate              = 71
	opMemberDecorate        = 72
	opGroupDecorate         = 74
	opGroupMemberDecorate   = 75
	opExecutionModeID       = 331
	opTypeTensor            = 4163
	opTypeUntypedPointer    = 4417
	opUntypedVariable       = 4418
	opConstantReplicate     = 4461
	opSpecConstantReplicate = 4462
	opTypeAcceleration      = 5341
)

const (
	decorationSpecID       = 1
	decorationBufferBlock  = 3
	decorationRowMajor     = 4
	decorationArrayStride  = 6
	decorationMatrixStride = 7
	decorationBuiltIn      = 11
	decorationNonWritable  = 24
	decorationLocation     = 30
	decorationBinding      = 33
	decorationSet          = 34
	decorationOffset       = 35
)

const (
	storageUniformConstant = 0
	storageInput           = 1
	storageUniform         = 2
	storagePushConstant    = 9
	storageStorageBuffer   = 12
	storagePhysical        = 5349
)

const (
	dimBuffer            = 5
	dimSubpassData       = 6
	modeLocalSize        = 17
	modeLocalSizeID      = 38
	builtInWorkgroupSize = 25
)

// leastWords returns the shortest that an instruction which we read can be.
func leastWords(op uint32) int {
	switch op {
	case opCapability, opTypeBool, opTypeSampler, opTypeStruct, opTypeAcceleration, opGroupDecorate, opGroupMemberDecorate:
		return 2
	case opName, opExtInstImport, opExecutionMode, opExecutionModeID, opTypeFloat, opTypeSampledImage, opTypeRuntimeArray, opTypeTensor, opTypeUntypedPointer,
		opConstantTrue, opConstantFalse, opConstantComposite, opConstantNull, opSpecConstantTrue, opSpecConstantFalse, opSpecConstantComposite, opDecorate,
		opMemoryModel, opTypeForwardPointer:
		return 3
	case opMemberName, opEntryPoint, opTypeInt, opTypeVector, opTypeMatrix, opTypeArray, opTypePointer,
		opConstant, opSpecConstant, opSpecConstantOp, opVariable, opUntypedVariable, opMemberDecorate, opFunctionCall,
		opConstantReplicate, opSpecConstantReplicate:
		return 4
	case opFunction, opExtInst:
		return 5
	case opTypeImage:
		return 9
	}
	return 1
}

// results returns the result type and result of the common instructions in a function.
func results(op uint32, w []uint32) []uint32 {
	switch {
	case op == 248: // label
		return w[1:min(2, len(w))]
	case op == opExtInst, op == opFunctionCall, op >= opVariable && op <= 61, op >= 65 && op <= 70, op == 245, // memory, phi
		op >= 77 && op <= 84, op >= 86 && op <= 98, op >= 100 && op <= 107, // composites, images
		op >= 109 && op <= 124, op >= 126 && op <= 152, op >= 154 && op <= 191, op >= 194 && op <= 205: // arithmetic
		return w[1:min(3, len(w))]
	}
	return nil
}

// pointerOperands returns the words of an instruction in a function that can
// name a global variable or a function. Others may be literals that only look like one.
func pointerOperands(op uint32, w []uint32) []uint32 {
	from, to := 0, len(w)
	switch op {
	case 61, 60, 65, 66, 67, 68, 70, // load, texel pointer, access chains, array length
		83, 117, 124, 5398, 5119, // copy, casts, raw access chain, buffer pointer
		227, 229, 230, 231, 232, 233, 234, 235, 236, 237, 238, 239, 240, 241, 242, 318, 5614, 5615, 6035, // atomics
		4457, 5359, 5367, 5302: // cooperative loads
		from, to = 3, 4
	case 62, 63, 64: // store, copy memory
		from, to = 1, 3
	case 228, 254, 319, 4458, 5360, 5368, 5303, 4426: // atomic and cooperative stores, return, prefetch
		from, to = 1, 2
	case opFunctionCall, 169, 245, 401, 402, 403: // select, phi, pointer comparisons
		from = 3
	case opVariable, 4419, 4420, 4423, 4424, 4425, 5126: // an initializer; untyped access chains, array length and texel pointer
		from, to = 4, 5
	case opExtInst:
		from = 5
	default:
		return nil
	}
	return w[min(from, len(w)):min(to, len(w))]
}
