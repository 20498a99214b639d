// Checked access to a bindgroup.Table, for graphics and compute shaders.
// Include it before any declaration. A bad handle reads a placeholder (magenta,
// or zeros), writes nothing, and is reported to Table.Faults.
// Compile for Vulkan 1.2 or later, or glslang drops NonUniform from the store of a nested struct.
//
// Define any of these first:
//   SCORIA_SET               the set number that the table is bound as; 0 by default
//   SCORIA_NO_REPORTS        check, but do not report: the shader then writes to no buffer
//   SCORIA_UNCHECKED         trust every handle, and report nothing
//   SCORIA_WITH_CUBE_ARRAYS  declare the cube arrays, which makes the shader need imageCubeArray
#ifndef SCORIA_BINDLESS_GLSL
#define SCORIA_BINDLESS_GLSL

#extension GL_EXT_nonuniform_qualifier : require
#extension GL_EXT_null_initializer : require
#extension GL_EXT_samplerless_texture_functions : require

#ifndef SCORIA_SET
#define SCORIA_SET 0
#endif

// ---- Numbers. Those that are plain are the one source for Go and for Slang.

// The bindings. Each array's number is also its kind.
#define SCORIA_RECORDS 0
#define SCORIA_TEXTURES 1
#define SCORIA_TEXTURE_ARRAYS 2
#define SCORIA_CUBES 3
#define SCORIA_IMAGES 4
#define SCORIA_SAMPLERS 5
#define SCORIA_BUFFERS 6
#define SCORIA_FAULTS 7
#define SCORIA_TEXTURES_3D 8
#define SCORIA_CUBE_ARRAYS 9
#define SCORIA_MULTISAMPLED 10
#define SCORIA_UINT_TEXTURES 11
#define SCORIA_INT_TEXTURES 12
#define SCORIA_UINT_MULTISAMPLED 13
#define SCORIA_INT_MULTISAMPLED 14
#define SCORIA_DEPTHS 15
#define SCORIA_DEPTH_ARRAYS 16
#define SCORIA_DEPTH_CUBES 17
#define SCORIA_COMPARE_SAMPLERS 18
#define SCORIA_IMAGES_3D 19
#define SCORIA_IMAGE_ARRAYS 20
// No handle has this kind, but one can be looked up as it: it finds those of SCORIA_SAMPLERS that do not compare.
#define SCORIA_PLAIN_SAMPLERS 7

// From the top bit down, a handle of a kind up to 6 is kind:3, generation:11, index:18.
// One of an extended kind, from 8 on, is 7:3, kind-8:4, generation:11, index:14.
// The record at a live handle's index is that handle with a slot in place of the index. Any other record is zero.
#define SCORIA_INDEX_BITS 18
#define SCORIA_FIRST_EXTENDED 8
#define SCORIA_EXTENDED_INDEX_BITS 14
#define SCORIA_INDEX_MASK ((1u << SCORIA_INDEX_BITS) - 1u)

// SCORIA_RECORDS is in regions of 1 << SCORIA_INDEX_BITS words. Regions 0 to 5 have the records of kinds 1 to 6.
// The size in bytes of each buffer slot, which is zero for the placeholder's:
#define SCORIA_SIZES_REGION 6
#define SCORIA_SIZES (uint(SCORIA_SIZES_REGION) << SCORIA_INDEX_BITS)
// The records of SCORIA_PLAIN_SAMPLERS:
#define SCORIA_PLAIN_REGION 7
// The records of the extended kinds, 1 << SCORIA_EXTENDED_INDEX_BITS for each:
#define SCORIA_EXTENDED_REGION 8
// Word `kind` of this region is the word of the buffer at which the details of that kind's slots begin.
// Buffers have none. A slot has SCORIA_DETAIL_WORDS, and the placeholder's slot has them too.
#define SCORIA_DETAILS_REGION 9
#define SCORIA_DETAIL_WORDS 8
// Words 0 to 2 are the width, the height, and the depth or the number of layers or cubes. Then come:
#define SCORIA_DETAIL_LEVELS 3
#define SCORIA_DETAIL_SAMPLES 4
// One of SCORIA_FORMAT_*, or 0.
#define SCORIA_DETAIL_FORMAT 5
// A sampler may not be used on a texture if these words of theirs have a bit in common.
#define SCORIA_DETAIL_FILTER 6

#define SCORIA_PLACEHOLDER_BYTES 1048576

