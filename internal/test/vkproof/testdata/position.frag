#version 450

layout(push_constant) uniform Push { uint blue; };
layout(location = 0) out uvec4 color;

void main() {
	color = uvec4(gl_FragCoord.xy, blue, 255);
}
