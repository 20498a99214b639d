#version 450
#extension GL_GOOGLE_include_directive : require
#include "world.glsl"

layout(push_constant) uniform Constants { float width; };
layout(location = 0) in vec3 position;

void main() {
	Object o = objects[gl_InstanceIndex];
	o.halfSize += width * distance(eye, o.center);
	gl_Position = toClip * vec4(inWorld(o, position), 1);
}
