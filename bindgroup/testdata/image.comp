#version 450
#extension GL_GOOGLE_include_directive : require
#extension GL_EXT_nonuniform_qualifier : require
#define RESOURCE layout(binding = 1, r32ui) uniform readonly uimage2D array[4];
#define READ(i) imageLoad(array[i], ivec2(0)).x
#include "read.glsl"
