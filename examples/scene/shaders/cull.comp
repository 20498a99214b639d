#version 450
#extension GL_GOOGLE_include_directive : require
#include "world.glsl"

layout(local_size_x = 64) in;

struct Draw { uint indexCount, instanceCount, firstIndex; int vertexOffset; uint firstInstance; };
layout(set = 2, binding = 0) buffer List { uint count; Draw draws[]; };

// A view's sides are sums of its matrix's rows.
bool visible(vec3 center, float radius) {
	mat4 rows = transpose(toClip);
	vec4 sides[] = {rows[3] + rows[0], rows[3] - rows[0], rows[3] + rows[1], rows[3] - rows[1], rows[2]};
	for (int i = 0; i < sides.length(); i++) {
		if (dot(sides[i], vec4(center, 1)) < -radius * length(sides[i].xyz)) {
			return false;
		}
	}
	return true;
}

void main() {
	uint i = gl_GlobalInvocationID.x;
	if (i < objects.length() && visible(objects[i].center, length(objects[i].halfSize))) {
		// The vertex shader gets the object's number as its instance.
		draws[atomicAdd(count, 1)] = Draw(objects[i].indexCount, 1, objects[i].firstIndex, 0, i);
	}
}
