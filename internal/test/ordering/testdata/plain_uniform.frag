// glslang: -DPLAIN -DFROM_UNIFORM
#version 450
#extension GL_GOOGLE_include_directive : require
#include "frag.glsl"
