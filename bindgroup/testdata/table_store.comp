#version 450
#extension GL_GOOGLE_include_directive : require
#define SCORIA_SET 1
#include "scoria_bindless.glsl"
struct Pair { uint a, b; };
SCORIA_WRITABLE_BUFFER(Pairs, Pair)
SCORIA_WRITABLE_IMAGE(Counters, r32ui, uimage2D, uvec4)
layout(set = 0, binding = 0) buffer IO { uint io[]; };
layout(local_size_x = 4) in;

// io holds four buffers and then four images.
void main() {
	uint i = gl_LocalInvocationIndex, pairs = io[i], counter = io[4 + i];
	scoriaStore(Pairs, pairs, 1, Pair(scoriaLength(Pairs, pairs), scoriaLoad(Pairs, pairs, 0).b));
	scoriaImageStore(Counters, counter, ivec2(0), scoriaImageLoad(Counters, counter, ivec2(0)) + 1);
	io[i] = scoriaLoad(Pairs, pairs, 1).a;
}
