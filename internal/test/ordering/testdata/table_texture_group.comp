// glslang: -DTABLE -DFROM_TEXTURE -DTO_GROUP
#version 450
#extension GL_GOOGLE_include_directive : require
#include "comp.glsl"
