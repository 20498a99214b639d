// What a careful C programmer would write for each case. The structs are
// declared here so that the module builds without Vulkan's headers.
#include "baseline.h"

enum { VERTEX = 1, FRAGMENT = 16, STORAGE_BUFFER = 7, ALL_COMMANDS = 0x10000, READ = 0x8000, WRITE = 0x10000 };
#define HEAD u32 type; const void *next

void push_and_draw(const api *vk, void *commands, u64 layout, u32 n) {
	for (u32 i = 0; i < n; i++) {
		float value[4] = {(float)(1 + i % 2)};
		vk->push(commands, layout, FRAGMENT, 0, sizeof value, value);
		vk->draw(commands, 1, 1, 0, 0);
	}
}

void bind_and_draw(const api *vk, void *commands, u64 layout, u64 even, u64 odd, u32 n) {
	const u64 sets[] = {even, odd};
	for (u32 i = 0; i < n; i++) {
		vk->bind_sets(commands, 0, layout, 0, 1, &sets[i % 2], 0, 0);
		vk->draw(commands, 1, 1, 0, 0);
	}
}

void draw_one(uintptr_t vk, uintptr_t commands) { ((const api *)vk)->draw((void *)commands, 1, 1, 0, 0); }

static inline void write_buffers(const api *vk, u64 set, u32 element, const buffer_info *infos, u32 n) {
	struct { HEAD; u64 set; u32 binding, element, count, kind; const void *images, *buffers, *views; } write =
		{35, 0, set, 1, element, n, STORAGE_BUFFER, 0, infos, 0};
	vk->update(vk->device, 1, &write, 0, 0);
}

void write_one(uintptr_t vk, u64 set, u32 element, u64 buffer, u64 range) {
	write_buffers((const api *)vk, set, element, &(buffer_info){buffer, 0, range}, 1);
}

void write_run(uintptr_t vk, u64 set, const buffer_info *infos, u32 n) { write_buffers((const api *)vk, set, 0, infos, n); }

static void record_frame(const api *vk, const frame *f, const char *constants) {
	void *commands = f->commands;
	struct { HEAD; u64 scopes[4]; } memory = {1000314000, 0, {ALL_COMMANDS, WRITE, ALL_COMMANDS, READ | WRITE}};
	struct { HEAD; u32 flags, count; const void *memory; u64 others[4]; } dependency = {1000314003, 0, 0, 1, &memory, {0}};
	vk->barrier(commands, &dependency);

	struct { HEAD; u64 view; u32 layout, resolve; u64 resolve_view; u32 resolve_layout, load, store; float clear[4]; }
		color = {1000044001, 0, f->color, 2, .load = 1, .clear = {0.3f, 0.3f, 0.3f, 1}},
		depth = {1000044001, 0, f->depth, 3, .load = 1, .clear = {1}};
	struct { HEAD; u32 flags, area[4], layers, views, count; const void *color, *depth, *stencil; } rendering =
		{1000044000, 0, 0, {0, 0, f->size, f->size}, 1, 0, 1, &color, &depth, 0};
	vk->begin_rendering(commands, &rendering);
	vk->viewport(commands, 0, 1, (float[]){0, 0, f->size, f->size, 0, 1});
	vk->scissor(commands, 0, 1, rendering.area);
	vk->bind_pipeline(commands, 0, f->pipeline);
	vk->push(commands, f->layout, VERTEX, 0, 64, constants);
	vk->push(commands, f->layout, FRAGMENT, 64, 12, constants + 64);
	vk->bind_vertices(commands, 0, 1, &f->vertices, &(u64){0});
	vk->bind_indices(commands, f->indices, 0, 0);
	vk->bind_sets(commands, 0, f->layout, 0, 1, &f->set, 0, 0);
	vk->draw_indexed(commands, 3, 1, 0, 0, 0);
	vk->end_rendering(commands);
}

int draw_frame(const api *vk, frame *f, const void *constants) {
	struct { HEAD; u32 flags; const void *inheritance; } begin = {42, 0, 1, 0};
	int result;
	if ((result = vk->reset_pool(vk->device, f->pool, 0)) || (result = vk->begin(f->commands, &begin))) {
		return result;
	}
	record_frame(vk, f, constants);

	f->submitted++;
	struct { HEAD; void *commands; u32 mask; } commands = {1000314006, 0, f->commands, 0};
	struct { HEAD; u64 semaphore, value, stages; u32 device; } signal = {1000314005, 0, f->timeline, f->submitted, ALL_COMMANDS, 0};
	struct { HEAD; u32 flags, waits; const void *wait; u32 count; const void *commands; u32 signals; const void *signal; } submit =
		{1000314004, 0, 0, 0, 0, 1, &commands, 1, &signal};
	struct { HEAD; u32 flags, count; const u64 *semaphores, *values; } wait = {1000207004, 0, 0, 1, &f->timeline, &f->submitted};
	if ((result = vk->end(f->commands)) || (result = vk->submit(f->queue, 1, &submit, 0))) {
		return result;
	}
	return vk->wait(vk->device, &wait, UINT64_MAX);
}
