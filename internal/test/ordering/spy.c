#include "spy.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>

#include "structs.h"

enum { READ, WRITTEN };
enum { STORAGE_BUFFER = 7, TEXEL_BYTES = 4, WHOLE = 1 << 20 };

static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
static spy_record *records;
static size_t taken, count, capacity;
static _Atomic uint64_t barriers, dropped;

static void add(spy_record record) {
	pthread_mutex_lock(&mutex);
	if (count == capacity) {
		capacity = 2 * capacity + 1024;
		records = realloc(records, capacity * sizeof *records);
		if (!records)
			abort();
	}
	records[count++] = record;
	pthread_mutex_unlock(&mutex);
}

#define LOG(kind, commands, ...) add((spy_record){kind, (uintptr_t)(commands), {__VA_ARGS__}})
#define MASKS(m) (m).src_stages, (m).src_access, (m).dst_stages, (m).dst_access

// WRAP starts the wrapper of a command, and declares where the real one is kept.
#define WRAP(result, name, ...) \
	static void *_Atomic real_##name; \
	static result wrap_##name(__VA_ARGS__)
#define REAL(name) ((__typeof__(&wrap_##name))real_##name)

WRAP(int32_t, BeginCommandBuffer, void *c, const void *info) {
	LOG(SPY_BEGIN, c, 0);
	return REAL(BeginCommandBuffer)(c, info);
}

WRAP(void, CmdPipelineBarrier2, void *c, const dependency_info *info) {
	uint64_t number = ++barriers;
	if (number == dropped)
		return;
	LOG(SPY_BARRIER, c, number);
	for (uint32_t i = 0; i < info->memory_count; i++)
		LOG(SPY_DEPENDENCY, c, MASKS(info->memory[i].masks));
	for (uint32_t i = 0; i < info->buffer_count; i++)
		LOG(SPY_DEPENDENCY, c, MASKS(info->buffers[i].masks), info->buffers[i].buffer, 0, 0, 0, 1);
	for (uint32_t i = 0; i < info->image_count; i++) {
		const image_barrier *b = &info->images[i];
		LOG(SPY_DEPENDENCY, c, MASKS(b->masks), b->image, b->old_layout, b->new_layout,
			b->range.level, b->range.levels);
	}
	REAL(CmdPipelineBarrier2)(c, info);
}

static void log_box(void *c, uint64_t image, int use, uint32_t layout, uint32_t level, triple at, triple size) {
	LOG(SPY_IMAGE_BOX, c, image, use, layout, level, 1, at.x, at.y, size.x, size.y);
}

WRAP(void, CmdCopyBuffer, void *c, uint64_t from, uint64_t to, uint32_t n, const buffer_copy *r) {
	LOG(SPY_COPY, c, 0);
	for (uint32_t i = 0; i < n; i++) {
		LOG(SPY_BUFFER_RANGE, c, from, READ, r[i].from, r[i].size);
		LOG(SPY_BUFFER_RANGE, c, to, WRITTEN, r[i].to, r[i].size);
	}
	REAL(CmdCopyBuffer)(c, from, to, n, r);
}

WRAP(void, CmdCopyBufferToImage, void *c, uint64_t from, uint64_t to, uint32_t layout,
	uint32_t n, const buffer_image_copy *r) {
	LOG(SPY_COPY, c, 0);
	for (uint32_t i = 0; i < n; i++) {
		LOG(SPY_BUFFER_RANGE, c, from, READ, r[i].offset, TEXEL_BYTES * r[i].size.x * r[i].size.y);
		log_box(c, to, WRITTEN, layout, r[i].part.level, r[i].at, r[i].size);
	}
	REAL(CmdCopyBufferToImage)(c, from, to, layout, n, r);
}

WRAP(void, CmdCopyImageToBuffer, void *c, uint64_t from, uint32_t layout, uint64_t to,
	uint32_t n, const buffer_image_copy *r) {
	LOG(SPY_COPY, c, 0);
	for (uint32_t i = 0; i < n; i++) {
		log_box(c, from, READ, layout, r[i].part.level, r[i].at, r[i].size);
		LOG(SPY_BUFFER_RANGE, c, to, WRITTEN, r[i].offset, TEXEL_BYTES * r[i].size.x * r[i].size.y);
	}
	REAL(CmdCopyImageToBuffer)(c, from, layout, to, n, r);
}