// SCORIA_FAULTS is in blocks of SCORIA_FAULT_WORDS. The first six belong to shaders that were built with the first
// release of this file. A handle that is bad as `kind` goes in block SCORIA_FAULT_BLOCKS + kind, in the first word
// that holds it or that a compare-exchange from zero claims. The last word only tells that there were too many.
#define SCORIA_FAULT_WORDS 16
#define SCORIA_FAULT_BLOCKS 5
// The zero handle is reported as this.
#define SCORIA_ZERO_HANDLE 464519168
// In place of a kind, these report the good handle of an image in another format than the declared one,
// and that of a texture that its sampler may not filter.
#define SCORIA_WRONG_FORMAT 24
#define SCORIA_WRONG_FILTER 25

// The formats of storage images, by their numbers in SPIR-V.
#define SCORIA_FORMAT_rgba32f 1
#define SCORIA_FORMAT_rgba16f 2
#define SCORIA_FORMAT_r32f 3
#define SCORIA_FORMAT_rgba8 4
#define SCORIA_FORMAT_rgba8_snorm 5
#define SCORIA_FORMAT_rg32f 6
#define SCORIA_FORMAT_rg16f 7
#define SCORIA_FORMAT_r11f_g11f_b10f 8
#define SCORIA_FORMAT_r16f 9
#define SCORIA_FORMAT_rgba16 10
#define SCORIA_FORMAT_rgb10_a2 11
#define SCORIA_FORMAT_rg16 12
#define SCORIA_FORMAT_rg8 13
#define SCORIA_FORMAT_r16 14
#define SCORIA_FORMAT_r8 15
#define SCORIA_FORMAT_rgba16_snorm 16
#define SCORIA_FORMAT_rg16_snorm 17
#define SCORIA_FORMAT_rg8_snorm 18
#define SCORIA_FORMAT_r16_snorm 19
#define SCORIA_FORMAT_r8_snorm 20
#define SCORIA_FORMAT_rgba32i 21
#define SCORIA_FORMAT_rgba16i 22
#define SCORIA_FORMAT_rgba8i 23
#define SCORIA_FORMAT_r32i 24
#define SCORIA_FORMAT_rg32i 25
#define SCORIA_FORMAT_rg16i 26
#define SCORIA_FORMAT_rg8i 27
#define SCORIA_FORMAT_r16i 28
#define SCORIA_FORMAT_r8i 29
#define SCORIA_FORMAT_rgba32ui 30
#define SCORIA_FORMAT_rgba16ui 31
#define SCORIA_FORMAT_rgba8ui 32
#define SCORIA_FORMAT_r32ui 33
#define SCORIA_FORMAT_rgb10_a2ui 34
#define SCORIA_FORMAT_rg32ui 35
#define SCORIA_FORMAT_rg16ui 36
#define SCORIA_FORMAT_rg8ui 37
#define SCORIA_FORMAT_r16ui 38
#define SCORIA_FORMAT_r8ui 39
#define SCORIA_FORMAT_r64ui 40
#define SCORIA_FORMAT_r64i 41

// ---- Checks.

#define SCORIA_BINDING(number) layout(set = SCORIA_SET, binding = number)
SCORIA_BINDING(SCORIA_RECORDS) layout(std430) readonly buffer ScoriaRecords { uint scoriaRecords[]; };

// Returns what stands for a handle in a report.
uint scoriaKey(uint handle) { return handle == 0u ? uint(SCORIA_ZERO_HANDLE) : handle; }

#if defined(SCORIA_NO_REPORTS) || defined(SCORIA_UNCHECKED)
void scoriaReport(uint kind, uint handle) {}
void scoriaReportKeys(uvec2 kinds, uvec2 keys) {}
#else
SCORIA_BINDING(SCORIA_FAULTS) layout(std430) buffer ScoriaFaults { uint scoriaFaults[]; };

// Offers a key to one word, and moves on. Returns 0 if the key has a place, or its block has no more words.
uint scoriaOffer(inout uint at, uint key) {
	uint held = atomicCompSwap(scoriaFaults[at], 0u, key);
	at++;
	return min(min(held, held ^ key), min(key, at % SCORIA_FAULT_WORDS));
}

// The machine code has a copy of a report for every check, so each is one loop round one atomic.
void scoriaReport(uint kind, uint handle) {
	uint at = (SCORIA_FAULT_BLOCKS + kind) * SCORIA_FAULT_WORDS;
	while (scoriaOffer(at, scoriaKey(handle)) != 0u) {}
}

