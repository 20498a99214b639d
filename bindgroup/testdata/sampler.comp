#version 450
#extension GL_GOOGLE_include_directive : require
#extension GL_EXT_nonuniform_qualifier : require
#define RESOURCE layout(binding = 1) uniform sampler array[2]; layout(binding = 2) uniform utexture2D pair;
#define READ(i) textureLod(usampler2D(pair, array[i]), vec2(1.25, 0.5), 0).x
#include "read.glsl"
