#version 450
layout(binding = 1) uniform usampler2D source;
layout(location = 0) out uint color;

void main() {
	color = texelFetch(source, ivec2(0), 0).x + 1;
}