// A texture and its sampler share a loop, which is much shorter than two. The key 0 reports nothing.
void scoriaReportKeys(uvec2 kinds, uvec2 keys) {
	uint at = (SCORIA_FAULT_BLOCKS + kinds.x) * SCORIA_FAULT_WORDS;
	do {
		if (scoriaOffer(at, keys.x) == 0u) {
			keys = uvec2(keys.y, 0u);
			at = (SCORIA_FAULT_BLOCKS + kinds.y) * SCORIA_FAULT_WORDS;
		}
	} while (keys.x != 0u);
}
#endif

// Is scoriaSlot without the report. Every index has a record, so no handle reads out of bounds.
uint scoriaLookUp(uint kind, uint handle) {
	bool extended = kind >= SCORIA_FIRST_EXTENDED;
	uint mask = extended ? (1u << SCORIA_EXTENDED_INDEX_BITS) - 1u : SCORIA_INDEX_MASK;
	uint region = kind - 1u;
	region = kind == SCORIA_PLAIN_SAMPLERS ? uint(SCORIA_PLAIN_REGION) : region;
	uint first = (extended ? uint(SCORIA_EXTENDED_REGION) : region) << SCORIA_INDEX_BITS;
	first += uint(extended) * (kind - SCORIA_FIRST_EXTENDED) << SCORIA_EXTENDED_INDEX_BITS;
	uint record = scoriaRecords[first | handle & mask];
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
	if (slot == 0u) {
		scoriaReport(kind, handle);
	}
	return slot;
}

uint scoriaDetail(uint kind, uint slot, uint word) {
	uint first = scoriaRecords[(SCORIA_DETAILS_REGION << SCORIA_INDEX_BITS) + kind];
	return scoriaRecords[first + slot * SCORIA_DETAIL_WORDS + word];
}

// What the last check found, so that a macro evaluates each of its arguments once.
uint scoriaFoundSlot, scoriaFoundItem;

// Returns a texture's slot, and finds a sampler's.
uint scoriaPair(uint kind, uint t, uint samplerKind, uint s) {
	uint slot = scoriaLookUp(kind, t);
	scoriaFoundSlot = scoriaLookUp(samplerKind, s);
	if (min(slot, scoriaFoundSlot) == 0u) {
		uvec2 keys = uvec2(scoriaKey(t), scoriaKey(s)) * uvec2(slot == 0u, scoriaFoundSlot == 0u);
		scoriaReportKeys(uvec2(kind, samplerKind), keys);
	}
	return slot;
}

// Is scoriaPair, but finds the placeholder in place of a sampler that may not filter the texture.
uint scoriaFilteredPair(uint kind, uint t, uint s) {
	uint slot = scoriaPair(kind, t, SCORIA_PLAIN_SAMPLERS, s);
#ifndef SCORIA_UNCHECKED
	uint clash = scoriaDetail(kind, slot, SCORIA_DETAIL_FILTER) &
		scoriaDetail(SCORIA_SAMPLERS, scoriaFoundSlot, SCORIA_DETAIL_FILTER);
	scoriaFoundSlot *= uint(clash == 0u);
	if (clash * slot != 0u) {
		scoriaReport(SCORIA_WRONG_FILTER, t);
	}
#endif
	return slot;
}

// Returns a storage image's slot, or 0 if it has another format.
uint scoriaFormatSlot(uint kind, uint handle, uint format) {
	uint slot = scoriaSlot(kind, handle);
#ifndef SCORIA_UNCHECKED
	uint suits = uint(scoriaDetail(kind, slot, SCORIA_DETAIL_FORMAT) == format);
	if (slot * (1u - suits) != 0u) {
		scoriaReport(SCORIA_WRONG_FORMAT, handle);
	}
	slot *= suits;
#endif
	return slot;
}

// ---- Textures and samplers.

