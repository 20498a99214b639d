#version 450
// Vertices 2i and 2i+1 are the ends of the left edge of column i of four.

void main() { gl_Position = vec4(0.5 * (gl_VertexIndex / 2) - 1, 2 * (gl_VertexIndex % 2) - 1, 0, 1); }
