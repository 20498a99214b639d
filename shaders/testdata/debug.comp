// glslang: -gV
#version 450
// Debug information names every variable, which is no use of it.
layout(binding = 0) buffer Used { uint a; } used;
layout(binding = 1) buffer Idle { uint b; } idle;

void main() { used.a = 1; }
