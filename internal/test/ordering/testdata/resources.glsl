// A shader reads one source and writes at most one destination. Its file says how they
// are bound (PLAIN, ARRAY or TABLE), and what they are (FROM_... and TO_...).

#extension GL_EXT_nonuniform_qualifier : enable
#extension GL_EXT_samplerless_texture_functions : enable
#ifdef TABLE
#include "scoria_bindless.glsl"
#endif

layout(push_constant) uniform Constants { uint from, to, salt, pixel; };

ivec2 texel(uint i) { return ivec2(i % 4, i / 4); }

#ifdef ARRAY
#define AT(name, i) name[i]
#define DECLARE(name) name[]
#else
#define AT(name, i) name
#define DECLARE(name) name
#endif

#if defined(TABLE) && defined(FROM_BUFFER)
SCORIA_BUFFER(Source, uint)
uint load(uint i) { return scoriaLoad(Source, from, i); }
#elif defined(TABLE) && defined(FROM_TEXTURE)
uint load(uint i) { return packUnorm4x8(scoriaFetch(from, texel(i), 0)); }
#elif defined(TABLE) && defined(FROM_IMAGE)
SCORIA_IMAGE(Source, rgba8, image2D, vec4)
uint load(uint i) { return packUnorm4x8(scoriaImageLoad(Source, from, texel(i))); }
#elif defined(FROM_BUFFER)
layout(binding = 0) readonly buffer Source { uint words[]; } DECLARE(source);
uint load(uint i) { return AT(source, from).words[i]; }
#elif defined(FROM_UNIFORM)
layout(binding = 0) uniform Source { uvec4 words[4]; } source;
uint load(uint i) { return source.words[i / 4][i % 4]; }
#elif defined(FROM_TEXTURE)
layout(binding = 0) uniform texture2D DECLARE(source);
uint load(uint i) { return packUnorm4x8(texelFetch(AT(source, from), texel(i), 0)); }
#elif defined(FROM_IMAGE)
layout(binding = 0, rgba8) readonly uniform image2D DECLARE(source);
uint load(uint i) { return packUnorm4x8(imageLoad(AT(source, from), texel(i))); }
#elif defined(FROM_ATTRIBUTE)
layout(location = 0) in uint word;
uint load(uint i) { return word; }
#else
uint load(uint i) { return 0; }
#endif

#if defined(TABLE) && defined(TO_BUFFER)
SCORIA_WRITABLE_BUFFER(Destination, uint)
void store(uint i, uint value) { scoriaStore(Destination, to, i, value); }
#elif defined(TABLE) && defined(TO_IMAGE)
SCORIA_WRITABLE_IMAGE(Destination, rgba8, image2D, vec4)
void store(uint i, uint value) { scoriaImageStore(Destination, to, texel(i), unpackUnorm4x8(value)); }
#elif defined(TO_GROUP)
layout(set = 1, binding = 1) writeonly buffer Destination { uint words[]; } destination;
void store(uint i, uint value) { destination.words[i] = value; }
#elif defined(TO_BUFFER)
layout(binding = 1) writeonly buffer Destination { uint words[]; } DECLARE(destination);
void store(uint i, uint value) { AT(destination, to).words[i] = value; }
#elif defined(TO_IMAGE)
layout(binding = 1, rgba8) writeonly uniform image2D DECLARE(destination);
void store(uint i, uint value) { imageStore(AT(destination, to), texel(i), unpackUnorm4x8(value)); }
#endif
