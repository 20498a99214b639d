// Checked access to a bindgroup.Table, for graphics and compute shaders.
// Include it before any declaration. A bad handle reads a placeholder (magenta,
// or zeros), writes nothing, and is reported to Table.Faults.
//
// Define any of these first:
//   SCORIA_SET         the set number that the table is bound as; 0 by default
//   SCORIA_NO_REPORTS  check, but do not report: the shader then writes to no buffer
//   SCORIA_UNCHECKED   trust every handle, and report nothing
#ifndef SCORIA_BINDLESS_GLSL
#define SCORIA_BINDLESS_GLSL

#extension GL_EXT_nonuniform_qualifier : require
#extension GL_EXT_samplerless_texture_functions : require

#ifndef SCORIA_SET
#define SCORIA_SET 0
#endif

// Package bindgroup reads its binding numbers from here. Each array's number is
// also the kind in its handles.
#define SCORIA_RECORDS 0
#define SCORIA_TEXTURES 1
#define SCORIA_TEXTURE_ARRAYS 2
#define SCORIA_CUBES 3
#define SCORIA_IMAGES 4
#define SCORIA_SAMPLERS 5
#define SCORIA_BUFFERS 6
#define SCORIA_FAULTS 7

// A handle is kind:3, generation:11, index:18, from the top bit down. The record
// at its index has the same top 14 bits and then a slot, or is zero.
#define SCORIA_INDEX_BITS 18
#define SCORIA_INDEX_MASK ((1u << SCORIA_INDEX_BITS) - 1u)
// After the records of the six kinds comes the size in bytes of each buffer slot.
#define SCORIA_SIZES (6u << SCORIA_INDEX_BITS)
#define SCORIA_PLACEHOLDER_BYTES 1048576
// Each kind has a word of flags, and then room for bad handles.
#define SCORIA_FAULT_WORDS 16

layout(set = SCORIA_SET, binding = SCORIA_RECORDS, std430) readonly buffer ScoriaRecords { uint scoriaRecords[]; };
layout(set = SCORIA_SET, binding = SCORIA_TEXTURES) uniform texture2D scoriaTextures[];
layout(set = SCORIA_SET, binding = SCORIA_TEXTURE_ARRAYS) uniform texture2DArray scoriaTextureArrays[];
layout(set = SCORIA_SET, binding = SCORIA_CUBES) uniform textureCube scoriaCubes[];
layout(set = SCORIA_SET, binding = SCORIA_SAMPLERS) uniform sampler scoriaSamplers[];

#if defined(SCORIA_NO_REPORTS) || defined(SCORIA_UNCHECKED)
void scoriaReport(uint kind, uint handle) {}
#else
layout(set = SCORIA_SET, binding = SCORIA_FAULTS, std430) buffer ScoriaFaults { uint scoriaFaults[]; };

void scoriaReport(uint kind, uint handle) {
	uint flags = (kind - 1u) * SCORIA_FAULT_WORDS;
	for (uint i = 1u; i < SCORIA_FAULT_WORDS && handle != 0u; i++) {
		uint held = atomicCompSwap(scoriaFaults[flags + i], 0u, handle);
		if (held == 0u || held == handle) {
			return;
		}
	}
	// 1 stands for the zero handle, and 2 for one that there was no room for.
	atomicOr(scoriaFaults[flags], handle == 0u ? 1u : 2u);
}
#endif

// Returns where a handle's resource is in the array of its kind. Slot 0 holds
// the placeholder. Every index has a record, so no handle reads out of bounds.
uint scoriaSlot(uint kind, uint handle) {
	uint record = scoriaRecords[(kind - 1u) << SCORIA_INDEX_BITS | handle & SCORIA_INDEX_MASK];
	uint slot = record & SCORIA_INDEX_MASK;
#ifndef SCORIA_UNCHECKED
	// No branch picks the slot: SwiftShader follows the index of idle lanes too, and a branch leaves theirs undefined.
	slot *= uint((record ^ handle) <= SCORIA_INDEX_MASK);
	if (slot == 0u) {
		scoriaReport(kind, handle);
	}
#endif
	return slot;
}

// These are macros because nonuniformEXT does not survive a function's parameter or result.

// The bare resources.
#define scoriaTexture(handle) scoriaTextures[nonuniformEXT(scoriaSlot(SCORIA_TEXTURES, handle))]
#define scoriaTextureArray(handle) scoriaTextureArrays[nonuniformEXT(scoriaSlot(SCORIA_TEXTURE_ARRAYS, handle))]
#define scoriaCube(handle) scoriaCubes[nonuniformEXT(scoriaSlot(SCORIA_CUBES, handle))]
#define scoriaSampler(handle) scoriaSamplers[nonuniformEXT(scoriaSlot(SCORIA_SAMPLERS, handle))]

