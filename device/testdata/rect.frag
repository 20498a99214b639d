#version 450

layout(push_constant) uniform Push {
	layout(offset = 20) float gain;
	layout(offset = 32) vec4 color;
};
layout(location = 0) out vec4 result;

void main() { result = gain * color; }
