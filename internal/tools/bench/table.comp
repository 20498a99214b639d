#version 450
#extension GL_GOOGLE_include_directive : require
#include "scoria_bindless.glsl"
SCORIA_BUFFER(Words, uint)
layout(set = 1, binding = 0) buffer IO { uint io[]; };

void main() {
	io[gl_WorkGroupID.x] = scoriaLoad(Words, io[gl_WorkGroupID.x], 0);
}
