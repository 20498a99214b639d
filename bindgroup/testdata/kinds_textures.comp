#version 450
#extension GL_GOOGLE_include_directive : require
#define SCORIA_WITH_CUBE_ARRAYS
#include "kinds.glsl"

const vec2 uv = vec2(0.5);
const vec3 uvw = vec3(0.5), up = vec3(0, 1, 0);

uvec4 run(uint accessor, uint h, uint s) {
	switch (accessor) {
	case 0: return bytes(textureGrad(scoriaSampler2D(h, s), uv, vec2(0), vec2(0)));
	case 1: return bytes(textureGather(scoriaSampler2DArray(h, s), uvw, 2));
	case 2: return bytes(textureLod(scoriaSamplerCube(h, s), up, 0));
	case 3: return bytes(textureGrad(scoriaSampler3D(h, s), uvw, vec3(0), vec3(0)));
	case 4: return bytes(textureLod(scoriaSamplerCubeArray(h, s), vec4(up, 1), 0));
	case 5: return textureGather(scoriaSamplerUint(h, s), uv);
	case 6: return uvec4(textureLod(scoriaSamplerInt(h, s), uv, 0));
	case 7: return bytes(textureLod(scoriaSamplerDepth(h, s), uv, 0).rrrr);
	case 8: return bytes(textureLod(scoriaSamplerDepthArray(h, s), uvw, 0).rrrr);
	case 9: return bytes(textureLod(scoriaSamplerDepthCube(h, s), up, 0).rrrr);
	case 10: return bytes(vec4(textureLod(scoriaSampler2DShadow(h, s), vec3(uv, 0.1), 0)));
	case 11: return bytes(textureGather(scoriaSampler2DArrayShadow(h, s), uvw, 0.1));
	case 12: return bytes(textureGather(scoriaSamplerCubeShadow(h, s), up, 0.1));
	case 13: return bytes(scoriaFetch(h, ivec2(1), 0));
	case 14: return bytes(scoriaFetchArray(h, ivec3(1), 0));
	case 15: return bytes(scoriaFetch3D(h, ivec3(1), 0));
	case 16: return scoriaFetchUint(h, ivec2(1), 0);
	case 17: return uvec4(scoriaFetchInt(h, ivec2(1), 0));
	case 18: return bytes(scoriaFetchDepth(h, ivec2(1), 0).rrrr);
	case 19: return bytes(scoriaFetchDepthArray(h, ivec3(1), 0).rrrr);
	case 20: return bytes(scoriaFetchMultisampled(h, ivec2(1), 3));
	case 21: return scoriaFetchUintMultisampled(h, ivec2(1), 3);
	case 22: return uvec4(scoriaFetchIntMultisampled(h, ivec2(1), 3));
	}
	// s is the kind.
	return uvec4(scoriaSize(s, h, int(accessor) - 23), scoriaLevels(s, h) * 100 + scoriaSamples(s, h));
}
