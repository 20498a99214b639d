// glslang: --target-env vulkan1.0
#version 450
// One of each descriptor type. SPIR-V 1.0 marks storage buffers with BufferBlock.
layout(binding = 0) uniform sampler plainSampler;
layout(binding = 1) uniform texture2D textures[4];
layout(binding = 2) uniform sampler2D combined;
layout(binding = 3, rgba8) uniform writeonly image2D target;
layout(binding = 4) uniform samplerBuffer texels;
layout(binding = 5, r32ui) uniform uimageBuffer counters;
layout(binding = 6) uniform textureBuffer bareTexels;
layout(set = 1, binding = 0) uniform Camera { mat4 view; };
layout(set = 1, binding = 1) buffer Results { uint values[]; } results[2];
layout(set = 1, binding = 2) readonly buffer Floats { float floats[]; };
layout(set = 1, binding = 2) readonly buffer Words { uint words[]; };
layout(set = 2, binding = 0, input_attachment_index = 0) uniform subpassInput previous;
layout(set = 7, binding = 30) uniform sampler2D unused;
layout(location = 0) out vec4 color;

vec4 inner() { return texture(combined, vec2(0)) + texture(sampler2D(textures[3], plainSampler), vec2(0)); }
vec4 outer() { return inner() * view; }

void main() {
	color = outer() + texelFetch(texels, 0) + subpassLoad(previous) + floats[0];
	imageStore(target, ivec2(0), color);
	imageAtomicAdd(counters, 0, results[1].values.length());
}
