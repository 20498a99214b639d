#version 450
#extension GL_GOOGLE_include_directive : require
#include "scoria_bindless.glsl"

layout(push_constant) uniform Constants { uint picture, filtering; };
layout(location = 0) out vec4 color;

void main() {
	color = texture(scoriaSampler2D(picture, filtering), gl_FragCoord.xy / 64);
}
