#version 450
#extension GL_GOOGLE_include_directive : require
#extension GL_EXT_nonuniform_qualifier : require
#extension GL_EXT_samplerless_texture_functions : require
#define NONUNIFORM
#define RESOURCE layout(binding = 1) uniform utextureBuffer array[4];
#define READ(i) texelFetch(array[i], 0).x
#include "read.glsl"
