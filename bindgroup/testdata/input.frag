#version 450
#extension GL_EXT_nonuniform_qualifier : require
layout(binding = 1, input_attachment_index = 0) uniform usubpassInput array[2];
layout(push_constant) uniform Constants { uint index; };
layout(location = 0) out uint first;
layout(location = 1) out uint second;

void main() {
	first = second = subpassLoad(array[index]).x + 100;
}
