#version 450
// It reads input attachment 1 + element.

layout(constant_id = 0) const int element = 0;
layout(binding = 0, input_attachment_index = 1) uniform subpassInput earlier[2];
layout(location = 0) out vec4 result;

void main() { result = subpassLoad(earlier[element]); }
