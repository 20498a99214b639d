#version 450

layout(vertices = 1) out;

void main() {
	gl_out[gl_InvocationID].gl_Position = gl_in[0].gl_Position;
	gl_TessLevelOuter = float[](2, 2, 2, 2);
	gl_TessLevelInner = float[](2, 2);
}
