// glslang: -DARRAY -DFROM_BUFFER
#version 450
#extension GL_GOOGLE_include_directive : require
#include "vert.glsl"
