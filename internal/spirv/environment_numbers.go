package spirv

// Opcodes that Vulkan ties to a feature or a property.
const (
	OpBitFieldInsert               = 201
	OpControlBarrier               = 224
	OpMemoryBarrier                = 225
	OpGroupNonUniformElect         = 333
	OpGroupNonUniformAllEqual      = 336
	OpGroupNonUniformBroadcast     = 337
	OpGroupNonUniformQuadBroadcast = 365
	OpGroupNonUniformQuadSwap      = 366
	OpFmaKHR                       = 4427
	OpGroupNonUniformRotateKHR     = 4431
	OpExtInstWithForwardRefsKHR    = 4433
	OpReadClockKHR                 = 5056
	OpGroupNonUniformQuadAllKHR    = 5110
	OpGroupNonUniformQuadAnyKHR    = 5111
	OpGroupNonUniformPartitionEXT  = 5296
)

// Capabilities.
const (
	CapabilityUniformBufferArrayDynamicIndexing         = 28
	CapabilitySampledImageArrayDynamicIndexing          = 29
	CapabilityStorageBufferArrayDynamicIndexing         = 30
	CapabilityStorageImageArrayDynamicIndexing          = 31
	CapabilityDrawParameters                            = 4427
	CapabilityDescriptorHeapEXT                         = 5128
	CapabilityRuntimeDescriptorArray                    = 5302
	CapabilityInputAttachmentArrayDynamicIndexing       = 5303
	CapabilityUniformTexelBufferArrayDynamicIndexing    = 5304
	CapabilityStorageTexelBufferArrayDynamicIndexing    = 5305
	CapabilityUniformBufferArrayNonUniformIndexing      = 5306
	CapabilitySampledImageArrayNonUniformIndexing       = 5307
	CapabilityStorageBufferArrayNonUniformIndexing      = 5308
	CapabilityStorageImageArrayNonUniformIndexing       = 5309
	CapabilityInputAttachmentArrayNonUniformIndexing    = 5310
	CapabilityUniformTexelBufferArrayNonUniformIndexing = 5311
	CapabilityStorageTexelBufferArrayNonUniformIndexing = 5312
)

// Execution modes.
const (
	ModeSubgroupUniformControlFlowKHR = 4421
	ModeDenormPreserve                = 4459
	ModeDenormFlushToZero             = 4460
	ModeSignedZeroInfNanPreserve      = 4461
	ModeRoundingModeRTE               = 4462
	ModeRoundingModeRTZ               = 4463
	ModeEarlyAndLateFragmentTestsAMD  = 5017
	ModeStencilRefUnchangedFrontAMD   = 5079
	ModeStencilRefGreaterFrontAMD     = 5080
	ModeStencilRefLessFrontAMD        = 5081
	ModeStencilRefUnchangedBackAMD    = 5082
	ModeStencilRefGreaterBackAMD      = 5083
	ModeStencilRefLessBackAMD         = 5084
	ModeDerivativeGroupQuadsKHR       = 5289
	ModeDerivativeGroupLinearKHR      = 5290
	ModeFPFastMathDefault             = 6028
)

// Decorations, built-in variables, a storage class and scopes.
const (
	DecorationNonReadable    = 25
	DecorationFPFastMathMode = 40
	DecorationCounterBuffer  = 5634
	DecorationUserTypeGOOGLE = 5636

	BuiltInBaseVertex   = 4424
	BuiltInBaseInstance = 4425

	StorageImage = 11

	ScopeDevice      = 1
	ScopeSubgroup    = 3
	ScopeQueueFamily = 5
)

// Bits of image operands, and of fast-math modes.
const (
	ImageOperandsLod          = 0x2
	ImageOperandsConstOffset  = 0x8
	ImageOperandsOffset       = 0x10
	ImageOperandsConstOffsets = 0x20

	FPFastMathNotNaN = 0x1
	FPFastMathNotInf = 0x2
	FPFastMathNSZ    = 0x4
	FPFastMathFast   = 0x10
)
