#version 450
#extension GL_GOOGLE_include_directive : require
#include "scoria_bindless.glsl"
layout(local_size_x = 16) in;
layout(set = 1, binding = 0) buffer IO { uint io[]; };
layout(push_constant) uniform Constants { uint kind, other; };

// Fetches a texel that the placeholder does not have.
void main() {
	uint at = gl_GlobalInvocationID.x;
	if (at < io.length()) {
		io[at] = packUnorm4x8(kind == SCORIA_TEXTURES ? scoriaFetch(io[at], ivec2(1, 0), 0) : scoriaFetchArray(io[at], ivec3(0, 0, 1), 0));
	}
}
