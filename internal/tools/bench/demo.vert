#version 450

layout(push_constant) uniform Constants {
	mat4 transform;
};

layout(location = 0) in vec2 position;
layout(location = 1) in vec3 color;
layout(location = 0) out vec3 vertexColor;

void main() {
	gl_Position = transform * vec4(position, 0, 1);
	vertexColor = color;
}
