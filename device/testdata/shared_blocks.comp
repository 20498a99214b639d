// glslang: --target-env vulkan1.2
#version 450
#extension GL_EXT_shared_memory_block : require
// Its blocks lie on top of one another, and the larger ends at 4 * words + 16 bytes.

layout(constant_id = 0) const int words = 1;

shared First { layout(offset = 16) uint first[words]; };
shared Second { uint second[words]; };

void main() { first[0] = second[0] = 1; }
