#version 450

layout(binding = 0) buffer Words { uint words[]; };
layout(binding = 1) uniform sampler2D color;
layout(binding = 2) uniform usampler2D stencil;
layout(binding = 3) uniform sampler1D line;

void main() {
	words[0] = packUnorm4x8(texelFetch(color, ivec2(0), 0));
	words[1] = texelFetch(stencil, ivec2(0), 0).x;
	words[2] = packUnorm4x8(texelFetch(line, 1, 0));
}