WRAP(void, CmdCopyImage, void *c, uint64_t from, uint32_t from_layout, uint64_t to, uint32_t to_layout,
	uint32_t n, const image_copy *r) {
	LOG(SPY_COPY, c, 0);
	for (uint32_t i = 0; i < n; i++) {
		log_box(c, from, READ, from_layout, r[i].from.level, r[i].from_at, r[i].size);
		log_box(c, to, WRITTEN, to_layout, r[i].to.level, r[i].to_at, r[i].size);
	}
	REAL(CmdCopyImage)(c, from, from_layout, to, to_layout, n, r);
}

WRAP(void, CmdBlitImage, void *c, uint64_t from, uint32_t from_layout, uint64_t to, uint32_t to_layout,
	uint32_t n, const image_blit *r, uint32_t filter) {
	LOG(SPY_BLIT, c, 0);
	for (uint32_t i = 0; i < n; i++) {
		LOG(SPY_IMAGE_BOX, c, from, READ, from_layout, r[i].from.level, 1, 0, 0, WHOLE, WHOLE);
		LOG(SPY_IMAGE_BOX, c, to, WRITTEN, to_layout, r[i].to.level, 1, 0, 0, WHOLE, WHOLE);
	}
	REAL(CmdBlitImage)(c, from, from_layout, to, to_layout, n, r, filter);
}

WRAP(void, CmdFillBuffer, void *c, uint64_t buffer, uint64_t offset, uint64_t size, uint32_t value) {
	LOG(SPY_CLEAR, c, 0);
	LOG(SPY_BUFFER_RANGE, c, buffer, WRITTEN, offset, size);
	REAL(CmdFillBuffer)(c, buffer, offset, size, value);
}

#define WRAP_CLEAR(name) \
	WRAP(void, name, void *c, uint64_t image, uint32_t layout, const void *value, uint32_t n, const image_range *r) { \
		LOG(SPY_CLEAR, c, 0); \
		for (uint32_t i = 0; i < n; i++) \
			LOG(SPY_IMAGE_BOX, c, image, WRITTEN, layout, r[i].level, r[i].levels, 0, 0, WHOLE, WHOLE); \
		REAL(name)(c, image, layout, value, n, r); \
	}
WRAP_CLEAR(CmdClearColorImage)
WRAP_CLEAR(CmdClearDepthStencilImage)

WRAP(void, CmdBeginRendering, void *c, const rendering_info *info) {
	LOG(SPY_PASS, c, 0);
	for (uint32_t i = 0; i < info->color_count; i++)
		LOG(SPY_ATTACHMENT, c, info->colors[i].view, 0, info->colors[i].layout, info->colors[i].load, info->colors[i].store);
	if (info->depth && info->depth->view)
		LOG(SPY_ATTACHMENT, c, info->depth->view, 1, info->depth->layout, info->depth->load, info->depth->store);
	REAL(CmdBeginRendering)(c, info);
}

WRAP(void, CmdDraw, void *c, uint32_t vertices, uint32_t instances, uint32_t vertex, uint32_t instance) {
	LOG(SPY_DRAW, c, 0);
	REAL(CmdDraw)(c, vertices, instances, vertex, instance);
}

WRAP(void, CmdDrawIndexed, void *c, uint32_t n, uint32_t instances, uint32_t index, int32_t base, uint32_t instance) {
	LOG(SPY_DRAW, c, 0);
	REAL(CmdDrawIndexed)(c, n, instances, index, base, instance);
}

#define WRAP_INDIRECT(name) \
	WRAP(void, name, void *c, uint64_t buffer, uint64_t offset, uint32_t n, uint32_t stride) { \
		LOG(SPY_DRAW, c, 0); \
		REAL(name)(c, buffer, offset, n, stride); \
	}
WRAP_INDIRECT(CmdDrawIndirect)
WRAP_INDIRECT(CmdDrawIndexedIndirect)

