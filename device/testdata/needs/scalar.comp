#version 450
// spirv-val: --scalar-block-layout
#extension GL_EXT_scalar_block_layout : require

layout(binding = 0, scalar) buffer Words { uint first; uvec3 triples[2]; uvec2 sum; };

void main() { sum = triples[0].xy + triples[1].yz + first; }
