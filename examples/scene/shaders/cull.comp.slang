// This shader is in Slang, and the others in GLSL. Both languages use the same table and the same handles.
import scoria_bindless;

// A struct in a buffer is laid out as in Go. This is object in objects.go.
struct Object {
	float3 center;
	uint material;
	float3 halfSize;
	float turn;
	uint firstIndex, indexCount;
	uint2 padding;
};

struct Draw {
	uint indexCount, instanceCount, firstIndex;
	int vertexOffset;
	uint firstInstance;
};

struct Constants {
	column_major float4x4 toClip;
	BufferHandle<Object> objects;
	RWHeadedBufferHandle<uint, Draw> list; // a count, and then the draws
};
[[vk::push_constant]] ConstantBuffer<Constants> constants;

// A view's sides are sums of its matrix's rows.
bool visible(float3 center, float radius) {
	let rows = constants.toClip;
	float4 sides[] = {rows[3] + rows[0], rows[3] - rows[0], rows[3] + rows[1], rows[3] - rows[1], rows[2]};
	for (int i = 0; i < sides.getCount(); i++) {
		if (dot(sides[i], float4(center, 1)) < -radius * length(sides[i].xyz)) {
			return false;
		}
	}
	return true;
}

[shader("compute")]
[numthreads(64, 1, 1)]
void main(uint3 id : SV_DispatchThreadID) {
	Object o = constants.objects.Load(id.x);
	if (id.x < constants.objects.Length() && visible(o.center, length(o.halfSize))) {
		uint place = constants.list.StructAtomic<uint>().Add(1);
		// The vertex shader gets the object's number as its instance.
		constants.list.Store(place, Draw(o.indexCount, 1, o.firstIndex, 0, id.x));
	}
}
