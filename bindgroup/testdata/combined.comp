#version 450
#extension GL_GOOGLE_include_directive : require
#extension GL_EXT_nonuniform_qualifier : require
#define RESOURCE layout(binding = 1) uniform usampler2D array[4];
#define READ(i) texelFetch(array[i], ivec2(0), 0).x
#include "read.glsl"
