#version 450
#extension GL_GOOGLE_include_directive : require
#include "scoria_bindless.glsl"

SCORIA_BUFFER(Handles, uint)

layout(push_constant) uniform Constants {
	uint tiles;
	uint nearest;
	uint side;
};

layout(location = 0) out vec4 color;

// Each pixel shows a texture of its own.
void main() {
	uvec2 cell = uvec2(gl_FragCoord.xy);
	uint handle = scoriaLoad(Handles, tiles, cell.y * side + cell.x);
	color = textureLod(scoriaSampler2D(handle, nearest), vec2(0.5), 0);
}
