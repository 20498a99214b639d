#include "kinds.glsl"

struct In { uint a, b; };
struct Nested { In x; In y; };
struct Header { uint count; };
struct Wide { vec4 v; };
SCORIA_WRITABLE_BUFFER(Words, uint)
SCORIA_WRITABLE_BUFFER(Signed, int)
SCORIA_WRITABLE_BUFFER(Nests, Nested)
SCORIA_WRITABLE_STRUCT(One, Nested)
SCORIA_STRUCT(Fixed, Nested)
SCORIA_WRITABLE_HEADED_BUFFER(List, Header, In)
SCORIA_HEADED_BUFFER(Aligned, Header, Wide)
SCORIA_HEADED_BUFFER(Packed, Wide, uint)
SCORIA_IMAGE_2D(Colors, rgba8, image2D, vec4)
SCORIA_IMAGE_3D(Volumes, rgba8, image3D, vec4)
SCORIA_IMAGE_ARRAY(Layers, rgba8, image2DArray, vec4)
SCORIA_WRITABLE_IMAGE_2D(Counts, r32ui, uimage2D, uvec4)
SCORIA_WRITABLE_IMAGE_3D(Counts3D, r32ui, uimage3D, uvec4)
SCORIA_WRITABLE_IMAGE_ARRAY(CountLayers, r32i, iimage2DArray, ivec4)

uvec4 flatten(Nested n) { return uvec4(n.x.a, n.x.b, n.y.a, n.y.b); }

uvec4 run(uint accessor, uint h, uint i) {
	switch (accessor) {
	case 0: return flatten(scoriaLoad(Nests, h, i));
	case 1: scoriaStore(Nests, h, i, Nested(In(11, 12), In(13, 14))); break;
	case 2: return flatten(scoriaStructLoad(Fixed, h));
	case 3: scoriaStructStore(One, h, Nested(In(11, 12), In(13, 14))); break;
	case 4: return uvec4(scoriaLength(List, h), scoriaLength(Aligned, h), scoriaLength(Packed, h), scoriaLength(Words, h));
	case 5: return uvec4(scoriaStructLoad(List, h).count, scoriaLoad(List, h, i).a, scoriaLoad(Packed, h, i), 0);
	case 6: scoriaStore(List, h, scoriaStructAtomic(atomicAdd, List, h, count, 1), In(11, 12)); break;
	case 7: return uvec4(scoriaAtomic(atomicAdd, Words, h, i, 10), scoriaAtomic(atomicMin, Signed, h, i + 1, -1), 0, 0);
	case 8: return uvec4(scoriaMemberAtomic(atomicMax, Nests, h, i, y.a, 10));
	case 9:
		return uvec4(scoriaCompSwap(Words, h, i, 1, 11), scoriaMemberCompSwap(Nests, h, i, x.b, 2, 12),
			scoriaStructCompSwap(One, h, y.a, 0, 13), 0);
	case 10: atomicAdd(Words[nonuniformEXT(scoriaSlot(SCORIA_BUFFERS, h))].items[0], 42); break;
	case 11: return bytes(scoriaImageLoad(Colors, h, ivec2(1)));
	case 12: return bytes(scoriaImageLoad(Volumes, h, ivec3(1)));
	case 13: return bytes(scoriaImageLoad(Layers, h, ivec3(1)));
	case 14:
		scoriaImageStore(Counts, h, ivec2(0), uvec4(5));
		return uvec4(scoriaImageAtomic(imageAtomicAdd, Counts, h, ivec2(1), 10), scoriaImageSize(Counts, h), 0);
	case 15:
		scoriaImageStore(Counts3D, h, ivec3(0), uvec4(5));
		return uvec4(scoriaImageCompSwap(Counts3D, h, ivec3(1), 7, 17), scoriaImageSize(Counts3D, h));
	case 16:
		scoriaImageStore(CountLayers, h, ivec3(0), ivec4(5));
		return uvec4(scoriaImageAtomic(imageAtomicMax, CountLayers, h, ivec3(1), 17), scoriaImageSize(CountLayers, h));
	}
	return uvec4(0);
}
