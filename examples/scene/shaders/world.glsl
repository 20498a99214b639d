// The set that every pass shares. See world.go.

layout(set = 1, binding = 0) uniform View {
	mat4 toClip;
	mat4 toShadow;
	vec3 eye;
	vec3 toSun;
};

struct Object {
	vec3 center;
	uint material;
	vec3 halfSize;
	float turn;
	uint firstIndex, indexCount;
};
// Without readonly, each pass would count as writing them, and wait for the last.
layout(set = 1, binding = 1) readonly buffer Objects { Object objects[]; };

struct Material {
	uint textureHandle, samplerHandle;
	float gloss;
};
layout(set = 1, binding = 2) readonly buffer Materials { Material materials[]; };

vec3 turned(vec3 v, float angle) {
	float s = sin(angle), c = cos(angle);
	return vec3(c * v.x + s * v.z, v.y, c * v.z - s * v.x);
}

vec3 inWorld(Object o, vec3 position) { return o.center + turned(o.halfSize * position, o.turn); }
