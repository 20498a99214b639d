// Making and writing descriptor sets.
#include "baseline.h"

enum { ARRAY_BINDING = 1 };

static inline void write_buffers(const api *vk, u64 set, u32 element, const buffer_info *infos, u32 n) {
	descriptor_write write = {WRITE_DESCRIPTOR_SET, 0, set, ARRAY_BINDING, element, n, STORAGE_BUFFER, 0, infos, 0};
	vk->update(vk->device, 1, &write, 0, 0);
}

void write_one(uintptr_t vk, u64 set, u32 element, u64 buffer, u64 range) {
	write_buffers((const api *)vk, set, element, &(buffer_info){buffer, 0, range}, 1);
}

void write_run(uintptr_t vk, u64 set, const buffer_info *infos, u32 n) {
	write_buffers((const api *)vk, set, 0, infos, n);
}

void write_textures(const api *vk, u64 set, const u32 *elements, const u64 *views, u32 n) {
	image_info images[n];
	descriptor_write writes[n];
	for (u32 i = 0; i < n; i++) {
		images[i] = (image_info){.view = views[i], .layout = READ_ONLY_LAYOUT};
		writes[i] = (descriptor_write){
			WRITE_DESCRIPTOR_SET, 0, set, ARRAY_BINDING, elements[i], 1, SAMPLED_IMAGE, &images[i], 0, 0,
		};
	}
	vk->update(vk->device, n, writes, 0, 0);
}

int make_sets_and_draw(const recorder *r, u64 layout, u64 pool, u64 set_layout, const buffer_info even_and_odd[2],
	u64 *sets, u32 n) {
	const api *vk = r->vk;
	const set_allocate_info info = {SET_ALLOCATE_INFO, .pool = pool, .count = 1, .layouts = &set_layout};
	descriptor_write write = {WRITE_DESCRIPTOR_SET, .count = 1, .kind = UNIFORM_BUFFER};
	for (u32 i = 0; i < n; i++) {
		int result = vk->allocate_sets(vk->device, &info, &sets[i]);
		if (result != 0) {
			return result;
		}
		write.set = sets[i];
		write.buffers = &even_and_odd[i % 2];
		vk->update(vk->device, 1, &write, 0, 0);
		vk->bind_sets(r->commands, GRAPHICS, layout, 0, 1, &sets[i], 0, 0);
		vk->draw(r->commands, 1, 1, 0, 0);
	}
	return 0;
}

int free_sets(const api *vk, u64 pool, const u64 *sets, u32 n) {
	return vk->free_sets(vk->device, pool, n, sets);
}
