#version 450
#extension GL_GOOGLE_include_directive : require
#include "scoria_bindless.glsl"
layout(push_constant) uniform Constants { uint buffer_, texture_, sampler_; };
layout(location = 0) flat in uint word;
layout(location = 0) out uvec2 color;

void main() {
	color = uvec2(word, packUnorm4x8(texture(scoriaSampler2D(texture_, sampler_), vec2(0.5))));
}
