#version 450
#extension GL_GOOGLE_include_directive : require
#extension GL_EXT_nonuniform_qualifier : require
#define RESOURCE layout(binding = 1) uniform U { uint value; } array[4];
#define READ(i) array[i].value
#include "read.glsl"
