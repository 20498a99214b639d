// glslang: --target-env vulkan1.2
#version 450
// It uses 4 * words + 12 bytes of shared memory.

layout(constant_id = 0) const int words = 1;
layout(local_size_x_id = 1, local_size_y_id = 2) in;

shared uint some[words];
shared vec3 more;

void main() {
	some[0] = 1;
	more = vec3(1);
}
