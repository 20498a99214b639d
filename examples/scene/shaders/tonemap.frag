#version 450
#extension GL_GOOGLE_include_directive : require
#include "scoria_bindless.glsl"

layout(push_constant) uniform Constants { uint hdr, encode; };
layout(location = 0) out vec4 result;

vec3 toSRGB(vec3 c) { return mix(12.92 * c, 1.055 * pow(c, vec3(1 / 2.4)) - 0.055, greaterThan(c, vec3(0.0031308))); }

void main() {
	vec3 light = scoriaFetch(hdr, ivec2(gl_FragCoord.xy), 0).rgb;
	// Like film, it nears white and never gets there.
	vec3 shown = 1 - exp(-1.5 * light);
	result = vec4(encode != 0 ? toSRGB(shown) : shown, 1);
}
