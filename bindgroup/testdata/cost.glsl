// Each invocation samples 64 textures, each through another handle or index.
#include "scoria_bindless.glsl"
layout(local_size_x = 64) in;
layout(set = 1, binding = 0) buffer IO { uint io[]; };
layout(push_constant) uniform Constants { uint kind, other; };

void main() {
	vec4 sum = vec4(0);
#ifdef ROLLED
	[[dont_unroll]]
#endif
	for (uint i = 0; i < 64; i++) {
		uint handle = io[(gl_GlobalInvocationID.x + i) % 1024];
#ifdef RAW
		sum += textureLod(nonuniformEXT(sampler2D(scoriaTextures[nonuniformEXT(handle)], scoriaSamplers[nonuniformEXT(kind)])), vec2(0.5), 0);
#else
		sum += textureLod(scoriaSampler2D(handle, other), vec2(0.5), 0);
#endif
	}
	io[1024 + gl_GlobalInvocationID.x] = packUnorm4x8(sum / 64);
}
