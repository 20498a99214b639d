// The frame of the test shaders. Each of four lanes runs one accessor, with handles of its own.
#include "scoria_bindless.slang"

struct Constants {
	uint4 handles, others;
	RWBufferHandle<int4> results;
};
[[vk::push_constant]] ConstantBuffer<Constants> constants;

// A pipeline may have the accessors of only one kind, since lavapipe is very slow to compile them all at once.
[vk::constant_id(0)] const uint only = 0;
#define IF_KIND(number) if (only == 0 || only == number) if (kind == number)

int4 bytes(float4 color) { return int4(round(color * 255)); }
int4 bytes(uint4 color) { return int4(color); }
int4 bytes(int4 color) { return color; }

// lavapipe 25 gives the wrong component for words[lane].
uint pick(uint4 words, uint lane) { return dot(words, uint4(uint4(0, 1, 2, 3) == lane)); }

int4 runLane(uint lane, float2 pixel) {
	// lavapipe would compile the shader again for each value of a push constant.
	uint4 asked = uint4(constants.results.Load(4));
	return run(asked.x, asked.y, pick(constants.handles, lane), pick(constants.others, lane), pixel);
}

#ifdef FRAGMENT
// A lane is a quad of pixels, so that it has derivatives. Only one of them stores, or runs an atomic.
[shader("fragment")]
void main(float4 position : SV_Position) {
	uint lane = uint(position.x) / 2;
	bool first = all(uint2(position.xy) % 2 == 0);
#ifdef DERIVATIVES
	int4 result = runLane(lane, position.xy);
	if (first) {
		constants.results.Store(lane, result);
	}
#else
	if (first) {
		constants.results.Store(lane, runLane(lane, position.xy));
	}
#endif
}
#else
// The idle lanes are there for SwiftShader, which follows their indices.
[shader("compute")]
[numthreads(7, 1, 1)]
void main(uint3 id : SV_DispatchThreadID) {
	if (id.x % 2 == 0) {
		constants.results.Store(id.x / 2, runLane(id.x / 2, float2(0)));
	}
}
#endif
