// Loads in every format, in the order of their numbers in SPIR-V.
import scoria_bindless;

[[vk::binding(0, 1)]] RWStructuredBuffer<uint> io;

#define LOAD(name) io[0] = uint(StorageImageHandle<Format.name>(io[0]).Load(int2(0)).x);

[shader("compute")]
[numthreads(1, 1, 1)]
void main() {
	LOAD(rgba32f) LOAD(rgba16f) LOAD(r32f) LOAD(rgba8) LOAD(rgba8_snorm) LOAD(rg32f) LOAD(rg16f)
	LOAD(r11f_g11f_b10f) LOAD(r16f) LOAD(rgba16) LOAD(rgb10_a2) LOAD(rg16) LOAD(rg8) LOAD(r16) LOAD(r8)
	LOAD(rgba16_snorm) LOAD(rg16_snorm) LOAD(rg8_snorm) LOAD(r16_snorm) LOAD(r8_snorm) LOAD(rgba32i) LOAD(rgba16i)
	LOAD(rgba8i) LOAD(r32i) LOAD(rg32i) LOAD(rg16i) LOAD(rg8i) LOAD(r16i) LOAD(r8i) LOAD(rgba32ui) LOAD(rgba16ui)
	LOAD(rgba8ui) LOAD(r32ui) LOAD(rgb10_a2ui) LOAD(rg32ui) LOAD(rg16ui) LOAD(rg8ui) LOAD(r16ui) LOAD(r8ui)
}
