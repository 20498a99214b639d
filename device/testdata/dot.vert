#version 450
// Vertex i is in column i of four, and has no point size.

void main() {
	float x = 0.5 * gl_VertexIndex - 0.75;
	gl_Position = vec4(x, 0.25 * (gl_VertexIndex % 2), 0, 1);
}
