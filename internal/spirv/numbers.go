package spirv

// The opcodes that Scoria reads or writes, by the specification's names.
const (
	OpName                                      = 5
	OpMemberName                                = 6
	OpExtInstImport                             = 11
	OpExtInst                                   = 12
	OpMemoryModel                               = 14
	OpEntryPoint                                = 15
	OpExecutionMode                             = 16
	OpCapability                                = 17
	OpTypeBool                                  = 20
	OpTypeInt                                   = 21
	OpTypeFloat                                 = 22
	OpTypeVector                                = 23
	OpTypeMatrix                                = 24
	OpTypeImage                                 = 25
	OpTypeSampler                               = 26
	OpTypeSampledImage                          = 27
	OpTypeArray                                 = 28
	OpTypeRuntimeArray                          = 29
	OpTypeStruct                                = 30
	OpTypePointer                               = 32
	OpTypeForwardPointer                        = 39
	OpConstantTrue                              = 41
	OpConstantFalse                             = 42
	OpConstant                                  = 43
	OpConstantComposite                         = 44
	OpConstantNull                              = 46
	OpSpecConstantTrue                          = 48
	OpSpecConstantFalse                         = 49
	OpSpecConstant                              = 50
	OpSpecConstantComposite                     = 51
	OpSpecConstantOp                            = 52
	OpFunction                                  = 54
	OpFunctionEnd                               = 56
	OpFunctionCall                              = 57
	OpVariable                                  = 59
	OpImageTexelPointer                         = 60
	OpLoad                                      = 61
	OpStore                                     = 62
	OpCopyMemory                                = 63
	OpCopyMemorySized                           = 64
	OpAccessChain                               = 65
	OpInBoundsAccessChain                       = 66
	OpPtrAccessChain                            = 67
	OpArrayLength                               = 68
	OpInBoundsPtrAccessChain                    = 70
	OpDecorate                                  = 71
	OpMemberDecorate                            = 72
	OpGroupDecorate                             = 74
	OpGroupMemberDecorate                       = 75
	OpVectorExtractDynamic                      = 77
	OpCopyObject                                = 83
	OpTranspose                                 = 84
	OpSampledImage                              = 86
	OpImageRead                                 = 98
	OpImage                                     = 100
	OpImageQuerySamples                         = 107
	OpConvertFToU                               = 109
	OpConvertPtrToU                             = 117
	OpBitcast                                   = 124
	OpSNegate                                   = 126
	OpSMulExtended                              = 152
	OpAny                                       = 154
	OpSelect                                    = 169
	OpULessThan                                 = 176
	OpFUnordGreaterThanEqual                    = 191
	OpShiftRightLogical                         = 194
	OpBitCount                                  = 205
	OpAtomicLoad                                = 227
	OpAtomicStore                               = 228
	OpAtomicExchange                            = 229
	OpAtomicCompareExchange                     = 230
	OpAtomicOr                                  = 241
	OpAtomicXor                                 = 242
	OpPhi                                       = 245
	OpLabel                                     = 248
	OpReturnValue                               = 254
	OpAtomicFlagTestAndSet                      = 318
	OpAtomicFlagClear                           = 319
	OpExecutionModeID                           = 331
	OpGroupNonUniformBroadcastFirst             = 338
	OpGroupNonUniformBallot                     = 339
	OpGroupNonUniformInverseBallot              = 340
	OpPtrEqual                                  = 401
	OpPtrNotEqual                               = 402
	OpPtrDiff                                   = 403
	OpTypeTensorARM                             = 4163
	OpTypeUntypedPointerKHR                     = 4417
	OpUntypedVariableKHR                        = 4418
	OpUntypedAccessChainKHR                     = 4419
	OpUntypedInBoundsAccessChainKHR             = 4420
	OpUntypedPtrAccessChainKHR                  = 4423
	OpUntypedInBoundsPtrAccessChainKHR          = 4424
	OpUntypedArrayLengthKHR                     = 4425
	OpUntypedPrefetchKHR                        = 4426
	OpCooperativeMatrixLoadKHR                  = 4457
	OpCooperativeMatrixStoreKHR                 = 4458
	OpConstantCompositeReplicateEXT             = 4461
	OpSpecConstantCompositeReplicateEXT         = 4462
	OpBufferPointerEXT                          = 5119
	OpUntypedImageTexelPointerEXT               = 5126
	OpCooperativeVectorOuterProductAccumulateNV = 5290
	OpCooperativeVectorReduceSumAccumulateNV    = 5291
	OpCooperativeVectorLoadNV                   = 5302
	OpCooperativeVectorStoreNV                  = 5303
	OpTypeAccelerationStructureKHR              = 5341
	OpCooperativeMatrixLoadNV                   = 5359
	OpCooperativeMatrixStoreNV                  = 5360
	OpCooperativeMatrixLoadTensorNV             = 5367
	OpCooperativeMatrixStoreTensorNV            = 5368
	OpRawAccessChainNV                          = 5398
	OpAtomicFMinEXT                             = 5614
	OpAtomicFMaxEXT                             = 5615
	OpAtomicFAddEXT                             = 6035
)

// CapabilityGroupNonUniformBallot is the one capability that a pass adds.
const CapabilityGroupNonUniformBallot = 64

// Decorations.
const (
	DecorationSpecID        = 1
	DecorationBufferBlock   = 3
	DecorationRowMajor      = 4
	DecorationArrayStride   = 6
	DecorationMatrixStride  = 7
	DecorationBuiltIn       = 11
	DecorationNonWritable   = 24
	DecorationLocation      = 30
	DecorationBinding       = 33
	DecorationDescriptorSet = 34
	DecorationOffset        = 35
	DecorationNonUniform    = 5300
)

// Storage classes.
const (
	StorageUniformConstant       = 0
	StorageInput                 = 1
	StorageUniform               = 2
	StorageOutput                = 3
	StoragePushConstant          = 9
	StorageStorageBuffer         = 12
	StoragePhysicalStorageBuffer = 5349
)

// Execution models.
const (
	ModelTessellationControl    = 1
	ModelTessellationEvaluation = 2
	ModelGeometry               = 3
	ModelFragment               = 4
	ModelTaskEXT                = 5364
	ModelMeshEXT                = 5365
)

// Execution modes.
const (
	ModeInvocations             = 0
	ModePointMode               = 10
	ModeLocalSize               = 17
	ModeInputPoints             = 19
	ModeInputLines              = 20
	ModeInputLinesAdjacency     = 21
	ModeTriangles               = 22
	ModeInputTrianglesAdjacency = 23
	ModeQuads                   = 24
	ModeIsolines                = 25
	ModeOutputVertices          = 26
	ModeLocalSizeID             = 38
	ModeOutputPrimitivesEXT     = 5270
)

// Image dimensions and built-in variables.
const (
	DimBuffer            = 5
	DimSubpassData       = 6
	BuiltInWorkgroupSize = 25
)
