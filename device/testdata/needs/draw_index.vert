#version 460
// glslang: --target-env vulkan1.0

void main() {
	gl_Position = vec4(0.5 * (gl_VertexIndex + gl_DrawID) - 0.75, 0, 0, 1);
	gl_PointSize = 1;
}
