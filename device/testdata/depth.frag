#version 450
#extension GL_EXT_samplerless_texture_functions : require

layout(binding = 0) uniform texture2D depth;
layout(location = 0) out vec4 result;

void main() { result = vec4(texelFetch(depth, ivec2(gl_FragCoord.xy), 0).r, 0, 0, 0); }
