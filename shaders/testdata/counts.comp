// glslang: --target-env vulkan1.2
// spirv-val: --target-env spv1.5
#version 450
#extension GL_EXT_nonuniform_qualifier : require
layout(local_size_x_id = 9, local_size_y = 2) in;
layout(constant_id = 0) const int lights = 3;
layout(constant_id = 1) const bool wide = false;
layout(constant_id = 2) const float gain = 1.5;
layout(constant_id = 3) const uint shares = 0;
layout(constant_id = 4) const double fine = 0.25;
// Vulkan's own rules for spirv-val refuse an array of arrays, though glslang emits it.
layout(binding = 0) uniform sampler2D grid[2][3];
layout(binding = 1) uniform sampler2D shadows[lights];
layout(binding = 2) uniform sampler2D derived[lights * 2 + 1];
layout(binding = 3) uniform sampler2D chosen[wide ? 8 : 2];
layout(binding = 4) uniform sampler2D all[];
layout(binding = 5) buffer Out { vec4 value; uint index; } outs[];

void main() {
	uint i = outs[0].index + shares;
	outs[nonuniformEXT(i)].value = textureLod(all[nonuniformEXT(i)], vec2(gain, fine), 0) + textureLod(shadows[0], vec2(0), 0);
}
