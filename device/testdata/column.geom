#version 450
// Point i fills column i of layer i % 2.

layout(points) in;
layout(triangle_strip, max_vertices = 4) out;

void main() {
	for (int i = 0; i < 4; i++) {
		gl_Position = gl_in[0].gl_Position + vec4(0.5 * (i / 2), 2 * (i % 2) - 1, 0, 0);
		gl_Layer = gl_PrimitiveIDIn % 2;
		EmitVertex();
	}
}
