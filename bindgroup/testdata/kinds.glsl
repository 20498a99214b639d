// The frame of the shaders that try the include's accessors. Each invocation runs one case.
#include "scoria_bindless.glsl"

layout(local_size_x = 16) in;
struct Case { uint accessor, handle, other, unused; uvec4 result; };
layout(set = 1, binding = 0) buffer IO { Case cases[]; };

uvec4 bytes(vec4 color) { return uvec4(round(color * 255)); }

uvec4 run(uint accessor, uint h, uint s);

void main() {
	uint at = gl_GlobalInvocationID.x;
	if (at < cases.length()) {
		cases[at].result = run(cases[at].accessor, cases[at].handle, cases[at].other);
	}
}
