// glslang: --target-env vulkan1.2
#version 450
#extension GL_EXT_buffer_reference : require

layout(buffer_reference) buffer Word { uint value; };
layout(push_constant) uniform Constants { Word from, to; };

void main() { to.value = from.value + 1; }