WRAP(void, CmdDispatch, void *c, uint32_t x, uint32_t y, uint32_t z) {
	LOG(SPY_DISPATCH, c, 0);
	REAL(CmdDispatch)(c, x, y, z);
}

WRAP(void, CmdDispatchIndirect, void *c, uint64_t buffer, uint64_t offset) {
	LOG(SPY_DISPATCH, c, 0);
	REAL(CmdDispatchIndirect)(c, buffer, offset);
}

WRAP(int32_t, QueueSubmit2, void *queue, uint32_t n, const submit_info *batches, uint64_t fence) {
	for (const submit_info *batch = batches; batch < batches + n; batch++) {
		for (uint32_t i = 0; i < batch->wait_count; i++)
			LOG(SPY_WAIT, 0, batch->waits[i].stages);
		for (uint32_t i = 0; i < batch->buffer_count; i++)
			LOG(SPY_EXECUTE, batch->buffers[i].commands, 0);
	}
	return REAL(QueueSubmit2)(queue, n, batches, fence);
}

WRAP(int32_t, CreateImageView, void *device, const view_info *info, const void *allocator, uint64_t *view) {
	int32_t result = REAL(CreateImageView)(device, info, allocator, view);
	if (result == 0)
		LOG(SPY_VIEW, 0, *view, info->image, info->range.level);
	return result;
}

WRAP(void, UpdateDescriptorSets, void *device, uint32_t n, const descriptor_write *w, uint32_t m, const void *copies) {
	for (uint32_t i = 0; i < n; i++) {
		if (w[i].descriptor_type == STORAGE_BUFFER)
			LOG(SPY_DESCRIPTOR, 0, w[i].set, w[i].binding, w[i].buffers[0]);
	}
	REAL(UpdateDescriptorSets)(device, n, w, m, copies);
}

static void *wrap(const char *name, void *found);

WRAP(void *, GetDeviceProcAddr, void *device, const char *name) {
	return wrap(name, REAL(GetDeviceProcAddr)(device, name));
}

WRAP(void *, GetInstanceProcAddr, void *instance, const char *name) {
	return wrap(name, REAL(GetInstanceProcAddr)(instance, name));
}

#define ROW(name) {"vk" #name, "vk" #name "KHR", &real_##name, wrap_##name}
static const struct {
	const char *name, *alias;
	void *_Atomic *real;
	void *wrapper;
} wrapped[] = {
	ROW(BeginCommandBuffer), ROW(CmdPipelineBarrier2), ROW(CmdCopyBuffer), ROW(CmdCopyBufferToImage),
	ROW(CmdCopyImageToBuffer), ROW(CmdCopyImage), ROW(CmdBlitImage), ROW(CmdFillBuffer), ROW(CmdClearColorImage),
	ROW(CmdClearDepthStencilImage), ROW(CmdBeginRendering), ROW(CmdDraw), ROW(CmdDrawIndexed), ROW(CmdDrawIndirect),
	ROW(CmdDrawIndexedIndirect), ROW(CmdDispatch), ROW(CmdDispatchIndirect), ROW(QueueSubmit2), ROW(CreateImageView),
	ROW(UpdateDescriptorSets), ROW(GetDeviceProcAddr),
};

static void *wrap(const char *name, void *found) {
	if (!found)
		return 0;
	for (size_t i = 0; i < sizeof wrapped / sizeof *wrapped; i++) {
		if (strcmp(name, wrapped[i].name) == 0 || strcmp(name, wrapped[i].alias) == 0) {
			*wrapped[i].real = found;
			return wrapped[i].wrapper;
		}
	}
	return found;
}

void *spy_start(void *get_instance_proc_addr) {
	real_GetInstanceProcAddr = get_instance_proc_addr;
	taken = count = 0;
	spy_drop(0);
	return wrap_GetInstanceProcAddr;
}

size_t spy_take(spy_record *to, size_t room) {
	size_t n = 0;
	pthread_mutex_lock(&mutex);
	while (n < room && taken < count)
		to[n++] = records[taken++];
	if (taken == count)
		taken = count = 0;
	pthread_mutex_unlock(&mutex);
	return n;
}

void spy_drop(uint64_t nth) {
	barriers = 0;
	dropped = nth;
}