SCORIA_BINDING(SCORIA_TEXTURES) uniform texture2D scoriaTextures[];
SCORIA_BINDING(SCORIA_TEXTURE_ARRAYS) uniform texture2DArray scoriaTextureArrays[];
SCORIA_BINDING(SCORIA_CUBES) uniform textureCube scoriaCubes[];
SCORIA_BINDING(SCORIA_SAMPLERS) uniform sampler scoriaSamplers[];
SCORIA_BINDING(SCORIA_TEXTURES_3D) uniform texture3D scoriaTextures3D[];
SCORIA_BINDING(SCORIA_MULTISAMPLED) uniform texture2DMS scoriaMultisampled[];
SCORIA_BINDING(SCORIA_UINT_TEXTURES) uniform utexture2D scoriaUintTextures[];
SCORIA_BINDING(SCORIA_INT_TEXTURES) uniform itexture2D scoriaIntTextures[];
SCORIA_BINDING(SCORIA_UINT_MULTISAMPLED) uniform utexture2DMS scoriaUintMultisampled[];
SCORIA_BINDING(SCORIA_INT_MULTISAMPLED) uniform itexture2DMS scoriaIntMultisampled[];
SCORIA_BINDING(SCORIA_DEPTHS) uniform texture2D scoriaDepths[];
SCORIA_BINDING(SCORIA_DEPTH_ARRAYS) uniform texture2DArray scoriaDepthArrays[];
SCORIA_BINDING(SCORIA_DEPTH_CUBES) uniform textureCube scoriaDepthCubes[];
SCORIA_BINDING(SCORIA_COMPARE_SAMPLERS) uniform samplerShadow scoriaCompareSamplers[];
#ifdef SCORIA_WITH_CUBE_ARRAYS
SCORIA_BINDING(SCORIA_CUBE_ARRAYS) uniform textureCubeArray scoriaCubeArrays[];
#endif

// These are macros because nonuniformEXT does not survive a function's parameter or result.
#define SCORIA_PICK(array, kind, handle) array[nonuniformEXT(scoriaSlot(kind, handle))]
#define SCORIA_COMBINE(Type, array, find, samplers) \
	nonuniformEXT(Type(array[nonuniformEXT(find)], samplers[nonuniformEXT(scoriaFoundSlot)]))
#define SCORIA_PLAIN(Type, array, kind, t, s) \
	SCORIA_COMBINE(Type, array, scoriaPair(kind, t, SCORIA_PLAIN_SAMPLERS, s), scoriaSamplers)
#define SCORIA_PAIR(Type, array, kind, t, s) SCORIA_COMBINE(Type, array, scoriaFilteredPair(kind, t, s), scoriaSamplers)
#define SCORIA_SHADOW(Type, array, kind, t, s) \
	SCORIA_COMBINE(Type, array, scoriaPair(kind, t, SCORIA_COMPARE_SAMPLERS, s), scoriaCompareSamplers)

// The bare resources. scoriaSampler also gives a sampler that compares.
#define scoriaTexture(handle) SCORIA_PICK(scoriaTextures, SCORIA_TEXTURES, handle)
#define scoriaTextureArray(handle) SCORIA_PICK(scoriaTextureArrays, SCORIA_TEXTURE_ARRAYS, handle)
#define scoriaCube(handle) SCORIA_PICK(scoriaCubes, SCORIA_CUBES, handle)
#define scoriaSampler(handle) SCORIA_PICK(scoriaSamplers, SCORIA_SAMPLERS, handle)

// For texture, textureLod, textureGrad, textureGather and the like: texture(scoriaSampler2D(t, s), uv).
#define scoriaSampler2D(t, s) SCORIA_PLAIN(sampler2D, scoriaTextures, SCORIA_TEXTURES, t, s)
#define scoriaSampler2DArray(t, s) SCORIA_PLAIN(sampler2DArray, scoriaTextureArrays, SCORIA_TEXTURE_ARRAYS, t, s)
#define scoriaSamplerCube(t, s) SCORIA_PLAIN(samplerCube, scoriaCubes, SCORIA_CUBES, t, s)
// These also check that the sampler may filter the texture's format.
#define scoriaSampler3D(t, s) SCORIA_PAIR(sampler3D, scoriaTextures3D, SCORIA_TEXTURES_3D, t, s)
#define scoriaSamplerCubeArray(t, s) SCORIA_PAIR(samplerCubeArray, scoriaCubeArrays, SCORIA_CUBE_ARRAYS, t, s)
#define scoriaSamplerUint(t, s) SCORIA_PAIR(usampler2D, scoriaUintTextures, SCORIA_UINT_TEXTURES, t, s)
#define scoriaSamplerInt(t, s) SCORIA_PAIR(isampler2D, scoriaIntTextures, SCORIA_INT_TEXTURES, t, s)
#define scoriaSamplerDepth(t, s) SCORIA_PAIR(sampler2D, scoriaDepths, SCORIA_DEPTHS, t, s)
#define scoriaSamplerDepthArray(t, s) SCORIA_PAIR(sampler2DArray, scoriaDepthArrays, SCORIA_DEPTH_ARRAYS, t, s)
#define scoriaSamplerDepthCube(t, s) SCORIA_PAIR(samplerCube, scoriaDepthCubes, SCORIA_DEPTH_CUBES, t, s)
// These take a depth texture and a comparison sampler.
#define scoriaSampler2DShadow(t, s) SCORIA_SHADOW(sampler2DShadow, scoriaDepths, SCORIA_DEPTHS, t, s)
#define scoriaSampler2DArrayShadow(t, s) \
	SCORIA_SHADOW(sampler2DArrayShadow, scoriaDepthArrays, SCORIA_DEPTH_ARRAYS, t, s)
