#version 450
#extension GL_GOOGLE_include_directive : require
#include "scoria_bindless.glsl"

layout(push_constant) uniform Constants {
	layout(offset = 12) uint smoothSampler;
};

layout(location = 0) in vec2 uv;
layout(location = 1) flat in uint handle;
layout(location = 2) flat in vec4 flatColor;
layout(location = 0) out vec4 color;

void main() {
	color = flatColor;
	if (handle != 0) {
		// Each tile has its own handle, and the macro checks it.
		vec4 texel = texture(scoriaSampler2D(handle, smoothSampler), uv);
		color.rgb = mix(color.rgb, texel.rgb, texel.a);
	}
}
