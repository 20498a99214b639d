// The calls that allocate and write descriptor sets, and push descriptors.
#include "stream.h"

typedef uint32_t u32;
typedef uint64_t u64;

// VkWriteDescriptorSet.
typedef struct {
	u32 type;
	const void *next;
	u64 set;
	u32 binding, element, count, kind;
	const void *images, *buffers, *views;
} write_descriptor_set;

// The structs that carry inline bytes, acceleration structures and variable counts are all laid out so.
typedef struct {
	u32 type;
	const void *next;
	u32 count;
	const void *items;
} counted_link;

enum {
	INFO_WORDS = 3,
	UNIFORM_TEXEL_BUFFER = 4,
	STORAGE_TEXEL_BUFFER = 5,
	ALLOCATE_INFO = 34,
	WRITE_DESCRIPTOR_SET = 35,
	INLINE_BLOCK = 1000138000,
	WRITE_INLINE_BLOCK = 1000138002,
	ACCELERATION_STRUCTURE = 1000150000,
	WRITE_ACCELERATION_STRUCTURE = 1000150007,
	VARIABLE_COUNT_INFO = 1000161003,
	WRITES_PER_CALL = 128,
};

static inline void describe(write_descriptor_set *write, counted_link *link, const write_op *run, u64 *infos) {
	if (run->kind == UNIFORM_TEXEL_BUFFER || run->kind == STORAGE_TEXEL_BUFFER || run->kind == ACCELERATION_STRUCTURE) {
		// These go as an array of bare handles.
		for (u32 i = 1; i < run->count; i++) {
			infos[i] = infos[INFO_WORDS * i];
		}
	}
	// The driver reads only the array that the descriptor type selects.
	*write = (write_descriptor_set){
		WRITE_DESCRIPTOR_SET, NULL, run->set, run->binding, run->element, run->count, run->kind, infos, infos, infos,
	};
	if (run->kind >= INLINE_BLOCK) {
		u32 type = run->kind == ACCELERATION_STRUCTURE ? WRITE_ACCELERATION_STRUCTURE : WRITE_INLINE_BLOCK;
		*link = (counted_link){type, NULL, run->count, infos};
		write->next = link;
	}
}

void scoria_write(address entry, address device, const write_op *runs, size_t count, u64 *infos) {
	void (*update)(address, u32, const write_descriptor_set *, u32, const void *) = (void *)entry;
	write_descriptor_set writes[WRITES_PER_CALL];
	counted_link links[WRITES_PER_CALL];
	while (count > 0) {
		u32 n = count < WRITES_PER_CALL ? count : WRITES_PER_CALL;
		for (u32 i = 0; i < n; i++) {
			describe(&writes[i], &links[i], &runs[i], infos + INFO_WORDS * runs[i].first);
		}
		update(device, n, writes, 0, NULL);
		runs += n;
		count -= n;
	}
}

const unsigned char *scoria_push_descriptors(address entry, address commands, const unsigned char *at, const unsigned char *end) {
	void (*push)(address, u32, u64, u32, u32, const write_descriptor_set *) = (void *)entry;
	write_descriptor_set writes[WRITES_PER_CALL];
	counted_link links[WRITES_PER_CALL];
	const push_descriptors_op *first = (const void *)at;
	u32 n = 0;
	for (; n < WRITES_PER_CALL && at < end; n++) {
		const push_descriptors_op *p = (const void *)at;
		// A pipeline layout has one push set, and another command comes between two pipelines.
		if (p->op != OP_PUSH_DESCRIPTORS) {
			break;
		}
		describe(&writes[n], &links[n], &(write_op){0, p->binding, p->element, p->count, p->kind}, (u64 *)(p + 1));
		at += sizeof *p + 8 * INFO_WORDS * (size_t)p->count;
	}
	push(commands, first->point, first->layout, first->index, n, writes);
	return at;
}

int32_t scoria_allocate_sets(address entry, address device, set_request request, u64 *sets) {
	int32_t (*allocate)(address, const void *, u64 *) = (void *)entry;
	u64 layouts[MAX_SETS];
	for (u32 i = 0; i < request.sets; i++) {
		layouts[i] = request.layout;
	}
	counted_link counts = {VARIABLE_COUNT_INFO, NULL, 1, &request.count};
	struct {
		u32 type;
		const void *next;
		u64 pool;
		u32 count;
		const u64 *layouts;
	} info = {ALLOCATE_INFO, request.variable ? &counts : NULL, request.pool, request.sets, layouts};
	return allocate(device, &info, sets);
}
