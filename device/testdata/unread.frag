#version 450
// green.frag, with an input that it does not read.

layout(location = 3) in vec4 unread;
layout(location = 0) out vec4 result;

void main() { result = vec4(0, 1, 0, 1); }