#define scoriaSamplerCubeShadow(t, s) SCORIA_SHADOW(samplerCubeShadow, scoriaDepthCubes, SCORIA_DEPTH_CUBES, t, s)

// For texelFetch: scoriaFetch(handle, at, level), with a sample in place of the level if it is multisampled.
// The placeholder has one texel, so a bad handle fetches that.
#define SCORIA_FETCH(name, Texel, Place, array, kind) \
	Texel name(uint handle, Place at, int level) { \
		uint slot = scoriaSlot(kind, handle); \
		int good = int(slot != 0u); \
		return texelFetch(array[nonuniformEXT(slot)], at * good, level * good); \
	}
SCORIA_FETCH(scoriaFetch, vec4, ivec2, scoriaTextures, SCORIA_TEXTURES)
SCORIA_FETCH(scoriaFetchArray, vec4, ivec3, scoriaTextureArrays, SCORIA_TEXTURE_ARRAYS)
SCORIA_FETCH(scoriaFetch3D, vec4, ivec3, scoriaTextures3D, SCORIA_TEXTURES_3D)
SCORIA_FETCH(scoriaFetchUint, uvec4, ivec2, scoriaUintTextures, SCORIA_UINT_TEXTURES)
SCORIA_FETCH(scoriaFetchInt, ivec4, ivec2, scoriaIntTextures, SCORIA_INT_TEXTURES)
SCORIA_FETCH(scoriaFetchDepth, vec4, ivec2, scoriaDepths, SCORIA_DEPTHS)
SCORIA_FETCH(scoriaFetchDepthArray, vec4, ivec3, scoriaDepthArrays, SCORIA_DEPTH_ARRAYS)
SCORIA_FETCH(scoriaFetchMultisampled, vec4, ivec2, scoriaMultisampled, SCORIA_MULTISAMPLED)
SCORIA_FETCH(scoriaFetchUintMultisampled, uvec4, ivec2, scoriaUintMultisampled, SCORIA_UINT_MULTISAMPLED)
SCORIA_FETCH(scoriaFetchIntMultisampled, ivec4, ivec2, scoriaIntMultisampled, SCORIA_INT_MULTISAMPLED)

// Sizes come from the records, since SwiftShader answers textureSize for one lane's texture in all of them.
ivec3 scoriaSizeAt(uint kind, uint slot, int level) {
	ivec3 size = ivec3(scoriaDetail(kind, slot, 0u), scoriaDetail(kind, slot, 1u), scoriaDetail(kind, slot, 2u));
	return max(size >> ivec3(level, level, level * int(kind == SCORIA_TEXTURES_3D)), 1);
}

// Returns a level's width, its height, and its depth or its number of layers or cubes:
// scoriaSize(SCORIA_TEXTURES, handle, 0).xy.
ivec3 scoriaSize(uint kind, uint handle, int level) { return scoriaSizeAt(kind, scoriaSlot(kind, handle), level); }
int scoriaLevels(uint kind, uint handle) {
	return int(scoriaDetail(kind, scoriaSlot(kind, handle), SCORIA_DETAIL_LEVELS));
}
int scoriaSamples(uint kind, uint handle) {
	return int(scoriaDetail(kind, scoriaSlot(kind, handle), SCORIA_DETAIL_SAMPLES));
}

// ---- Buffers. Nothing here reads or writes the placeholder's contents.

// glslang drops nonuniformEXT from length(), so a buffer's length comes from its
// recorded size. The placeholder's length gives away the size of an element:
// exactly up to 2,048 bytes, and never too small.
uint scoriaStride(uint inPlaceholder) {
	uint stride = uint(SCORIA_PLACEHOLDER_BYTES) / inPlaceholder;
	return stride > 1024u ? stride & ~3u : stride;
}

