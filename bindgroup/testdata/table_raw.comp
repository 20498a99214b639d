#version 450
#extension GL_EXT_nonuniform_qualifier : require
#extension GL_EXT_samplerless_texture_functions : require
layout(local_size_x = 16) in;
layout(set = 0, binding = 1) uniform texture2D textures[];
layout(set = 1, binding = 0) buffer IO { uint io[]; };

void main() {
	uint at = gl_GlobalInvocationID.x;
	if (at < io.length()) {
		io[at] = packUnorm4x8(texelFetch(textures[nonuniformEXT(io[at])], ivec2(0), 0));
	}
}
