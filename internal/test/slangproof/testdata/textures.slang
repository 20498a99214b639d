// Every accessor of every kind of texture. textures_test.go has their numbers.
#include "frame.slang"

int4 sizes(int2 size, int counts) { return int4(size, 1, counts); }
int4 sizes(int3 size, int counts) { return int4(size, counts); }

// A fragment shader has the accessors that need derivatives, and those that load.
#define CASE(kind, number, value) IF_KIND(kind) { if (accessor == number) { result = value; } }
#ifdef DERIVATIVES
#define IMPLICIT CASE
#define EXPLICIT(kind, number, value)
#else
#define IMPLICIT(kind, number, value)
#define EXPLICIT CASE
#endif

#define SIZES(kind, H, level) EXPLICIT(kind, 0, sizes(H(h).Size(level), H(h).Levels() * 10 + H(h).Samples()))
#define SAMPLES(kind, H, at, slope) \
	SIZES(kind, H, 1) \
	EXPLICIT(kind, 1, bytes(H(h).SampleLevel(s, at, 1))) \
	EXPLICIT(kind, 2, bytes(H(h).SampleGrad(s, at, slope, slope))) \
	IMPLICIT(kind, 3, bytes(H(h).Sample(s, at))) \
	IMPLICIT(kind, 4, bytes(H(h).SampleBias(s, at, 12)))
#define GATHERS(kind, H, at, component) EXPLICIT(kind, 5, bytes(H(h).Gather<component>(s, at)))
#define LOADS(kind, H, at, level) CASE(kind, 6, bytes(H(h).Load(at, level)))
#define COMPARES(kind, H, at, slope) \
	EXPLICIT(kind, 7, int4(int(H(h).SampleCmpLevel(c, at, 45.0 / 255, 1)))) \
	EXPLICIT(kind, 8, int4(int(H(h).SampleCmpGrad(c, at, 45.0 / 255, slope, slope)))) \
	EXPLICIT(kind, 9, int4(H(h).GatherCmp(c, at, 25.0 / 255))) \
	IMPLICIT(kind, 10, int4(int(H(h).SampleCmp(c, at, 25.0 / 255))))
#define FLAT(kind, H, at, texel, component) \
	SAMPLES(kind, H, at, float2(4)) GATHERS(kind, H, at, component) LOADS(kind, H, texel, 1)
#define CUBE(kind, H, at, component) SAMPLES(kind, H, at, float3(4, 4, 0)) GATHERS(kind, H, at, component)
#define MULTISAMPLED(kind, H) SIZES(kind, H, 0) LOADS(kind, H, int2(1), 3)

int4 run(uint kind, uint accessor, uint h, uint other, float2 pixel) {
	let s = SamplerHandle(other);
	let c = CompareSamplerHandle(other);
	let uv = 0.3 + pixel / 64;
	let uvw = float3(uv, 1);
	int4 result = -1;
	FLAT(SCORIA_TEXTURES, TextureHandle, uv, int2(1), 1)
	FLAT(SCORIA_TEXTURE_ARRAYS, TextureArrayHandle, uvw, int3(1), 1)
	FLAT(SCORIA_UINT_TEXTURES, UintTextureHandle, uv, int2(1), 1)
	FLAT(SCORIA_INT_TEXTURES, IntTextureHandle, uv, int2(1), 1)
	FLAT(SCORIA_DEPTHS, DepthHandle, uv, int2(1), 0)
	FLAT(SCORIA_DEPTH_ARRAYS, DepthArrayHandle, uvw, int3(1), 0)
	CUBE(SCORIA_CUBES, CubeHandle, uvw, 1)
	CUBE(SCORIA_CUBE_ARRAYS, CubeArrayHandle, float4(uvw, 1), 1)
	CUBE(SCORIA_DEPTH_CUBES, DepthCubeHandle, uvw, 0)
	SAMPLES(SCORIA_TEXTURES_3D, Texture3DHandle, uvw, float3(4))
	LOADS(SCORIA_TEXTURES_3D, Texture3DHandle, int3(1), 1)
	MULTISAMPLED(SCORIA_MULTISAMPLED, MultisampledHandle)
	MULTISAMPLED(SCORIA_UINT_MULTISAMPLED, UintMultisampledHandle)
	MULTISAMPLED(SCORIA_INT_MULTISAMPLED, IntMultisampledHandle)
	COMPARES(SCORIA_DEPTHS, DepthHandle, uv, float2(4))
	COMPARES(SCORIA_DEPTH_ARRAYS, DepthArrayHandle, uvw, float2(4))
	COMPARES(SCORIA_DEPTH_CUBES, DepthCubeHandle, uvw, float3(4, 4, 0))
	return result;
}