uint scoriaElements(uint slot, uint inPlaceholder) {
	return scoriaRecords[SCORIA_SIZES + slot] / scoriaStride(inPlaceholder);
}

// A uint before an element shows its alignment, and so where the array begins after a header.
uint scoriaElementsAfter(uint slot, uint header, uint stride, uint strideWithUint) {
	// The difference is exact only while both strides are. No type is aligned to more than 32 bytes.
	uint alignment = strideWithUint > 2048u ? 32u : 1u << findMSB(max(strideWithUint - stride, 4u));
	uint size = scoriaRecords[SCORIA_SIZES + slot];
	return (size - min(size, (header + alignment - 1u) & ~(alignment - 1u))) / stride;
}

#define SCORIA_VIEW(Name, access, members) \
	SCORIA_BINDING(SCORIA_BUFFERS) layout(std430) access buffer Name##Block { members } Name[];
#define SCORIA_STRIDE(View) scoriaStride(uint(View[0].items.length()))

#define SCORIA_ITEM_LOADS(Name, Type) \
	Type scoriaLoad##Name(uint slot, uint i) { \
		Type value = {}; \
		if (i < scoriaLengthAt##Name(slot)) { value = Name[nonuniformEXT(slot)].items[i]; } \
		return value; \
	}
#define SCORIA_ITEM_STORES(Name, Type) \
	void scoriaStore##Name(uint slot, uint i, Type value) { \
		if (i < scoriaLengthAt##Name(slot)) { Name[nonuniformEXT(slot)].items[i] = value; } \
	} \
	bool scoriaFindItem##Name(uint slot, uint i) { \
		scoriaFoundSlot = slot; \
		scoriaFoundItem = i; \
		return i < scoriaLengthAt##Name(slot); \
	}
