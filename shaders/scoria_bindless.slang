// Checked access to a bindgroup.Table, for graphics and compute shaders: import scoria_bindless;
// A bad handle reads a placeholder (magenta, or zeros), writes nothing, and is reported to Table.Faults.
//
// Give the compiler any of these with -D, or define them and #include this file in place of the import:
//   SCORIA_SET         the set number that the table is bound as; 0 by default
//   SCORIA_NO_REPORTS  check, but do not report: the shader then writes to no buffer
//   SCORIA_UNCHECKED   trust every handle, and report nothing
//
// scoria_bindless.glsl explains the numbers and the records. Handles are enums, since a struct would take 16 bytes
// in a uniform buffer. Accesses are in spirv_asm, since the compiler leaves NonUniform off the operand that they use.
#ifndef SCORIA_BINDLESS_SLANG
#define SCORIA_BINDLESS_SLANG

#include "zscoria_numbers.slang"

#ifndef SCORIA_SET
#define SCORIA_SET 0
#endif

// ---- Checks.

// Views of the buffers, and of the storage images, share their bindings.
#pragma warning(disable : 39001)
#define SCORIA_BINDING(number) [[vk::binding(number, SCORIA_SET)]]
SCORIA_BINDING(SCORIA_RECORDS) StructuredBuffer<uint> scoriaRecords;

// Returns what stands for a handle in a report.
uint scoriaKey(uint handle) { return select(handle == 0, uint(SCORIA_ZERO_HANDLE), handle); }

#if defined(SCORIA_NO_REPORTS) || defined(SCORIA_UNCHECKED)
void scoriaReport(uint kind, uint handle) {}
void scoriaReportKeys(uint2 kinds, uint2 keys) {}
#else
SCORIA_BINDING(SCORIA_FAULTS) RWStructuredBuffer<uint> scoriaFaults;

// Offers a key to one word, and moves on. Returns 0 if the key has a place, or its block has no more words.
uint scoriaOffer(inout uint at, uint key) {
	uint held;
	InterlockedCompareExchange(scoriaFaults[at], 0u, key, held);
	at++;
	return min(min(held, held ^ key), min(key, at % SCORIA_FAULT_WORDS));
}

// The machine code has a copy of a report for every check, so each is one loop round one atomic.
void scoriaReport(uint kind, uint handle) {
	uint at = (SCORIA_FAULT_BLOCKS + kind) * SCORIA_FAULT_WORDS;
	while (scoriaOffer(at, scoriaKey(handle)) != 0) {}
}

// A texture and its sampler share a loop. The key 0 reports nothing.
void scoriaReportKeys(uint2 kinds, uint2 keys) {
	uint at = (SCORIA_FAULT_BLOCKS + kinds.x) * SCORIA_FAULT_WORDS;
	do {
		if (scoriaOffer(at, keys.x) == 0) {
			keys = uint2(keys.y, 0);
			at = (SCORIA_FAULT_BLOCKS + kinds.y) * SCORIA_FAULT_WORDS;
		}
	} while (keys.x != 0);
}
#endif

// Is scoriaSlot without the report. Every index has a record, so no handle reads out of bounds.
uint scoriaLookUp(uint kind, uint handle) {
	bool extended = kind >= SCORIA_FIRST_EXTENDED;
	uint mask = select(extended, (1u << SCORIA_EXTENDED_INDEX_BITS) - 1u, SCORIA_INDEX_MASK);
	uint region = select(kind == SCORIA_PLAIN_SAMPLERS, uint(SCORIA_PLAIN_REGION), kind - 1);
	uint first = select(extended, uint(SCORIA_EXTENDED_REGION), region) << SCORIA_INDEX_BITS;
	first += (uint(extended) * (kind - SCORIA_FIRST_EXTENDED)) << SCORIA_EXTENDED_INDEX_BITS;
	uint record = scoriaRecords[first | (handle & mask)];
	uint slot = record & mask;
#ifndef SCORIA_UNCHECKED
	// No branch picks the slot: SwiftShader follows the index of idle lanes too, and a branch leaves theirs undefined.
	slot *= uint((record ^ handle) <= mask);
#endif
	return slot;
}

