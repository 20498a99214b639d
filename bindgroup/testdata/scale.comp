#version 450
#extension GL_EXT_nonuniform_qualifier : require
layout(binding = 0) buffer Output { uint results[]; };
layout(binding = 1) readonly buffer Input { uint value; } inputs[];
layout(push_constant) uniform Constants {
	uint factor;
	bool enabled;
};

void main() {
	uint i = gl_WorkGroupID.x;
	results[i] = inputs[i].value * (enabled ? factor : 1);
}
