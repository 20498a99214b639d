// glslang: -fhlsl_functionality1

struct Item { uint first; uint3 triple; uint2 pair; uint sum; };
[[vk::binding(0)]] RWStructuredBuffer<Item> items;

[numthreads(1, 1, 1)]
void main(uint3 id : SV_DispatchThreadID) { items[id.x].sum = items[id.x].triple.z + items[id.x].pair.y; }
