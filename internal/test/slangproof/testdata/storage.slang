// Every accessor of buffers and storage images. storage_test.go has their numbers.
#include "frame.slang"

struct Inner { uint a; float b; };
struct Item { Inner x; int y[2]; };
struct Header { uint first; int second; uint third; };

int4 flat(Item item) { return int4(int(item.x.a), int(item.x.b), item.y[0], item.y[1]); }
int4 flat(Header header) { return int4(int(header.first), header.second, int(header.third), 0); }

// Each works on what the last left.
#define ATOMICS(V, at) { \
	let atomic = at; \
	V first = atomic.Add(5), second = atomic.Xor(3); \
	atomic.Or(0x100); \
	atomic.And(~2); \
	atomic.CompareExchange(1, 99); \
	V third = atomic.Min(V(-7)); \
	atomic.Max(4); \
	V fourth = atomic.Exchange(50); \
	atomic.CompareExchange(50, 60); \
	return int4(int(first), int(second), int(third), int(fourth)); \
}

#define IMAGES(H, at) \
	switch (accessor) { \
	case 0: return bytes(H<Format.rgba8>(h).Load(at)); \
	case 1: RW##H<Format.rgba8>(h).Store(at, float4(1, 2, 3, 4) / 255); return int4(0); \
	case 2: return sized(H<Format.rgba8>(h).Size()); \
	case 3: ATOMICS(uint, RW##H<Format.r32ui>(h).Atomic(at)) \
	case 4: return RW##H<Format.r32i>(h).Load(at).xxxx; \
	default: ATOMICS(int, RW##H<Format.r32i>(h).Atomic(at)) \
	}

int4 sized(int2 size) { return int4(size, 1, 0); }
int4 sized(int3 size) { return int4(size, 0); }

int4 buffers(uint accessor, uint h, uint i) {
	Item item = {{1, 2}, {3, 4}};
	Header header = {5, 6, 7};
	switch (accessor) {
	case 0: return flat(BufferHandle<Item>(h).Load(i));
	case 1: return flat(RWBufferHandle<Item>(h).Load(i));
	case 2: return flat(HeadedBufferHandle<Header, Item>(h).Load(i));
	case 3: return flat(StructHandle<Header>(h).LoadStruct());
	case 4: return flat(HeadedBufferHandle<Header, Item>(h).LoadStruct());
	case 5: return int4(uint4(BufferHandle<Item>(h).Length(), HeadedBufferHandle<Header, Item>(h).Length(), 0, 0));
	case 6: RWBufferHandle<Item>(h).Store(i, item); return int4(0);
	case 7: RWHeadedBufferHandle<Header, Item>(h).Store(i, item); return int4(0);
	case 8: RWStructHandle<Header>(h).StoreStruct(header); return flat(RWStructHandle<Header>(h).LoadStruct());
	case 9: ATOMICS(uint, RWBufferHandle<Item>(h).Atomic<uint>(i))
	case 10: { let list = RWHeadedBufferHandle<Header, Item>(h); ATOMICS(int, list.Atomic<int>(i, 12)) }
	default: ATOMICS(int, RWStructHandle<Header>(h).StructAtomic<int>(i))
	}
}

int4 run(uint kind, uint accessor, uint h, uint i, float2 pixel) {
	IF_KIND(SCORIA_IMAGES) { IMAGES(StorageImageHandle, int2(1, 0)) }
	IF_KIND(SCORIA_IMAGES_3D) { IMAGES(StorageImage3DHandle, int3(1, 0, 2)) }
	IF_KIND(SCORIA_IMAGE_ARRAYS) { IMAGES(StorageImageArrayHandle, int3(1, 0, 2)) }
	IF_KIND(SCORIA_BUFFERS) { return buffers(accessor, h, i); }
	return int4(-1);
}
