#version 450
#extension GL_EXT_nonuniform_qualifier : require
// Replaces io[0] by the sum of that many elements.
layout(binding = 0) buffer IO { uint io[]; };
layout(binding = 1) readonly buffer S { uint value; } array[];

void main() {
	if (gl_GlobalInvocationID.x > 0) {
		return;
	}
	uint sum = 0;
	for (uint i = 0; i < io[0]; i++) {
		sum += array[i].value;
	}
	io[0] = sum;
}
