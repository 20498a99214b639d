#version 450
// Each point becomes itself and the one two columns on.

layout(points) in;
layout(points, max_vertices = 2) out;

void emit(float shift) {
	gl_Position = gl_in[0].gl_Position + vec4(shift, 0, 0, 0);
	EmitVertex();
}

void main() {
	emit(0);
	emit(1);
}
