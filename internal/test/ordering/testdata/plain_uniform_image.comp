// glslang: -DPLAIN -DFROM_UNIFORM -DTO_IMAGE
#version 450
#extension GL_GOOGLE_include_directive : require
#include "comp.glsl"
