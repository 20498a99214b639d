#version 450
#extension GL_GOOGLE_include_directive : require
#include "scoria_bindless.glsl"

struct Tile {
	uint texture; // A handle, or 0 while there is none.
	uint color;
};
SCORIA_BUFFER(Tiles, Tile)

layout(push_constant) uniform Constants {
	uvec2 grid;
	uint tiles;
	uint smoothSampler;
};

layout(location = 0) out vec2 uv;
layout(location = 1) flat out uint handle;
layout(location = 2) flat out vec4 flatColor;

const vec2 corners[6] = {{0, 0}, {1, 0}, {0, 1}, {0, 1}, {1, 0}, {1, 1}};

// An instance is a row of tiles.
void main() {
	uvec2 cell = uvec2(gl_VertexIndex / 6, gl_InstanceIndex);
	Tile tile = scoriaLoad(Tiles, tiles, cell.y * grid.x + cell.x);
	handle = tile.texture;
	flatColor = unpackUnorm4x8(tile.color);

	uv = corners[gl_VertexIndex % 6];
	float gap = handle == 0 ? 0.15 : 0.025;
	gl_Position = vec4((cell + mix(vec2(gap), vec2(1 - gap), uv)) / grid * 2 - 1, 0, 1);
}
