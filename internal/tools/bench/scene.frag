#version 450
layout(binding = 0) uniform Block { vec4 value; };
layout(location = 0) flat in float sum;
layout(location = 0) out vec4 color;

void main() {
	color = value + sum;
}
