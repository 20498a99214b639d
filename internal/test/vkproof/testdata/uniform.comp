#version 450

layout(binding = 0) uniform Source { uvec4 source; };
layout(binding = 1) writeonly buffer Target { uint target[]; };

void main() {
	uint i = gl_GlobalInvocationID.x;
	target[i] = source[i] + 100;
}
