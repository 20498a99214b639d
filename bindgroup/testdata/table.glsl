#include "scoria_bindless.glsl"

SCORIA_BUFFER(Words, uint)
SCORIA_IMAGE(Pictures, rgba8, image2D, vec4)

// Uses a handle as a kind. A sampler is tried on the texture `other`, and a texture with the sampler `other`.
uint readAs(uint kind, uint handle, uint other) {
	switch (kind) {
	case SCORIA_TEXTURES:
		return packUnorm4x8(textureLod(scoriaSampler2D(handle, other), vec2(0.5), 0));
	case SCORIA_TEXTURE_ARRAYS:
		return packUnorm4x8(textureLod(scoriaSampler2DArray(handle, other), vec3(0.5, 0.5, 1), 0));
	case SCORIA_CUBES:
		return packUnorm4x8(textureLod(scoriaSamplerCube(handle, other), vec3(0, 1, 0), 0));
	case SCORIA_IMAGES:
		return packUnorm4x8(scoriaImageLoad(Pictures, handle, ivec2(0)));
	case SCORIA_SAMPLERS:
		return packUnorm4x8(textureLod(scoriaSampler2D(other, handle), vec2(1.25, 0.5), 0));
	}
	return scoriaLoad(Words, handle, 0);
}
