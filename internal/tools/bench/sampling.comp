#version 460
#extension GL_EXT_nonuniform_qualifier : require
#extension GL_EXT_control_flow_attributes : require

// Nothing but samples, each lane from another texture.
layout(local_size_x = 64) in;

const uint count = 256;

layout(binding = 0) writeonly buffer Results { uint results[]; };
layout(binding = 1) uniform sampler2D textures[];

void main() {
	uint id = gl_GlobalInvocationID.x;
	vec4 sum = vec4(0);
	[[dont_unroll]] for (uint i = 0; i < count; i++) {
		sum += textureLod(textures[nonuniformEXT((id + i) % count)], vec2(0.5), 0.0);
	}
	results[id] = packUnorm4x8(sum / count);
}
