#version 450

layout(push_constant) uniform Push { vec4 corners; float depth; };

void main() {
	const ivec2 picks[6] = {{0, 1}, {2, 1}, {0, 3}, {0, 3}, {2, 1}, {2, 3}};
	ivec2 pick = picks[gl_VertexIndex];
	vec4 c = corners;
	gl_Position = vec4(c[pick.x], c[pick.y], depth, 1);
}
