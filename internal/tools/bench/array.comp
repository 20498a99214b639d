#version 450
#extension GL_EXT_nonuniform_qualifier : require
layout(set = 0, binding = 1) readonly buffer Word { uint value; } array[];
layout(set = 1, binding = 0) buffer IO { uint io[]; };

void main() {
	io[gl_WorkGroupID.x] = array[nonuniformEXT(io[gl_WorkGroupID.x])].value;
}
