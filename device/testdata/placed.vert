#version 450

layout(binding = 0) uniform Object { float shift; uint color; };
layout(location = 0) in vec2 position;
layout(location = 0) flat out vec4 tint;

void main() {
	gl_Position = vec4(position.x + shift, position.y, 0, 1);
	tint = unpackUnorm4x8(color);
}
