#version 450
// A point of three pixels, around column 1 of four.

void main() {
	gl_Position = vec4(-0.25, 0, 0, 1);
	gl_PointSize = 3;
}