// Returns where a handle's resource is in the array of its kind. Slot 0 holds the placeholder.
uint scoriaSlot(uint kind, uint handle) {
	uint slot = scoriaLookUp(kind, handle);
	if (slot == 0) {
		scoriaReport(kind, handle);
	}
	return slot;
}

uint scoriaDetail(uint kind, uint slot, uint word) {
	uint first = scoriaRecords[(SCORIA_DETAILS_REGION << SCORIA_INDEX_BITS) + kind];
	return scoriaRecords[first + slot * SCORIA_DETAIL_WORDS + word];
}

// Returns the slots of a texture and of a sampler.
uint2 scoriaPair(uint kind, uint t, uint samplerKind, uint s) {
	uint2 slots = uint2(scoriaLookUp(kind, t), scoriaLookUp(samplerKind, s));
	if (min(slots.x, slots.y) == 0) {
		scoriaReportKeys(uint2(kind, samplerKind), select(slots == 0, uint2(scoriaKey(t), scoriaKey(s)), uint2(0)));
	}
	return slots;
}

// Is scoriaPair, but gives the placeholder in place of a sampler that may not filter the texture.
uint2 scoriaFilteredPair(uint kind, uint t, uint s) {
	uint2 slots = scoriaPair(kind, t, SCORIA_PLAIN_SAMPLERS, s);
#ifndef SCORIA_UNCHECKED
	// As in GLSL, the first kinds are spared this.
	if (kind >= SCORIA_FIRST_EXTENDED) {
		uint clash = scoriaDetail(kind, slots.x, SCORIA_DETAIL_FILTER) &
			scoriaDetail(SCORIA_SAMPLERS, slots.y, SCORIA_DETAIL_FILTER);
		slots.y *= uint(clash == 0);
		if (clash * slots.x != 0) {
			scoriaReport(SCORIA_WRONG_FILTER, t);
		}
	}
#endif
	return slots;
}

// Returns a storage image's slot, or 0 if it has another format.
uint scoriaFormatSlot(uint kind, uint handle, uint format) {
	uint slot = scoriaSlot(kind, handle);
#ifndef SCORIA_UNCHECKED
	uint suits = uint(scoriaDetail(kind, slot, SCORIA_DETAIL_FORMAT) == format);
	if (slot * (1 - suits) != 0) {
		scoriaReport(SCORIA_WRONG_FORMAT, handle);
	}
	slot *= suits;
#endif
	return slot;
}

// Sizes come from the records, since SwiftShader answers a query for one lane's texture in all of them.
int3 scoriaSize(uint kind, uint slot, int level) {
	int3 size = int3(uint3(scoriaDetail(kind, slot, 0), scoriaDetail(kind, slot, 1), scoriaDetail(kind, slot, 2)));
	return max(size >> int3(level, level, level * int(kind == SCORIA_TEXTURES_3D)), 1);
}

// ---- Textures and samplers.

public enum SamplerHandle : uint {};
public enum CompareSamplerHandle : uint {};

SCORIA_BINDING(SCORIA_SAMPLERS) SamplerState scoriaSamplers[];
SCORIA_BINDING(SCORIA_COMPARE_SAMPLERS) SamplerComparisonState scoriaCompareSamplers[];

// Get gives the bare resource, for what has no accessor here, such as an offset.
public extension SamplerHandle {
	[ForceInline] public SamplerState Get() {
		return scoriaSamplers[NonUniformResourceIndex(scoriaSlot(SCORIA_PLAIN_SAMPLERS, uint(this)))];
	}
}
public extension CompareSamplerHandle {
	[ForceInline] public SamplerComparisonState Get() {
		return scoriaCompareSamplers[NonUniformResourceIndex(scoriaSlot(SCORIA_COMPARE_SAMPLERS, uint(this)))];
	}
}

