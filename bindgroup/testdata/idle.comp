#version 450
#extension GL_EXT_nonuniform_qualifier : require
#extension GL_EXT_samplerless_texture_functions : require
// Legal reads whose idle lanes, or untaken branches, name a descriptor that is empty or not there.
layout(local_size_x = 4) in;

layout(constant_id = 0) const uint kind = 1; // the binding to read
layout(constant_id = 1) const uint mode = 0;

layout(binding = 0) buffer IO { uint io[]; };
layout(binding = 1) readonly buffer S { uint value; uint far[16000]; } storages[3];
layout(binding = 2) uniform U { uint value; uvec4 far[1000]; } uniforms[3];
layout(binding = 3) uniform utextureBuffer uniformTexels[3];
layout(binding = 4, r32ui) readonly uniform uimageBuffer storageTexels[3];
layout(binding = 5) uniform usampler2D combined[3];
layout(binding = 6) uniform utexture2D sampled[3];
layout(binding = 7, r32ui) readonly uniform uimage2D images[3];

#define READ(i) ( \
	kind == 1 ? storages[i].value : \
	kind == 2 ? uniforms[i].value : \
	kind == 3 ? texelFetch(uniformTexels[i], 0).x : \
	kind == 4 ? imageLoad(storageTexels[i], 0).x : \
	kind == 5 ? texelFetch(combined[i], ivec2(0), 0).x : \
	kind == 6 ? texelFetch(sampled[i], ivec2(0), 0).x : \
	imageLoad(images[i], ivec2(0)).x)

void main() {
	uint at = gl_GlobalInvocationID.x, wanted = io[at], sum = 0;
	if (mode == 0) { // Every lane wants 0, and element 2 is empty.
		sum = READ(0);
		if (wanted == 2) {
			sum += READ(2) + storages[2].far[15999] + uniforms[2].far[999].w;
		}
	} else if (mode == 1) { // Only element 0 is filled, and the other lanes want what is not.
		if (wanted == 0) {
			sum = READ(nonuniformEXT(wanted));
		}
	} else if (mode == 2) {
		for (int i = 0; i < 3; i++) {
			sum += READ(i);
		}
	} else {
		for (int i = 2; i >= 0; i -= 2) {
			sum += READ(i);
		}
	}
	io[at] = sum;
}
