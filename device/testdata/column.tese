#version 450

layout(quads) in;

void main() { gl_Position = gl_in[0].gl_Position + vec4(0.5 * gl_TessCoord.x, 2 * gl_TessCoord.y - 1, 0, 0); }
