#version 450
layout(set = 0, binding = 0) uniform Camera { vec4 shift; } camera;
layout(push_constant) uniform Constants { vec3 scale; };
layout(location = 0) in vec2 position;
layout(location = 1) in uint material;
layout(location = 0) flat out uint chosen;

void main() {
	gl_Position = vec4(position * scale.xy, 0, 1) + camera.shift;
	chosen = material;
}
