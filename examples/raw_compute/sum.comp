// glslang: --target-env vulkan1.2
#version 450
#extension GL_EXT_nonuniform_qualifier : require

layout(binding = 0) writeonly buffer Sums { uint sums[]; };
layout(binding = 1) readonly buffer Numbers { uint numbers[]; } inputs[];

layout(push_constant) uniform Push { uint slot; };

// Adds up one buffer. Only that element of the array needs a descriptor.
void main() {
	uint sum = 0;
	for (int i = 0; i < inputs[slot].numbers.length(); i++) {
		sum += inputs[slot].numbers[i];
	}
	sums[slot] = sum;
}
