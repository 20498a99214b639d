#version 450
// Vertex i is at the left edge of column i of four.

void main() { gl_Position = vec4(0.5 * gl_VertexIndex - 1, 0, 0, 1); }
