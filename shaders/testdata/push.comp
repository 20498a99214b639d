#version 450
struct Light { vec3 color; float power; vec2 angle; };
layout(push_constant) uniform Push {
	bool enabled;
	vec3 origin;
	vec3 direction;
	float reach;
	Light lights[2];
	mat3 turn;
	layout(row_major) mat2x4 wide;
	float weights[3];
	vec2 last;
};
layout(binding = 0) buffer Out { float result; };

void main() { result = enabled ? reach : last.x; }
