#version 450
#extension GL_GOOGLE_include_directive : require
#include "world.glsl"

layout(location = 0) in vec3 position;

void main() {
	Object o = scoriaLoad(Objects, objects, gl_InstanceIndex);
	o.halfSize += outlineWidth * distance(eye, o.center);
	gl_Position = toClip * vec4(inWorld(o, position), 1);
}
