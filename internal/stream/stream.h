// The records that Go writes and C replays. They use no Vulkan header: handles
// are 64-bit integers, and dispatchable handles are pointers.
#include <stddef.h>
#include <stdint.h>

enum {
	OP_BIND_PIPELINE,
	OP_BIND_SET,
	OP_PUSH,
	OP_BIND_VERTEX,
	OP_BIND_INDEX,
	OP_VIEWPORT,
	OP_SCISSOR,
	OP_DRAW,
	OP_DRAW_INDEXED,
	OP_DRAW_INDIRECT,
	OP_DRAW_INDEXED_INDIRECT,
	OP_DISPATCH,
	OP_DISPATCH_INDIRECT,
	OP_STENCIL_REFERENCE,
	OP_BLEND_CONSTANTS,
	OP_TIMESTAMP,
	OP_BEGIN_QUERY,
	OP_END_QUERY,
	// Not every device has the rest.
	OP_PUSH_DESCRIPTORS,
	OP_DRAW_MESH,
	OP_DRAW_MESH_INDIRECT,
	OP_DRAW_COUNT,
	OP_DRAW_INDEXED_COUNT,
	OP_DRAW_MESH_COUNT,
	OP_BEGIN_LABEL,
	OP_END_LABEL,
	OP_COUNT,
};

// A command's arguments. Some commands are followed by data, padded to 8 bytes.
typedef struct { uint32_t op, a, b, c, d, e; } words_op;
typedef struct { uint32_t op, a; uint64_t handle, offset; uint32_t b, c; } buffer_op;
typedef struct { uint32_t op, size, stages, offset; uint64_t layout; } push_op;
typedef struct { uint32_t op, point; uint64_t layout, set; uint32_t index, offsets; } set_op;
typedef struct { uint32_t op, most; uint64_t handle, offset, count, count_offset; uint32_t stride, pad; } count_op;
// Its name follows it, with a zero at the end.
typedef struct { uint32_t op, size; } label_op;
typedef struct { uint32_t op; float viewport[6]; uint32_t pad; } viewport_op;

// A run of descriptors, whose infos start at info `first` of the batch.
typedef struct { uint64_t set; uint32_t binding, element, count, kind, first, pad; } write_op;
// A run of push descriptors, which their infos follow.
typedef struct { uint32_t op, point; uint64_t layout; uint32_t index, binding, element, count, kind, pad; } push_descriptors_op;
enum { MAX_SETS = 32 };
typedef struct { uint64_t pool, layout; uint32_t sets, variable, count; } set_request;

// An entry point or a dispatchable handle.
typedef uintptr_t address;

// If pushed is not null, it gets a copy of the push constants.
void scoria_replay(const address *entry, address commands, const unsigned char *at, size_t size, unsigned char *pushed);
void scoria_write(address entry, address device, const write_op *writes, size_t count, uint64_t *infos);
int32_t scoria_allocate_sets(address entry, address device, set_request request, uint64_t *sets);
// Makes one call for the runs of a set that start at `at`, and returns where they end.
const unsigned char *scoria_push_descriptors(address entry, address commands, const unsigned char *at, const unsigned char *end);
