#version 450
// dot.vert, with a block that has no place for a point size.

out gl_PerVertex { vec4 gl_Position; };

void main() { gl_Position = vec4(0.5 * gl_VertexIndex - 0.75, 0, 0, 1); }
