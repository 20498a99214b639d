#version 450
// mesh.vert, which declares the shift and the colour and reads neither.

layout(location = 0) in vec2 position;
layout(location = 1) in float shift;
layout(location = 2) in vec4 color;

void main() { gl_Position = vec4(position, 0, 1); }
