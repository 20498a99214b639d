// What the passes that draw the world share. See world.go.
#include "scoria_bindless.glsl"

layout(push_constant) uniform Constants {
	mat4 toClip;
	vec3 eye;
	uint objects, materials, sunHandle; // buffers in the table
	float outlineWidth;
};

struct Object {
	vec3 center;
	uint material;
	vec3 halfSize;
	float turn;
	uint firstIndex, indexCount;
};
SCORIA_BUFFER(Objects, Object)

struct Material {
	uint textureHandle, samplerHandle;
	float gloss;
};
SCORIA_BUFFER(Materials, Material)

vec3 turned(vec3 v, float angle) {
	float s = sin(angle), c = cos(angle);
	return vec3(c * v.x + s * v.z, v.y, c * v.z - s * v.x);
}

vec3 inWorld(Object o, vec3 position) { return o.center + turned(o.halfSize * position, o.turn); }
