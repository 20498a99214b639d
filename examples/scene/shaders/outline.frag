#version 450

layout(location = 0) out vec4 result;

void main() { result = vec4(0.05, 1.2, 1.6, 1); }
