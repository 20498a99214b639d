#version 450
#extension GL_GOOGLE_include_directive : require
#include "world.glsl"

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec2 uv;

// With centroid, a pixel on an edge is shaded at a point inside its triangle.
layout(location = 0) centroid out vec3 outPosition;
layout(location = 1) out vec3 outNormal;
layout(location = 2) out vec2 outUV;
layout(location = 3) flat out uint outMaterial;

void main() {
	Object o = scoriaLoad(Objects, objects, gl_InstanceIndex);
	outPosition = inWorld(o, position);
	outNormal = turned(normal / o.halfSize, o.turn);
	outUV = uv;
	outMaterial = o.material;
	gl_Position = toClip * vec4(outPosition, 1);
}
