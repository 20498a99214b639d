package spirv

// The opcodes that Scoria reads or writes, by the specification's names.
const (
	OpUndef                                     = 1
	OpSourceContinued                           = 2
	OpSource                                    = 3
	OpSourceExtension                           = 4
	OpName                                      = 5
	OpMemberName                                = 6
	OpString                                    = 7
	OpLine                                      = 8
	OpExtension                                 = 10
	OpExtInstImport                             = 11
	OpExtInst                                   = 12
	OpMemoryModel                               = 14
	OpEntryPoint                                = 15
	OpExecutionMode                             = 16
	OpCapability                                = 17
	OpTypeVoid                                  = 19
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
	OpTypeFunction                              = 33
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
	OpFunctionParameter                         = 55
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
	OpDecorationGroup                           = 73
	OpGroupDecorate                             = 74
	OpGroupMemberDecorate                       = 75
	OpVectorExtractDynamic                      = 77
	OpVectorShuffle                             = 79
	OpCompositeConstruct                        = 80
	OpCompositeExtract                          = 81
	OpCompositeInsert                           = 82
	OpCopyObject                                = 83
	OpTranspose                                 = 84
	OpSampledImage                              = 86
	OpImageSampleImplicitLod                    = 87
	OpImageSampleExplicitLod                    = 88
	OpImageSampleDrefImplicitLod                = 89
	OpImageSampleDrefExplicitLod                = 90
	OpImageSampleProjImplicitLod                = 91
	OpImageSampleProjExplicitLod                = 92
	OpImageSampleProjDrefImplicitLod            = 93
	OpImageSampleProjDrefExplicitLod            = 94
	OpImageFetch                                = 95
	OpImageGather                               = 96
	OpImageDrefGather                           = 97
	OpImageRead                                 = 98
	OpImageWrite                                = 99
	OpImage                                     = 100
	OpImageQuerySizeLod                         = 103
	OpImageQuerySize                            = 104
	OpImageQueryLod                             = 105
	OpImageQueryLevels                          = 106
	OpImageQuerySamples                         = 107
	OpConvertFToU                               = 109
	OpUConvert                                  = 113
	OpSConvert                                  = 114
	OpFConvert                                  = 115
	OpConvertPtrToU                             = 117
	OpBitcast                                   = 124
	OpSNegate                                   = 126
	OpIAdd                                      = 128
	OpFAdd                                      = 129
	OpISub                                      = 130
	OpIMul                                      = 132
	OpFMul                                      = 133
	OpUDiv                                      = 134
	OpFDiv                                      = 136
	OpVectorTimesScalar                         = 142
	OpSMulExtended                              = 152
	OpAny                                       = 154
	OpLogicalOr                                 = 166
	OpLogicalAnd                                = 167
	OpLogicalNot                                = 168
	OpSelect                                    = 169
	OpIEqual                                    = 170
	OpINotEqual                                 = 171
	OpUGreaterThan                              = 172
	OpULessThan                                 = 176
	OpULessThanEqual                            = 178
	OpFOrdEqual                                 = 180
	OpFUnordGreaterThanEqual                    = 191
	OpShiftRightLogical                         = 194
	OpShiftLeftLogical                          = 196
	OpBitwiseOr                                 = 197
	OpBitwiseXor                                = 198
	OpBitwiseAnd                                = 199
	OpBitCount                                  = 205
	OpDPdx                                      = 207
	OpDPdy                                      = 208
	OpFwidthFine                                = 212
	OpAtomicLoad                                = 227
	OpAtomicStore                               = 228
	OpAtomicExchange                            = 229
	OpAtomicCompareExchange                     = 230
	OpAtomicOr                                  = 241
	OpAtomicXor                                 = 242
	OpPhi                                       = 245
	OpLoopMerge                                 = 246
	OpSelectionMerge                            = 247
	OpLabel                                     = 248
	OpBranch                                    = 249
	OpBranchConditional                         = 250
	OpSwitch                                    = 251
	OpKill                                      = 252
	OpReturn                                    = 253
	OpReturnValue                               = 254
	OpUnreachable                               = 255
	OpImageSparseSampleImplicitLod              = 305
	OpImageSparseSampleExplicitLod              = 306
	OpImageSparseSampleDrefImplicitLod          = 307
	OpImageSparseSampleDrefExplicitLod          = 308
	OpImageSparseFetch                          = 313
	OpImageSparseGather                         = 314
	OpImageSparseDrefGather                     = 315
	OpNoLine                                    = 317
	OpAtomicFlagTestAndSet                      = 318
	OpAtomicFlagClear                           = 319
	OpImageSparseRead                           = 320
	OpModuleProcessed                           = 330
	OpExecutionModeID                           = 331
	OpDecorateID                                = 332
	OpGroupNonUniformBroadcastFirst             = 338
	OpGroupNonUniformBallot                     = 339
	OpGroupNonUniformInverseBallot              = 340
	OpCopyLogical                               = 400
	OpPtrEqual                                  = 401
	OpPtrNotEqual                               = 402
	OpPtrDiff                                   = 403
	OpTypeTensorARM                             = 4163
	OpTerminateInvocation                       = 4416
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
	OpTypeRayQueryKHR                           = 4472
	OpRayQueryInitializeKHR                     = 4473
	OpBufferPointerEXT                          = 5119
	OpUntypedImageTexelPointerEXT               = 5126
	OpCooperativeVectorOuterProductAccumulateNV = 5290
	OpCooperativeVectorReduceSumAccumulateNV    = 5291
	OpEmitMeshTasksEXT                          = 5294
	OpCooperativeVectorLoadNV                   = 5302
	OpCooperativeVectorStoreNV                  = 5303
	OpTypeAccelerationStructureKHR              = 5341
	OpCooperativeMatrixLoadNV                   = 5359
	OpCooperativeMatrixStoreNV                  = 5360
	OpCooperativeMatrixLoadTensorNV             = 5367
	OpCooperativeMatrixStoreTensorNV            = 5368
	OpDemoteToHelperInvocation                  = 5380
	OpRawAccessChainNV                          = 5398
	OpAtomicFMinEXT                             = 5614
	OpAtomicFMaxEXT                             = 5615
	OpDecorateString                            = 5632
	OpMemberDecorateString                      = 5633
	OpAtomicFAddEXT                             = 6035
)

