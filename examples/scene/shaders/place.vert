#version 450
#extension GL_GOOGLE_include_directive : require
#include "world.glsl"

layout(location = 0) in vec3 position;
layout(location = 0) flat out uint number;

void main() {
	number = gl_InstanceIndex;
	gl_Position = toClip * vec4(inWorld(scoriaLoad(Objects, objects, gl_InstanceIndex), position), 1);
}
