#version 450

// Stores 255 if a depth comparison passes.
layout(binding = 0) writeonly buffer Out { uint value; };
layout(binding = 1) uniform sampler2DShadow tex;
layout(push_constant) uniform Point { vec3 at; float lod; };

void main() { value = uint(round(255 * textureLod(tex, at, lod))); }
