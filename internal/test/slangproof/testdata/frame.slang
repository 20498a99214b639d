// The frame of the test shaders. Each of four lanes runs one accessor, with handles of its own.
#include "scoria_bindless.slang"

struct Constants {
	uint4 handles, others;
	uint accessor;
	RWBufferHandle<int4> results;
};
[[vk::push_constant]] ConstantBuffer<Constants> constants;

int4 bytes(float4 color) { return int4(round(color * 255)); }
int4 bytes(uint4 color) { return int4(color); }
int4 bytes(int4 color) { return color; }

void runLane(uint lane, float2 pixel) {
	constants.results.Store(lane, run(constants.accessor, constants.handles[lane], constants.others[lane], pixel));
}

#ifdef FRAGMENT
// A lane is a quad of pixels, so that it has derivatives. Only one of them stores, or runs an atomic.
[shader("fragment")]
void main(float4 position : SV_Position) {
	uint lane = uint(position.x) / 2;
	bool first = all(uint2(position.xy) % 2 == 0);
#ifdef DERIVATIVES
	int4 result = run(constants.accessor, constants.handles[lane], constants.others[lane], position.xy);
	if (first) {
		constants.results.Store(lane, result);
	}
#else
	if (first) {
		runLane(lane, position.xy);
	}
#endif
}
#else
// The idle lanes are there for SwiftShader, which follows their indices.
[shader("compute")]
[numthreads(7, 1, 1)]
void main(uint3 id : SV_DispatchThreadID) {
	if (id.x % 2 == 0) {
		runLane(id.x / 2, float2(0));
	}
}
#endif
