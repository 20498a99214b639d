#version 450

// Samples one point, and stores its red channel out of 255.
layout(binding = 0) writeonly buffer Out { uint value; };
layout(binding = 1) uniform sampler3D tex;
layout(push_constant) uniform Point { vec3 at; float lod; };

void main() { value = uint(round(255 * textureLod(tex, at, lod).r)); }