#define SCORIA_HEADER_LOADS(Name, Header) \
	SCORIA_VIEW(scoriaHeaders##Name, readonly, Header items[];) \
	bool scoriaFindHeader##Name(uint slot) { \
		scoriaFoundSlot = slot; \
		return scoriaRecords[SCORIA_SIZES + slot] >= SCORIA_STRIDE(scoriaHeaders##Name); \
	} \
	Header scoriaHeaderLoad##Name(uint slot) { \
		Header value = {}; \
		if (scoriaFindHeader##Name(slot)) { value = Name[nonuniformEXT(slot)].header; } \
		return value; \
	}
#define SCORIA_HEADER_STORES(Name, Header) \
	void scoriaHeaderStore##Name(uint slot, Header value) { \
		if (scoriaFindHeader##Name(slot)) { Name[nonuniformEXT(slot)].header = value; } \
	}
#define SCORIA_DECLARE_BUFFER(Name, Type, access) \
	SCORIA_BINDING(SCORIA_BUFFERS) layout(std430) access buffer Name##Block { Type items[]; } Name[]; \
	uint scoriaLengthAt##Name(uint slot) { return scoriaElements(slot, uint(Name[0].items.length())); } \
	SCORIA_ITEM_LOADS(Name, Type)
#define SCORIA_DECLARE_HEADED(Name, Header, Type) \
	SCORIA_HEADER_LOADS(Name, Header) \
	struct ScoriaPadded##Name { uint first; Type item[1]; }; \
	SCORIA_VIEW(scoriaItems##Name, readonly, Type items[];) \
	SCORIA_VIEW(scoriaPadded##Name, readonly, ScoriaPadded##Name items[];) \
	uint scoriaLengthAt##Name(uint slot) { \
		return scoriaElementsAfter(slot, SCORIA_STRIDE(scoriaHeaders##Name), \
			SCORIA_STRIDE(scoriaItems##Name), SCORIA_STRIDE(scoriaPadded##Name)); \
	} \
	SCORIA_ITEM_LOADS(Name, Type)

// SCORIA_BUFFER(Name, Type) views the table's buffers as arrays of Type, for scoriaLoad and scoriaLength.
// SCORIA_WRITABLE_BUFFER adds scoriaStore and the atomics. An element past the end reads as zeros, and is not written.
#define SCORIA_BUFFER(Name, Type) SCORIA_DECLARE_BUFFER(Name, Type, readonly)
#define SCORIA_WRITABLE_BUFFER(Name, Type) SCORIA_DECLARE_BUFFER(Name, Type, ) SCORIA_ITEM_STORES(Name, Type)

// SCORIA_STRUCT(Name, Type) views them as one struct, for scoriaStructLoad.
// SCORIA_WRITABLE_STRUCT adds scoriaStructStore and the atomics. A buffer that is too short for it reads as zeros.
#define SCORIA_STRUCT(Name, Type) SCORIA_VIEW(Name, readonly, Type header;) SCORIA_HEADER_LOADS(Name, Type)
#define SCORIA_WRITABLE_STRUCT(Name, Type) \
	SCORIA_VIEW(Name, , Type header;) SCORIA_HEADER_LOADS(Name, Type) SCORIA_HEADER_STORES(Name, Type)

// SCORIA_HEADED_BUFFER(Name, Header, Type) views them as a struct and then an array, with the accessors of both.
#define SCORIA_HEADED_BUFFER(Name, Header, Type) \
	SCORIA_VIEW(Name, readonly, Header header; Type items[];) SCORIA_DECLARE_HEADED(Name, Header, Type)
#define SCORIA_WRITABLE_HEADED_BUFFER(Name, Header, Type) \
	SCORIA_VIEW(Name, , Header header; Type items[];) SCORIA_DECLARE_HEADED(Name, Header, Type) \
	SCORIA_HEADER_STORES(Name, Header) SCORIA_ITEM_STORES(Name, Type)

#define scoriaLength(Name, handle) scoriaLengthAt##Name(scoriaSlot(SCORIA_BUFFERS, handle))
#define scoriaLoad(Name, handle, i) scoriaLoad##Name(scoriaSlot(SCORIA_BUFFERS, handle), i)
#define scoriaStore(Name, handle, i, value) scoriaStore##Name(scoriaSlot(SCORIA_BUFFERS, handle), i, value)
#define scoriaStructLoad(Name, handle) scoriaHeaderLoad##Name(scoriaSlot(SCORIA_BUFFERS, handle))
#define scoriaStructStore(Name, handle, value) scoriaHeaderStore##Name(scoriaSlot(SCORIA_BUFFERS, handle), value)

#define SCORIA_FOUND(Name) Name[nonuniformEXT(scoriaFoundSlot)]
#define SCORIA_IF_ITEM(Name, handle, i, atomic) (scoriaFindItem##Name(scoriaSlot(SCORIA_BUFFERS, handle), i) ? atomic : 0)
#define SCORIA_IF_HEADER(Name, handle, atomic) (scoriaFindHeader##Name(scoriaSlot(SCORIA_BUFFERS, handle)) ? atomic : 0)

// Atomics on an element, on a member of one, and on a member of the struct. op is atomicAdd, atomicMax or the like.
// Through a bad handle or past the end they change nothing, and give 0. glslang puts no NonUniform
// on their pointers. Package device adds it; in a pipeline made through vk, the handle must be uniform.
#define scoriaAtomic(op, Name, handle, i, value) \
	SCORIA_IF_ITEM(Name, handle, i, op(SCORIA_FOUND(Name).items[scoriaFoundItem], value))
#define scoriaMemberAtomic(op, Name, handle, i, member, value) \
	SCORIA_IF_ITEM(Name, handle, i, op(SCORIA_FOUND(Name).items[scoriaFoundItem].member, value))
#define scoriaStructAtomic(op, Name, handle, member, value) \
	SCORIA_IF_HEADER(Name, handle, op(SCORIA_FOUND(Name).header.member, value))
#define scoriaCompSwap(Name, handle, i, compare, value) \
	SCORIA_IF_ITEM(Name, handle, i, atomicCompSwap(SCORIA_FOUND(Name).items[scoriaFoundItem], compare, value))
#define scoriaMemberCompSwap(Name, handle, i, member, compare, value) \
	SCORIA_IF_ITEM(Name, handle, i, atomicCompSwap(SCORIA_FOUND(Name).items[scoriaFoundItem].member, compare, value))
#define scoriaStructCompSwap(Name, handle, member, compare, value) \
	SCORIA_IF_HEADER(Name, handle, atomicCompSwap(SCORIA_FOUND(Name).header.member, compare, value))

// ---- Storage images. The placeholder has one format, so it is not touched.

#define SCORIA_IMAGE_LOADS(Name, kind, format, Image, Texel, Place, access, find) \
	layout(set = SCORIA_SET, binding = kind, format) access uniform Image Name[]; \
	uint scoriaImageSlot##Name(uint handle) { return scoriaFoundSlot = find; } \
	Place scoriaImageSize##Name(uint slot) { return Place(scoriaSizeAt(kind, slot, 0)); } \
	Texel scoriaImageLoad##Name(uint slot, Place at) { \
		if (slot == 0u) { return Texel(1, 0, 1, 1); } \
		return imageLoad(Name[nonuniformEXT(slot)], at); \
	}
#define SCORIA_IMAGE_STORES(Name, Texel, Place) \
	void scoriaImageStore##Name(uint slot, Place at, Texel value) { \
		if (slot != 0u) { imageStore(Name[nonuniformEXT(slot)], at, value); } \
	}
#define SCORIA_READ_IMAGE(Name, kind, format, Image, Texel, Place) \
	SCORIA_IMAGE_LOADS(Name, kind, format, Image, Texel, Place, readonly, \
		scoriaFormatSlot(kind, handle, SCORIA_FORMAT_##format))
#define SCORIA_WRITE_IMAGE(Name, kind, format, Image, Texel, Place) \
	SCORIA_IMAGE_LOADS(Name, kind, format, Image, Texel, Place, , \
		scoriaFormatSlot(kind, handle, SCORIA_FORMAT_##format)) \
	SCORIA_IMAGE_STORES(Name, Texel, Place)

// SCORIA_IMAGE_2D(Name, rgba8, image2D, vec4) views the table's storage images in one format, for scoriaImageLoad
// and scoriaImageSize. An image of another format is a fault. The writable forms add scoriaImageStore and the atomics.
#define SCORIA_IMAGE_2D(Name, format, Image, Texel) SCORIA_READ_IMAGE(Name, SCORIA_IMAGES, format, Image, Texel, ivec2)
#define SCORIA_IMAGE_3D(Name, format, Image, Texel) \
	SCORIA_READ_IMAGE(Name, SCORIA_IMAGES_3D, format, Image, Texel, ivec3)
#define SCORIA_IMAGE_ARRAY(Name, format, Image, Texel) \
	SCORIA_READ_IMAGE(Name, SCORIA_IMAGE_ARRAYS, format, Image, Texel, ivec3)
#define SCORIA_WRITABLE_IMAGE_2D(Name, format, Image, Texel) \
	SCORIA_WRITE_IMAGE(Name, SCORIA_IMAGES, format, Image, Texel, ivec2)
#define SCORIA_WRITABLE_IMAGE_3D(Name, format, Image, Texel) \
	SCORIA_WRITE_IMAGE(Name, SCORIA_IMAGES_3D, format, Image, Texel, ivec3)
#define SCORIA_WRITABLE_IMAGE_ARRAY(Name, format, Image, Texel) \
	SCORIA_WRITE_IMAGE(Name, SCORIA_IMAGE_ARRAYS, format, Image, Texel, ivec3)

// SCORIA_IMAGE and SCORIA_WRITABLE_IMAGE are the 2D forms without the check of the format.
#define SCORIA_DECLARE_IMAGE(Name, format, Image, Texel, access) \
	SCORIA_IMAGE_LOADS(Name, SCORIA_IMAGES, format, Image, Texel, ivec2, access, scoriaSlot(SCORIA_IMAGES, handle))
#define SCORIA_IMAGE(Name, format, Image, Texel) SCORIA_DECLARE_IMAGE(Name, format, Image, Texel, readonly)
#define SCORIA_WRITABLE_IMAGE(Name, format, Image, Texel) \
	SCORIA_DECLARE_IMAGE(Name, format, Image, Texel, ) SCORIA_IMAGE_STORES(Name, Texel, ivec2)

#define scoriaImageSize(Name, handle) scoriaImageSize##Name(scoriaImageSlot##Name(handle))
#define scoriaImageLoad(Name, handle, at) scoriaImageLoad##Name(scoriaImageSlot##Name(handle), at)
#define scoriaImageStore(Name, handle, at, value) scoriaImageStore##Name(scoriaImageSlot##Name(handle), at, value)
// op is imageAtomicAdd, imageAtomicMax or the like. Through a bad handle they change nothing, and give 0.
#define scoriaImageAtomic(op, Name, handle, at, value) \
	(scoriaImageSlot##Name(handle) != 0u ? op(SCORIA_FOUND(Name), at, value) : 0)
#define scoriaImageCompSwap(Name, handle, at, compare, value) \
	(scoriaImageSlot##Name(handle) != 0u ? imageAtomicCompSwap(SCORIA_FOUND(Name), at, compare, value) : 0)

#endif
