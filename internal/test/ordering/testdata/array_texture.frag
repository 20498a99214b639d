// glslang: -DARRAY -DFROM_TEXTURE
#version 450
#extension GL_GOOGLE_include_directive : require
#include "frag.glsl"
