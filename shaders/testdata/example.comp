#version 450
layout(local_size_x = 64) in;
layout(constant_id = 0) const int layers = 2;
layout(set = 0, binding = 0) buffer Sums { float sums[]; };
layout(set = 0, binding = 1) uniform sampler2D pictures[layers];

void main() {
	sums[gl_GlobalInvocationID.x] = texelFetch(pictures[1], ivec2(0), 0).r;
}
