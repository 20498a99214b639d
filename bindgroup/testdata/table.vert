#version 450
#extension GL_GOOGLE_include_directive : require
#include "table.glsl"
layout(push_constant) uniform Constants { uint buffer_, texture_, sampler_; };
layout(location = 0) flat out uint word;

void main() {
	word = readAs(SCORIA_BUFFERS, buffer_, 0);
	gl_Position = vec4(gl_VertexIndex % 2 * 4 - 1, gl_VertexIndex / 2 * 4 - 1, 0, 1);
}
