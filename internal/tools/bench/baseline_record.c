// Loops of draws.
#include "baseline.h"

void bind_pipeline(const recorder *r, u64 pipeline) {
	r->vk->bind_pipeline(r->commands, GRAPHICS, pipeline);
}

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
		vk->bind_sets(commands, GRAPHICS, layout, 0, 1, &sets[i % 2], 0, 0);
		vk->draw(commands, 1, 1, 0, 0);
	}
}

void draw_one(uintptr_t vk, uintptr_t commands) {
	((const api *)vk)->draw((void *)commands, 1, 1, 0, 0);
}

void push_set_and_draw(const recorder *r, u64 layout, const buffer_info even_and_odd[2], u32 n) {
	const api *vk = r->vk;
	void *commands = r->commands;
	descriptor_write write = {WRITE_DESCRIPTOR_SET, .count = 1, .kind = UNIFORM_BUFFER};
	for (u32 i = 0; i < n; i++) {
		write.buffers = &even_and_odd[i % 2];
		vk->push_set(commands, GRAPHICS, layout, 0, 1, &write);
		vk->draw(commands, 1, 1, 0, 0);
	}
}

void draw_scene(const recorder *r, u64 layout, const u64 *pipelines, const u64 *sets, u32 offset_count,
	const mesh *meshes, const scene_draw *draws, u32 n) {
	const api *vk = r->vk;
	void *commands = r->commands;
	const u64 start = 0;
	const scene_draw nothing_bound = {UINT32_MAX, UINT32_MAX, UINT32_MAX};
	const scene_draw *last = &nothing_bound;
	for (const scene_draw *d = draws; d < draws + n; d++) {
		if (d->pipeline != last->pipeline) {
			vk->bind_pipeline(commands, GRAPHICS, pipelines[d->pipeline]);
		}
		if (d->group != last->group || d->offset != last->offset) {
			vk->bind_sets(commands, GRAPHICS, layout, 0, 1, &sets[d->group], offset_count, &d->offset);
		}
		if (d->mesh != last->mesh) {
			vk->bind_vertices(commands, 0, 1, &meshes[d->mesh].vertices, &start);
			vk->bind_indices(commands, meshes[d->mesh].indices, 0, INDEX_UINT16);
		}
		vk->push(commands, layout, VERTEX, 0, sizeof d->transform, d->transform);
		vk->draw_indexed(commands, 1, 1, 0, 0, 0);
		last = d;
	}
}
