#version 450
#extension GL_GOOGLE_include_directive : require
#include "world.glsl"

struct Sun {
	mat4 toShadow;
	vec3 direction;
	uint shadowMap, comparer;
};
SCORIA_STRUCT(OneSun, Sun)

layout(location = 0) centroid in vec3 position;
layout(location = 1) in vec3 roughNormal;
layout(location = 2) in vec2 uv;
layout(location = 3) flat in uint materialNumber;
layout(location = 0) out vec4 result;

const vec3 SUN = vec3(2.3, 1.75, 1.2);
const vec3 SKY = vec3(0.2, 0.27, 0.42);
const vec3 BOUNCE = vec3(0.2, 0.15, 0.12);
const vec3 HAZE = vec3(0.05, 0.07, 0.13);

float lookUp(Sun sun, vec3 inMap) { return textureLod(scoriaSampler2DShadow(sun.shadowMap, sun.comparer), inMap, 0); }

float sunlit(Sun sun, vec3 at) {
	vec3 fromSun = (sun.toShadow * vec4(at, 1)).xyz;
	vec3 inMap = vec3(fromSun.xy / 2 + 0.5, min(fromSun.z, 1));
	// Four lookups, about a texel apart, soften the edge.
	vec3 across = vec3(0.8, 0.3, 0) / scoriaSize(SCORIA_DEPTHS, sun.shadowMap, 0).x;
	vec3 down = vec3(-across.y, across.x, 0);
	return (lookUp(sun, inMap + across) + lookUp(sun, inMap - across) +
		lookUp(sun, inMap + down) + lookUp(sun, inMap - down)) / 4;
}

void main() {
	Sun sun = scoriaStructLoad(OneSun, sunHandle);
	Material m = scoriaLoad(Materials, materials, materialNumber);
	vec3 albedo = texture(scoriaSampler2D(m.textureHandle, m.samplerHandle), uv).rgb;
	vec3 normal = normalize(roughNormal);
	vec3 toEye = normalize(eye - position);

	vec3 direct = SUN * max(dot(normal, sun.direction), 0) * sunlit(sun, position + 0.03 * normal);
	// Less of the sky reaches the foot of a wall.
	float open = clamp(0.4 + 0.5 * position.y + abs(normal.y), 0, 1);
	vec3 ambient = open * mix(BOUNCE, SKY, normal.y / 2 + 0.5);
	float shine = 3 * m.gloss * pow(max(dot(normal, normalize(sun.direction + toEye)), 0), 90);
	vec3 light = albedo * (direct + ambient) + shine * direct;

	result = vec4(mix(light, HAZE, smoothstep(18, 52, distance(eye, position))), 1);
}
