// Replaces each word of io by the value in that element of binding 1. The
// including file defines RESOURCE, READ(i) and, for a non-uniform index, NONUNIFORM.
#ifdef NONUNIFORM
layout(local_size_x = 4) in;
#define AT(i) nonuniformEXT(i)
#else
layout(local_size_x = 1) in;
#define AT(i) i
#endif

layout(binding = 0) buffer IO { uint io[]; };
RESOURCE

void main() {
	uint at = gl_GlobalInvocationID.x;
	if (at < io.length()) {
		uint index = io[at];
		io[at] = READ(AT(index));
	}
}
