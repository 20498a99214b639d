#version 450

layout(location = 0) in vec2 position;
layout(location = 1) in float shift;
layout(location = 2) in vec4 color;
layout(location = 0) flat out vec4 tint;

void main() {
	gl_Position = vec4(position.x + shift, position.y, 0, 1);
	tint = color;
}
