// glslang: --target-env vulkan1.0
#version 450
layout(location = 4) in mat3 basis;
layout(location = 0) in vec3 position;
layout(location = 1) in ivec2 cell;
layout(location = 2) in uint tags[2];
layout(location = 7) in dvec4 exact;
layout(push_constant) uniform Late { layout(offset = 16) vec2 shift; mat3 turn; } late;

void main() {
	gl_Position = vec4(basis * late.turn * position, cell.x + tags[1] + gl_VertexIndex + exact.x + late.shift.x);
}
