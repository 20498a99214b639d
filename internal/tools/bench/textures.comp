#version 450
#extension GL_EXT_nonuniform_qualifier : require
#extension GL_EXT_samplerless_texture_functions : require
layout(set = 0, binding = 1) uniform utexture2D array[];
struct Query { uint place, word; };
layout(set = 1, binding = 0) buffer Queries { Query queries[]; };

void main() {
	uint i = gl_WorkGroupID.x;
	queries[i].word = texelFetch(array[nonuniformEXT(queries[i].place)], ivec2(0), 0).r;
}
