#include "resources.glsl"

layout(location = 0) flat in uint value;
layout(location = 0) out vec4 color;

void main() { color = unpackUnorm4x8(3 * load(pixel) + value); }
