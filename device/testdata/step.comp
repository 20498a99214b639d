#version 450

layout(push_constant) uniform Push { uint factor, term; };
layout(binding = 0) buffer Words { uint words[]; };

void main() { words[gl_WorkGroupID.x] = words[gl_WorkGroupID.x] * factor + term; }
