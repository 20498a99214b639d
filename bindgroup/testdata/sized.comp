#version 450
layout(local_size_x_id = 0) in;
layout(constant_id = 1) const int count = 2;
layout(constant_id = 2) const float scale = 1;
layout(constant_id = 3) const bool negate = false;
layout(binding = 0) buffer IO { int io[]; };
layout(binding = 1) readonly buffer S { uint value; } array[count + 1];

void main() {
	int value = int(scale * array[count].value);
	io[gl_LocalInvocationIndex] = negate ? -value : value;
}
