#version 450
layout(push_constant) uniform Constants { mat4 transform; };
layout(location = 0) in float weight;
layout(location = 0) flat out float sum;

void main() {
	gl_Position = transform * vec4(0, 0, 0, 1);
	gl_PointSize = 1;
	sum = weight + transform[0][0];
}