// Size gives a level's width, its height, and any depth or number of layers or cubes.
#define SCORIA_TEXTURE(Handle, kind, Texture, axes) \
	public enum Handle : uint {}; \
	SCORIA_BINDING(kind) Texture scoriaArray##Handle[]; \
	public extension Handle { \
		uint slot() { return scoriaSlot(kind, uint(this)); } \
		uint2 slots(SamplerHandle s) { return scoriaFilteredPair(kind, uint(this), uint(s)); } \
		uint2 slots(CompareSamplerHandle s) { return scoriaPair(kind, uint(this), SCORIA_COMPARE_SAMPLERS, uint(s)); } \
		int detail(uint word) { return int(scoriaDetail(kind, slot(), word)); } \
		[ForceInline] static Texture in(uint slot) { return scoriaArray##Handle[NonUniformResourceIndex(slot)]; } \
		[ForceInline] public Texture Get() { return in(slot()); } \
		public vector<int, axes> Size(int level = 0) { return scoriaAxes<axes>(scoriaSize(kind, slot(), level)); } \
		public int Levels() { return detail(SCORIA_DETAIL_LEVELS); } \
		public int Samples() { return detail(SCORIA_DETAIL_SAMPLES); } \
	}

vector<int, n> scoriaAxes<let n : int>(int3 all) {
	vector<int, n> some;
	[ForceUnroll] for (int i = 0; i < n; i++) { some[i] = all[i]; }
	return some;
}

// The body of a method that has the sampler s. The instruction uses %both.
#define SCORIA_WITH_SAMPLER(samplers, instruction) \
	let slots = slots(s); \
	let image = in(slots.x); \
	let state = samplers[NonUniformResourceIndex(slots.y)]; \
	return spirv_asm { \
		OpCapability SampledImageArrayNonUniformIndexing; \
		%both : __sampledImageType(image) = OpSampledImage $image $state; \
		OpDecorate %both NonUniform; \
		instruction \
	};
#define SCORIA_SAMPLING(instruction) SCORIA_WITH_SAMPLER(scoriaSamplers, instruction)
#define SCORIA_COMPARING(instruction) SCORIA_WITH_SAMPLER(scoriaCompareSamplers, instruction)

// Sample and SampleBias are for fragment shaders.
#define SCORIA_SAMPLES(Handle, Texel, Place, Slope) \
	public extension Handle { \
		public Texel Sample(SamplerHandle s, Place at) { \
			SCORIA_SAMPLING(result : $$Texel = OpImageSampleImplicitLod %both $at) \
		} \
		public Texel SampleBias(SamplerHandle s, Place at, float bias) { \
			SCORIA_SAMPLING(result : $$Texel = OpImageSampleImplicitLod %both $at Bias $bias) \
		} \
		public Texel SampleLevel(SamplerHandle s, Place at, float level) { \
			SCORIA_SAMPLING(result : $$Texel = OpImageSampleExplicitLod %both $at Lod $level) \
		} \
		public Texel SampleGrad(SamplerHandle s, Place at, Slope dx, Slope dy) { \
			SCORIA_SAMPLING(result : $$Texel = OpImageSampleExplicitLod %both $at Grad $dx $dy) \
		} \
	}

// Gather<1>(s, at) gives the green of four texels.
#define SCORIA_GATHERS(Handle, Texel, Place) \
	public extension Handle { \
		public Texel Gather<let component : int>(SamplerHandle s, Place at) { \
			SCORIA_SAMPLING(result : $$Texel = OpImageGather %both $at $component) \
		} \
	}

// SampleCmp is for fragment shaders.
#define SCORIA_COMPARES(Handle, Place, Slope) \
	public extension Handle { \
		public float SampleCmp(CompareSamplerHandle s, Place at, float depth) { \
			SCORIA_COMPARING(result : $$float = OpImageSampleDrefImplicitLod %both $at $depth) \
		} \
		public float SampleCmpLevel(CompareSamplerHandle s, Place at, float depth, float level) { \
			SCORIA_COMPARING(result : $$float = OpImageSampleDrefExplicitLod %both $at $depth Lod $level) \
		} \
		public float SampleCmpGrad(CompareSamplerHandle s, Place at, float depth, Slope dx, Slope dy) { \
			SCORIA_COMPARING(result : $$float = OpImageSampleDrefExplicitLod %both $at $depth Grad $dx $dy) \
		} \
		public float4 GatherCmp(CompareSamplerHandle s, Place at, float depth) { \
			SCORIA_COMPARING(result : $$float4 = OpImageDrefGather %both $at $depth) \
		} \
	}

// Load takes a sample in place of the level if the texture is multisampled.
// The placeholder has one texel, so a bad handle loads that.
#define SCORIA_LOADS(Handle, Texel, Place, operand) \
	public extension Handle { \
		public Texel Load(Place at, int level = 0) { \
			uint slot = slot(); \
			at *= int(slot != 0); \
			level *= int(slot != 0); \
			let image = in(slot); \
			return spirv_asm { \
				OpCapability SampledImageArrayNonUniformIndexing; \
				result : $$Texel = OpImageFetch $image $at operand $level \
			}; \
		} \
	}

#define SCORIA_FLAT(Handle, kind, Texture, Texel, Place, axes) \
	SCORIA_TEXTURE(Handle, kind, Texture<Texel>, axes) SCORIA_SAMPLES(Handle, Texel, Place, float2) \
	SCORIA_GATHERS(Handle, Texel, Place) SCORIA_LOADS(Handle, Texel, int##axes, Lod)
#define SCORIA_CUBE(Handle, kind, Texture, Place, axes) \
	SCORIA_TEXTURE(Handle, kind, Texture<float4>, axes) SCORIA_SAMPLES(Handle, float4, Place, float3) \
	SCORIA_GATHERS(Handle, float4, Place)
#define SCORIA_MULTISAMPLE(Handle, kind, Texel) \
	SCORIA_TEXTURE(Handle, kind, Texture2DMS<Texel>, 2) SCORIA_LOADS(Handle, Texel, int2, Sample)

SCORIA_FLAT(TextureHandle, SCORIA_TEXTURES, Texture2D, float4, float2, 2)
SCORIA_FLAT(TextureArrayHandle, SCORIA_TEXTURE_ARRAYS, Texture2DArray, float4, float3, 3)
SCORIA_FLAT(UintTextureHandle, SCORIA_UINT_TEXTURES, Texture2D, uint4, float2, 2)
SCORIA_FLAT(IntTextureHandle, SCORIA_INT_TEXTURES, Texture2D, int4, float2, 2)
SCORIA_FLAT(DepthHandle, SCORIA_DEPTHS, Texture2D, float4, float2, 2)
SCORIA_FLAT(DepthArrayHandle, SCORIA_DEPTH_ARRAYS, Texture2DArray, float4, float3, 3)
SCORIA_CUBE(CubeHandle, SCORIA_CUBES, TextureCube, float3, 2)
SCORIA_CUBE(CubeArrayHandle, SCORIA_CUBE_ARRAYS, TextureCubeArray, float4, 3)
SCORIA_CUBE(DepthCubeHandle, SCORIA_DEPTH_CUBES, TextureCube, float3, 2)
SCORIA_MULTISAMPLE(MultisampledHandle, SCORIA_MULTISAMPLED, float4)
SCORIA_MULTISAMPLE(UintMultisampledHandle, SCORIA_UINT_MULTISAMPLED, uint4)
SCORIA_MULTISAMPLE(IntMultisampledHandle, SCORIA_INT_MULTISAMPLED, int4)
SCORIA_TEXTURE(Texture3DHandle, SCORIA_TEXTURES_3D, Texture3D<float4>, 3)
SCORIA_SAMPLES(Texture3DHandle, float4, float3, float3)
SCORIA_LOADS(Texture3DHandle, float4, int3, Lod)
SCORIA_COMPARES(DepthHandle, float2, float2)
SCORIA_COMPARES(DepthArrayHandle, float3, float2)
SCORIA_COMPARES(DepthCubeHandle, float3, float3)

// ---- Atomics. Each gives the old value. Through a bad handle or past the end they change nothing, and give 0.

namespace ScoriaAtomic {
static const int add = 0, and = 1, or = 2, xor = 3, exchange = 4, compareExchange = 5;
static const int signedMin = 6, min = 7, signedMax = 8, max = 9;
}

bool scoriaSigned<V : __BuiltinArithmeticType>() { return V(-1) < V(0); }

// The methods of a type that has apply.
#define SCORIA_ATOMICS(V) \
	public V Add(V value) { return apply<ScoriaAtomic.add>(value, value); } \
	public V And(V value) { return apply<ScoriaAtomic.and>(value, value); } \
	public V Or(V value) { return apply<ScoriaAtomic.or>(value, value); } \
	public V Xor(V value) { return apply<ScoriaAtomic.xor>(value, value); } \
	public V Exchange(V value) { return apply<ScoriaAtomic.exchange>(value, value); } \
	public V CompareExchange(V compare, V value) { return apply<ScoriaAtomic.compareExchange>(value, compare); } \
	public V Min(V value) { \
		if (scoriaSigned<V>()) { return apply<ScoriaAtomic.signedMin>(value, value); } \
		return apply<ScoriaAtomic.min>(value, value); \
	} \
	public V Max(V value) { \
		if (scoriaSigned<V>()) { return apply<ScoriaAtomic.signedMax>(value, value); } \
		return apply<ScoriaAtomic.max>(value, value); \
	}

// The body of a function that has op, value and compare. `before` prepares the pointer `at`.
#define SCORIA_ATOMIC(V, before, at, instruction, operands) \
	return spirv_asm { before result : $$V = instruction at Device None operands };
#define SCORIA_APPLY(V, before, at) \
	switch (op) { \
	case ScoriaAtomic.add: SCORIA_ATOMIC(V, before, at, OpAtomicIAdd, $value) \
	case ScoriaAtomic.and: SCORIA_ATOMIC(V, before, at, OpAtomicAnd, $value) \
	case ScoriaAtomic.or: SCORIA_ATOMIC(V, before, at, OpAtomicOr, $value) \
	case ScoriaAtomic.xor: SCORIA_ATOMIC(V, before, at, OpAtomicXor, $value) \
	case ScoriaAtomic.exchange: SCORIA_ATOMIC(V, before, at, OpAtomicExchange, $value) \
	case ScoriaAtomic.signedMin: SCORIA_ATOMIC(V, before, at, OpAtomicSMin, $value) \
	case ScoriaAtomic.min: SCORIA_ATOMIC(V, before, at, OpAtomicUMin, $value) \
	case ScoriaAtomic.signedMax: SCORIA_ATOMIC(V, before, at, OpAtomicSMax, $value) \
	case ScoriaAtomic.max: SCORIA_ATOMIC(V, before, at, OpAtomicUMax, $value) \
	default: SCORIA_ATOMIC(V, before, at, OpAtomicCompareExchange, None $value $compare) \
	}

// ---- Buffers. A type is laid out as Go lays it out, and not by std430. Nothing here touches the placeholder.

SCORIA_BINDING(SCORIA_BUFFERS) StructuredBuffer<uint> scoriaBuffers[];
SCORIA_BINDING(SCORIA_BUFFERS) RWStructuredBuffer<uint> scoriaRWBuffers[];

// Instructions that make %at point at `word` of `buffer`.
#define SCORIA_WORD \
	OpCapability StorageBufferArrayNonUniformIndexing; \
	%pointer = OpTypePointer StorageBuffer $$uint; \
	%at : %pointer = OpAccessChain $buffer $zero $word; \
	OpDecorate %at NonUniform;
#define SCORIA_BUFFER_IN(buffers) let buffer = buffers[NonUniformResourceIndex(slot)]; const uint zero = 0;

[ForceInline] uint scoriaLoadWord(uint slot, uint word) {
	SCORIA_BUFFER_IN(scoriaBuffers)
	return spirv_asm { SCORIA_WORD result : $$uint = OpLoad %at };
}

// Where a shader also stores, a load must use the same variable, or it could pass a store.
[ForceInline] uint scoriaLoadRWWord(uint slot, uint word) {
	SCORIA_BUFFER_IN(scoriaRWBuffers)
	return spirv_asm { SCORIA_WORD result : $$uint = OpLoad %at };
}

[ForceInline] void scoriaStoreWord(uint slot, uint word, uint value) {
	SCORIA_BUFFER_IN(scoriaRWBuffers)
	spirv_asm { SCORIA_WORD OpStore %at $value };
}

uint scoriaOnWord<let op : int>(uint slot, uint word, uint value, uint compare) {
	SCORIA_BUFFER_IN(scoriaRWBuffers)
	SCORIA_APPLY(uint, SCORIA_WORD, %at)
}

uint scoriaAligned(uint size, uint alignment) { return (size + alignment - 1) / alignment * alignment; }

// A value in a buffer. It moves word by word, since the compiler splits a struct into accesses that lack NonUniform.
struct ScoriaPlace<T> {
	uint slot, word;
	bool inside;

	static uint stride() {
		static_assert(sizeof(T) % 4 == 0, "a type in a buffer needs a size that is a multiple of 4 bytes");
		return scoriaAligned(sizeof(T), alignof(T));
	}

	static uint length(uint slot, uint header) {
		uint size = scoriaRecords[(SCORIA_SIZES_REGION << SCORIA_INDEX_BITS) + slot];
		return (size - min(size, scoriaAligned(header, alignof(T)))) / stride();
	}

	// Element i of an array that follows so many bytes.
	__init(uint handle, uint header, uint i) {
		slot = scoriaSlot(SCORIA_BUFFERS, handle);
		word = (scoriaAligned(header, alignof(T)) + i * stride()) / 4;
		inside = i < length(slot, header);
	}

	T load<let writable : bool>() {
		uint words[sizeof(T) / 4] = {};
		if (inside) {
			[ForceUnroll] for (uint i = 0; i < sizeof(T) / 4; i++) {
				words[i] = writable ? scoriaLoadRWWord(slot, word + i) : scoriaLoadWord(slot, word + i);
			}
		}
		return bit_cast<T>(words);
	}

	void store(T value) {
		let words = bit_cast<uint[sizeof(T) / 4]>(value);
		if (inside) {
			[ForceUnroll] for (uint i = 0; i < sizeof(T) / 4; i++) {
				scoriaStoreWord(slot, word + i, words[i]);
			}
		}
	}

	BufferAtomic<V> atomic<V : __BuiltinIntegerType>(uint offset) {
		static_assert(sizeof(V) == 4, "an atomic is a uint or an int");
		return BufferAtomic<V>(slot, word + offset / 4, and(inside, offset < sizeof(T)));
	}
}

// A uint or an int in a buffer.
public struct BufferAtomic<V : __BuiltinIntegerType> {
	internal uint slot, word;
	internal bool inside;
	internal __init(uint slot, uint word, bool inside) {
		this.slot = slot;
		this.word = word;
		this.inside = inside;
	}
	internal V apply<let op : int>(V value, V compare) {
		if (!inside) {
			return V(0);
		}
		return bit_cast<V>(scoriaOnWord<op>(slot, word, bit_cast<uint>(value), bit_cast<uint>(compare)));
	}
	SCORIA_ATOMICS(V)
}

// An element past the end reads as zeros, and is not written. Atomic<uint>(i, 8) is at byte 8 of element i.
#define SCORIA_ITEM_LOADS(header, writable) \
	ScoriaPlace<T> item(uint i) { return ScoriaPlace<T>(uint(this), header, i); } \
	public uint Length() { return ScoriaPlace<T>.length(scoriaSlot(SCORIA_BUFFERS, uint(this)), header); } \
	public T Load(uint i) { return item(i).load<writable>(); }
#define SCORIA_ITEM_STORES \
	public void Store(uint i, T value) { item(i).store(value); } \
	public BufferAtomic<V> Atomic<V : __BuiltinIntegerType>(uint i, uint offset = 0) { \
		return item(i).atomic<V>(offset); \
	}

// A buffer that is too short for its struct reads as zeros, and is not written.
#define SCORIA_STRUCT_LOADS(writable) \
	ScoriaPlace<H> header() { return ScoriaPlace<H>(uint(this), 0, 0); } \
	public H LoadStruct() { return header().load<writable>(); }
#define SCORIA_STRUCT_STORES \
	public void StoreStruct(H value) { header().store(value); } \
	public BufferAtomic<V> StructAtomic<V : __BuiltinIntegerType>(uint offset = 0) { \
		return header().atomic<V>(offset); \
	}

// The compiler crashes at its own cast to a generic enum.
#define SCORIA_FROM_BITS public __init(uint bits) { this = bit_cast<This>(bits); }

// Each of these is a bindgroup.BufferHandle: seen as an array, as one struct, or as a struct and then an array.
public enum BufferHandle<T> : uint {};
public enum RWBufferHandle<T> : uint {};
public enum StructHandle<H> : uint {};
public enum RWStructHandle<H> : uint {};
public enum HeadedBufferHandle<H, T> : uint {};
public enum RWHeadedBufferHandle<H, T> : uint {};

public extension<T> BufferHandle<T> { SCORIA_FROM_BITS SCORIA_ITEM_LOADS(0, false) }
public extension<T> RWBufferHandle<T> { SCORIA_FROM_BITS SCORIA_ITEM_LOADS(0, true) SCORIA_ITEM_STORES }
public extension<H> StructHandle<H> { SCORIA_FROM_BITS SCORIA_STRUCT_LOADS(false) }
public extension<H> RWStructHandle<H> { SCORIA_FROM_BITS SCORIA_STRUCT_LOADS(true) SCORIA_STRUCT_STORES }
public extension<H, T> HeadedBufferHandle<H, T> {
	SCORIA_FROM_BITS
	SCORIA_STRUCT_LOADS(false)
	SCORIA_ITEM_LOADS(ScoriaPlace<H>.stride(), false)
}
public extension<H, T> RWHeadedBufferHandle<H, T> {
	SCORIA_FROM_BITS
	SCORIA_STRUCT_LOADS(true) SCORIA_STRUCT_STORES
	SCORIA_ITEM_LOADS(ScoriaPlace<H>.stride(), true) SCORIA_ITEM_STORES
}

// ---- Storage images. One of another format than its handle's is a fault. The placeholder is not touched.

public interface IImageFormat {
	associatedtype Scalar : __BuiltinArithmeticType, ITexelElement;
	static const int inSlang;
	static const uint inTable;
}

// The last number is the format's place in the compiler's own list.
#define SCORIA_DEFINE_FORMAT(name, S, number) \
	public struct name : IImageFormat { \
		public typealias Scalar = S; \
		public static const int inSlang = number; \
		public static const uint inTable = SCORIA_FORMAT_##name; \
	};

// The formats have their names in GLSL: StorageImageHandle<Format.rgba8>.
namespace Format {
SCORIA_DEFINE_FORMAT(rgba32f, float, 1)
SCORIA_DEFINE_FORMAT(rgba16f, float, 2)
SCORIA_DEFINE_FORMAT(rg32f, float, 3)
SCORIA_DEFINE_FORMAT(rg16f, float, 4)
SCORIA_DEFINE_FORMAT(r11f_g11f_b10f, float, 5)
SCORIA_DEFINE_FORMAT(r32f, float, 6)
SCORIA_DEFINE_FORMAT(r16f, float, 7)
SCORIA_DEFINE_FORMAT(rgba16, float, 8)
SCORIA_DEFINE_FORMAT(rgb10_a2, float, 9)
SCORIA_DEFINE_FORMAT(rgba8, float, 10)
SCORIA_DEFINE_FORMAT(rg16, float, 11)
SCORIA_DEFINE_FORMAT(rg8, float, 12)
SCORIA_DEFINE_FORMAT(r16, float, 13)
SCORIA_DEFINE_FORMAT(r8, float, 14)
SCORIA_DEFINE_FORMAT(rgba16_snorm, float, 15)
SCORIA_DEFINE_FORMAT(rgba8_snorm, float, 16)
SCORIA_DEFINE_FORMAT(rg16_snorm, float, 17)
SCORIA_DEFINE_FORMAT(rg8_snorm, float, 18)
SCORIA_DEFINE_FORMAT(r16_snorm, float, 19)
SCORIA_DEFINE_FORMAT(r8_snorm, float, 20)
SCORIA_DEFINE_FORMAT(rgba32i, int, 21)
SCORIA_DEFINE_FORMAT(rgba16i, int, 22)
SCORIA_DEFINE_FORMAT(rgba8i, int, 23)
SCORIA_DEFINE_FORMAT(rg32i, int, 24)
SCORIA_DEFINE_FORMAT(rg16i, int, 25)
SCORIA_DEFINE_FORMAT(rg8i, int, 26)
SCORIA_DEFINE_FORMAT(r32i, int, 27)
SCORIA_DEFINE_FORMAT(r16i, int, 28)
SCORIA_DEFINE_FORMAT(r8i, int, 29)
SCORIA_DEFINE_FORMAT(rgba32ui, uint, 30)
SCORIA_DEFINE_FORMAT(rgba16ui, uint, 31)
SCORIA_DEFINE_FORMAT(rgb10_a2ui, uint, 32)
SCORIA_DEFINE_FORMAT(rgba8ui, uint, 33)
SCORIA_DEFINE_FORMAT(rg32ui, uint, 34)
SCORIA_DEFINE_FORMAT(rg16ui, uint, 35)
SCORIA_DEFINE_FORMAT(rg8ui, uint, 36)
SCORIA_DEFINE_FORMAT(r32ui, uint, 37)
SCORIA_DEFINE_FORMAT(r16ui, uint, 38)
SCORIA_DEFINE_FORMAT(r8ui, uint, 39)
}

// The compiler makes a variable of one of these arrays for each format that a shader uses.
#define SCORIA_IMAGE_IN(images, Image) images[NonUniformResourceIndex(slot)].as<Image<F.Scalar, 0, F.inSlang>>()

#define SCORIA_IMAGE_LOADS(Handle, kind, Image, axes, access) \
	public enum Handle<F : IImageFormat> : uint {}; \
	SCORIA_BINDING(kind) access __DynamicResource<__DynamicResourceKind.General> scoriaArray##Handle[]; \
	public extension<F : IImageFormat> Handle<F> { \
		SCORIA_FROM_BITS \
		uint slot() { return scoriaFormatSlot(kind, uint(this), F.inTable); } \
		public int##axes Size() { return scoriaAxes<axes>(scoriaSize(kind, slot(), 0)); } \
		public vector<F.Scalar, 4> Load(int##axes at) { \
			uint slot = slot(); \
			if (slot == 0) { return vector<F.Scalar, 4>(F.Scalar(1), F.Scalar(0), F.Scalar(1), F.Scalar(1)); } \
			let image = SCORIA_IMAGE_IN(scoriaArray##Handle, Image); \
			return spirv_asm { \
				OpCapability StorageImageArrayNonUniformIndexing; \
				result : $$vector<F.Scalar, 4> = OpImageRead $image $at \
			}; \
		} \
	}

[ForceInline] V scoriaOnTexel<V, let op : int>(__ref V texel, V value, V compare) {
	SCORIA_APPLY(V, OpCapability StorageImageArrayNonUniformIndexing; OpDecorate &texel NonUniform;, &texel)
}

#define SCORIA_IMAGE(Handle, kind, Image, axes) \
	SCORIA_IMAGE_LOADS(Handle, kind, Image, axes, readonly) \
	SCORIA_IMAGE_LOADS(RW##Handle, kind, Image, axes, ) \
	public struct Handle##Atomic<F : IImageFormat> { \
		internal uint slot; \
		internal int##axes at; \
		internal __init(uint slot, int##axes at) { this.slot = slot; this.at = at; } \
		internal F.Scalar apply<let op : int>(F.Scalar value, F.Scalar compare) { \
			if (slot == 0) { return F.Scalar(0); } \
			return scoriaOnTexel<F.Scalar, op>(SCORIA_IMAGE_IN(scoriaArrayRW##Handle, Image)[at], value, compare); \
		} \
		SCORIA_ATOMICS(F.Scalar) \
	}; \
	public extension<F : IImageFormat> RW##Handle<F> { \
		public void Store(int##axes at, vector<F.Scalar, 4> value) { \
			uint slot = slot(); \
			if (slot == 0) { return; } \
			let image = SCORIA_IMAGE_IN(scoriaArrayRW##Handle, Image); \
			spirv_asm { OpCapability StorageImageArrayNonUniformIndexing; OpImageWrite $image $at $value }; \
		} \
		public Handle##Atomic<F> Atomic(int##axes at) { \
			static_assert(F.inTable == SCORIA_FORMAT_r32ui || F.inTable == SCORIA_FORMAT_r32i, \
				"an atomic needs the format r32ui or r32i"); \
			return Handle##Atomic<F>(slot(), at); \
		} \
	}

// Each has Load and Size. With RW before its name, it also has Store and Atomic.
SCORIA_IMAGE(StorageImageHandle, SCORIA_IMAGES, RWTexture2D, 2)
SCORIA_IMAGE(StorageImage3DHandle, SCORIA_IMAGES_3D, RWTexture3D, 3)
SCORIA_IMAGE(StorageImageArrayHandle, SCORIA_IMAGE_ARRAYS, RWTexture2DArray, 3)

#endif
