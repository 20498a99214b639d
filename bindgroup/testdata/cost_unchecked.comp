#version 450
#extension GL_GOOGLE_include_directive : require
#define SCORIA_UNCHECKED
#include "cost.glsl"