// For texture, textureLod and the like: texture(scoriaSampler2D(t, s), uv).
#define scoriaSampler2D(t, s) nonuniformEXT(sampler2D(scoriaTexture(t), scoriaSampler(s)))
#define scoriaSampler2DArray(t, s) nonuniformEXT(sampler2DArray(scoriaTextureArray(t), scoriaSampler(s)))
#define scoriaSamplerCube(t, s) nonuniformEXT(samplerCube(scoriaCube(t), scoriaSampler(s)))

// For texelFetch. The placeholder has one texel, so a bad handle fetches that.
vec4 scoriaFetch(uint handle, ivec2 at, int level) {
	uint slot = scoriaSlot(SCORIA_TEXTURES, handle);
	int good = int(slot != 0u);
	return texelFetch(scoriaTextures[nonuniformEXT(slot)], at * good, level * good);
}

vec4 scoriaFetchArray(uint handle, ivec3 at, int level) {
	uint slot = scoriaSlot(SCORIA_TEXTURE_ARRAYS, handle);
	int good = int(slot != 0u);
	return texelFetch(scoriaTextureArrays[nonuniformEXT(slot)], at * good, level * good);
}

// glslang drops nonuniformEXT from length(), so a buffer's length comes from its
// recorded size. The placeholder's length gives away the size of an element:
// exactly up to 2,048 bytes, and never too small.
uint scoriaElements(uint slot, uint inPlaceholder) {
	uint stride = uint(SCORIA_PLACEHOLDER_BYTES) / inPlaceholder;
	return scoriaRecords[SCORIA_SIZES + slot] / (stride > 1024u ? stride & ~3u : stride);
}

// SCORIA_BUFFER(Name, Type) views the table's buffers as arrays of Type, for
// scoriaLoad and scoriaLength. An element past the end reads as zeros.
#define SCORIA_BUFFER(Name, Type) SCORIA_DECLARE_BUFFER(Name, Type, readonly)
#define SCORIA_DECLARE_BUFFER(Name, Type, access) \
	layout(set = SCORIA_SET, binding = SCORIA_BUFFERS, std430) access buffer Name##Block { Type items[]; } Name[]; \
	uint scoriaLengthAt##Name(uint slot) { return scoriaElements(slot, uint(Name[0].items.length())); } \
	Type scoriaLoad##Name(uint slot, uint i) { \
		uint inside = uint(i < scoriaLengthAt##Name(slot)); \
		return Name[nonuniformEXT(slot * inside)].items[i * inside]; \
	}

// SCORIA_WRITABLE_BUFFER adds scoriaStore, which ignores an element past the end.
#define SCORIA_WRITABLE_BUFFER(Name, Type) \
	SCORIA_DECLARE_BUFFER(Name, Type, ) \
	void scoriaStore##Name(uint slot, uint i, Type value) { \
		if (i < scoriaLengthAt##Name(slot)) { Name[nonuniformEXT(slot)].items[i] = value; } \
	}

#define scoriaLength(Name, handle) scoriaLengthAt##Name(scoriaSlot(SCORIA_BUFFERS, handle))
#define scoriaLoad(Name, handle, i) scoriaLoad##Name(scoriaSlot(SCORIA_BUFFERS, handle), i)
#define scoriaStore(Name, handle, i, value) scoriaStore##Name(scoriaSlot(SCORIA_BUFFERS, handle), i, value)

// SCORIA_IMAGE(Name, rgba8, image2D, vec4) views the table's storage images in
// one format, for scoriaImageLoad. The placeholder has one format, so it is not touched.
#define SCORIA_IMAGE(Name, format, Image, Texel) SCORIA_DECLARE_IMAGE(Name, format, Image, Texel, readonly)
#define SCORIA_DECLARE_IMAGE(Name, format, Image, Texel, access) \
	layout(set = SCORIA_SET, binding = SCORIA_IMAGES, format) access uniform Image Name[]; \
	Texel scoriaImageLoad##Name(uint slot, ivec2 at) { \
		if (slot == 0u) { return Texel(1, 0, 1, 1); } \
		return imageLoad(Name[nonuniformEXT(slot)], at); \
	}

// SCORIA_WRITABLE_IMAGE adds scoriaImageStore.
#define SCORIA_WRITABLE_IMAGE(Name, format, Image, Texel) \
	SCORIA_DECLARE_IMAGE(Name, format, Image, Texel, ) \
	void scoriaImageStore##Name(uint slot, ivec2 at, Texel value) { \
		if (slot != 0u) { imageStore(Name[nonuniformEXT(slot)], at, value); } \
	}

#define scoriaImageLoad(Name, handle, at) scoriaImageLoad##Name(scoriaSlot(SCORIA_IMAGES, handle), at)
#define scoriaImageStore(Name, handle, at, value) scoriaImageStore##Name(scoriaSlot(SCORIA_IMAGES, handle), at, value)

#endif