// Capabilities that passes look for or add.
const (
	CapabilityFloat16               = 9
	CapabilityInt16                 = 22
	CapabilityInt8                  = 39
	CapabilityDerivativeControl     = 51
	CapabilityGroupNonUniformBallot = 64
)

// MemoryAccessAligned is a bit of an instruction's memory operands.
const MemoryAccessAligned = 0x2

// Decorations.
const (
	DecorationRelaxedPrecision = 0
	DecorationSpecID           = 1
	DecorationBlock            = 2
	DecorationBufferBlock      = 3
	DecorationRowMajor         = 4
	DecorationArrayStride      = 6
	DecorationMatrixStride     = 7
	DecorationBuiltIn          = 11
	DecorationNonWritable      = 24
	DecorationLocation         = 30
	DecorationBinding          = 33
	DecorationDescriptorSet    = 34
	DecorationOffset           = 35
	DecorationNonUniform       = 5300
)

// Storage classes.
const (
	StorageUniformConstant       = 0
	StorageInput                 = 1
	StorageUniform               = 2
	StorageOutput                = 3
	StorageWorkgroup             = 4
	StoragePrivate               = 6
	StorageFunction              = 7
	StoragePushConstant          = 9
	StorageStorageBuffer         = 12
	StoragePhysicalStorageBuffer = 5349
)

// Execution models.
const (
	ModelVertex                 = 0
	ModelTessellationControl    = 1
	ModelTessellationEvaluation = 2
	ModelGeometry               = 3
	ModelFragment               = 4
	ModelGLCompute              = 5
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
	Dim1D                = 0
	Dim2D                = 1
	Dim3D                = 2
	DimCube              = 3
	DimBuffer            = 5
	DimSubpassData       = 6
	BuiltInWorkgroupSize = 25
)
