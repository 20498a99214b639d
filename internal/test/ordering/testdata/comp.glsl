#include "resources.glsl"

layout(local_size_x = 16) in;

void main() {
	uint i = gl_LocalInvocationIndex;
	uint value = 3 * load(i) + salt + i;
	store(i, value);
#ifndef TO_IMAGE
	store(16 + i, uint((value & 7) != 0));
#endif
}
