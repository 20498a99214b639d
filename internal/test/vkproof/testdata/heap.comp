#version 450

layout(binding = 0) readonly buffer Source { uint source[]; };
layout(binding = 1) writeonly buffer Target { uint target[]; };
layout(binding = 2) uniform texture2D picture;
layout(binding = 3) uniform sampler repeating;
layout(binding = 4) uniform sampler clamping;

// The picture is four texels wide. Reading past its right edge tells the samplers apart.
void main() {
	uint i = gl_GlobalInvocationID.x;
	vec2 at = vec2(1.0 + (float(i) + 0.5) / 4.0, 0.5);
	target[3 * i] = source[i];
	target[3 * i + 1] = packUnorm4x8(textureLod(sampler2D(picture, repeating), at, 0.0));
	target[3 * i + 2] = packUnorm4x8(textureLod(sampler2D(picture, clamping), at, 0.0));
}
