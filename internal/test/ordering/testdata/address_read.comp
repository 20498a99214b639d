// glslang: --target-env vulkan1.2
#version 450
#extension GL_GOOGLE_include_directive : require
#include "address.glsl"

layout(binding = 0) writeonly buffer Destination { uint copy; };

void main() { copy = word.value; }
