#version 450
// One triangle over everything, whose depth goes from 0 at the left edge to a quarter at the right.

void main() {
	vec2 at = vec2(gl_VertexIndex % 2, gl_VertexIndex / 2) * 4 - 1;
	gl_Position = vec4(at, (at.x + 1) / 8, 1);
}
