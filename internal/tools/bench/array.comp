#version 450
#extension GL_EXT_nonuniform_qualifier : require
layout(set = 0, binding = 1) readonly buffer Word { uint value; } array[];
struct Query { uint place, word; };
layout(set = 1, binding = 0) buffer Queries { Query queries[]; };

void main() {
	uint i = gl_WorkGroupID.x;
	queries[i].word = array[nonuniformEXT(queries[i].place)].value;
}
