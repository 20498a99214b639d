#version 450
#extension GL_GOOGLE_include_directive : require
#include "kinds.glsl"

// What a shader had to write by hand before there were depth kinds. The accessor is the reference, in percent.
uvec4 run(uint accessor, uint h, uint s) {
	vec3 at = vec3(0.5, 0.5, accessor / 100.0);
	return bytes(vec4(textureLod(nonuniformEXT(sampler2DShadow(scoriaTexture(h), scoriaSampler(s))), at, 0)));
}
