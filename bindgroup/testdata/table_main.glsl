#include "table.glsl"

layout(local_size_x = 16) in;
layout(set = 1, binding = 0) buffer IO { uint io[]; };
layout(push_constant) uniform Constants { uint kind, other; };

// Replaces each handle in io by what it reads.
void main() {
	uint at = gl_GlobalInvocationID.x;
	if (at < io.length()) {
		io[at] = readAs(kind, io[at], other);
	}
}
