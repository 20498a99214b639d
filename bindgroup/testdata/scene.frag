#version 450
#extension GL_EXT_nonuniform_qualifier : require
layout(set = 0, binding = 0) uniform Camera { vec4 shift; } camera;
layout(set = 2, binding = 1) uniform usampler2D spare;
layout(set = 2, binding = 3) uniform usampler2D materials[];
layout(push_constant) uniform Constants {
	layout(offset = 16) vec3 tint;
	bool doubled;
};
layout(location = 0) flat in uint chosen;
layout(location = 0) out uint color;

void main() {
	color = texelFetch(materials[chosen], ivec2(0), 0).x + uint(tint.z + camera.shift.z);
	color *= doubled ? 2 : 1;
}
