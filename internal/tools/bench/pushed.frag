#version 450
layout(push_constant) uniform Constants { float r, g, b, a; };
layout(location = 0) out vec4 color;

void main() {
	color = vec4(r, g, b, a);
}
