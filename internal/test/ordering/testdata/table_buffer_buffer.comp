// glslang: -DTABLE -DFROM_BUFFER -DTO_BUFFER
#version 450
#extension GL_GOOGLE_include_directive : require
#include "comp.glsl"
