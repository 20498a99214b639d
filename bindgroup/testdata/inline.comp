#version 450
#extension GL_GOOGLE_include_directive : require
#extension GL_EXT_nonuniform_qualifier : require
#define RESOURCE layout(binding = 1) uniform U { uvec4 words; };
#define READ(i) words[i]
#include "read.glsl"
