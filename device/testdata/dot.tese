#version 450
// With column.tesc, points in three columns from the patch's on.

layout(isolines, point_mode) in;

void main() { gl_Position = gl_in[0].gl_Position + vec4(gl_TessCoord.x, 0, 0, 0); }
