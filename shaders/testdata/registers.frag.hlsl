[[vk::binding(0, 1)]] Texture2D albedo;
[[vk::binding(0, 1)]] SamplerState smooth;
[[vk::binding(1)]] cbuffer Scene { float4 tint; };
[[vk::binding(2)]] StructuredBuffer<float4> palette;
[[vk::binding(3)]] RWByteAddressBuffer raw;
[[vk::binding(4)]] Buffer<float4> texels;
[[vk::binding(5)]] RWBuffer<float4> written;
[[vk::binding(6)]] RWTexture2D<float4> layers[3];

float4 main(float2 uv : TEXCOORD) : SV_Target {
	raw.Store(0, 1);
	written[0] = tint;
	layers[2][uint2(0, 0)] = tint;
	return albedo.Sample(smooth, uv) + palette[0] + texels[0];
}
