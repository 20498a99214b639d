#include "resources.glsl"

layout(location = 0) flat out uint value;

void main() {
	value = 3 * load(pixel) + salt + gl_VertexIndex;
	gl_Position = vec4((vec2(texel(pixel)) + 0.5) / 2 - 1, float(salt & 255) / 255, 1);
	gl_PointSize = 1;
}
