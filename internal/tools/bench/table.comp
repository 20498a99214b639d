#version 450
#extension GL_GOOGLE_include_directive : require
#include "scoria_bindless.glsl"
SCORIA_BUFFER(Words, uint)
struct Query { uint place, word; };
layout(set = 1, binding = 0) buffer Queries { Query queries[]; };

void main() {
	uint i = gl_WorkGroupID.x;
	queries[i].word = scoriaLoad(Words, queries[i].place, 0);
}
