#version 450
#extension GL_GOOGLE_include_directive : require
#define SCORIA_NO_REPORTS
#include "cost.glsl"
