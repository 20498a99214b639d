// glslang: -g
#version 450

// Empty at first. That is legal while no invocation reads it.
layout(set = 0, binding = 0) uniform sampler2D picture;

layout(push_constant) uniform Constants {
	layout(offset = 64) vec2 viewport;
	bool useTexture;
};

layout(location = 0) in vec3 vertexColor;
layout(location = 0) out vec4 color;

void main() {
	color = vec4(vertexColor, 1);
	if (useTexture) {
		vec4 texel = texture(picture, gl_FragCoord.xy / viewport);
		// The background shows through a transparent picture.
		color.rgb = mix(vec3(0.3), texel.rgb, texel.a);
	}
}
