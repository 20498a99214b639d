// glslang: -DARRAY -DFROM_TEXTURE -DTO_BUFFER
#version 450
#extension GL_GOOGLE_include_directive : require
#include "comp.glsl"
