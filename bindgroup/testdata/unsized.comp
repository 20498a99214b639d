#version 450
layout(binding = 0) buffer IO { uint io[]; };
// Only constants index this, so it compiles to an array of 3.
layout(binding = 1) readonly buffer S { uint value; } array[];

void main() {
	io[0] = array[2].value;
}
