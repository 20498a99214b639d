#version 460
#extension GL_EXT_nonuniform_qualifier : require
#extension GL_EXT_samplerless_texture_functions : require

layout(binding = 0) buffer IO { uint io; };
layout(binding = 1) uniform texture2D images[];

void main() { io = uint(texelFetch(images[io], ivec2(0), 0).x); }
