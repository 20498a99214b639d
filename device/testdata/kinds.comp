#version 450

layout(binding = 0) buffer Words { uint words[]; };
layout(binding = 1) uniform sampler2D plain;
layout(binding = 2) uniform sampler2DArray array;
layout(binding = 3) uniform samplerCube cube;
layout(binding = 4) uniform samplerCubeArray cubes;
layout(binding = 5) uniform sampler3D volume;
layout(binding = 6) uniform utextureBuffer texels;

void main() {
	words[0] = packUnorm4x8(textureLod(plain, vec2(0.5), 0));
	words[1] = packUnorm4x8(textureLod(array, vec3(0.5, 0.5, 2), 0));
	words[2] = packUnorm4x8(textureLod(cube, vec3(0, -1, 0), 0));
	words[3] = packUnorm4x8(textureLod(cubes, vec4(0, 0, 1, 1), 0));
	words[4] = packUnorm4x8(textureLod(volume, vec3(0.5, 0.5, 0.375), 0));
	words[5] = texelFetch(texels, 1).x;
}
