[[vk::binding(0)]] RWStructuredBuffer<uint> io;
[[vk::binding(1)]] Texture2D<float4> picture;
[[vk::binding(1)]] SamplerState pictureSampler;

[numthreads(1, 1, 1)]
void main() {
	io[0] = uint(255 * picture.SampleLevel(pictureSampler, float2(0.5, 0.5), 0).r + 0.5);
}
