#version 450
#extension GL_EXT_samplerless_texture_functions : require

layout(binding = 0) uniform utextureBuffer source;
layout(binding = 1) writeonly buffer Destination { uint copy; };

void main() { copy = texelFetch(source, 0).x; }
