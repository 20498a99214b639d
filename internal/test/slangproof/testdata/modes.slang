// A shader as a user writes it: it imports the module, and has handles in each kind of block.
import scoria_bindless;

struct Material {
	TextureHandle picture;
	SamplerHandle filtering;
	float gain;
};

struct Constants {
	BufferHandle<Material> materials;
	RWBufferHandle<uint> results;
};
[[vk::push_constant]] ConstantBuffer<Constants> constants;

struct Uniforms {
	StorageImageHandle<Format.rgba8> unused;
	TextureHandle picture;
};
[[vk::binding(0, 1)]] ConstantBuffer<Uniforms> uniforms;

void run() {
	Material m = constants.materials.Load(1);
	constants.results.Store(0, uint(round(m.gain * 255 * m.picture.SampleLevel(m.filtering, float2(0), 0).r)));
	float4 bare = uniforms.picture.Get().SampleLevel(m.filtering.Get(), float2(0), 0, int2(1, 1));
	constants.results.Store(1, uint(round(255 * bare.r)));
}
