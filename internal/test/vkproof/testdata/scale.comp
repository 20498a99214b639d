#version 450

layout(constant_id = 0) const uint factor = 2;
layout(constant_id = 1) const bool reversed = false;
layout(constant_id = 7) const float bias = 0.0;

layout(binding = 0) readonly buffer Source { uint source[]; };
layout(binding = 1) writeonly buffer Target { uint target[]; };

void main() {
	uint i = gl_GlobalInvocationID.x;
	target[i] = source[reversed ? gl_NumWorkGroups.x - 1 - i : i] * factor + uint(bias);
}
