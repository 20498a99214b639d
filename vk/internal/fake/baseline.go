package fake

/*
#cgo noescape draw
#cgo nocallback draw
#cgo noescape write_buffer
#cgo nocallback write_buffer
#include <stdint.h>

static void draw(uintptr_t fn, uintptr_t cb, uint32_t a, uint32_t b, uint32_t c, uint32_t d) {
	((void (*)(void *, uint32_t, uint32_t, uint32_t, uint32_t))fn)((void *)cb, a, b, c, d);
}

static void write_buffer(uintptr_t fn, uintptr_t device, uint64_t set, uint64_t buffer) {
	uint64_t info[3] = {buffer, 0, ~0ull};
	struct {
		int32_t type;
		void *next;
		uint64_t set;
		uint32_t binding, element, count, descriptor_type;
		void *images, *buffers, *views;
	} write = {.type = 35, .set = set, .count = 1, .descriptor_type = 7, .buffers = info};
	((void (*)(void *, uint32_t, void *, uint32_t, void *))fn)((void *)device, 1, &write, 0, 0);
}
*/
import "C"

import "unsafe"

// Draw is the cheapest hand-written cgo call of vkCmdDraw, for benchmarks to compare with.
func Draw(fn, commandBuffer unsafe.Pointer, vertices uint32) {
	C.draw(C.uintptr_t(uintptr(fn)), C.uintptr_t(uintptr(commandBuffer)), C.uint32_t(vertices), 1, 0, 0)
}

// WriteBuffer is the same for vkUpdateDescriptorSets with one storage buffer.
func WriteBuffer(fn, device unsafe.Pointer, set, buffer uint64) {
	C.write_buffer(C.uintptr_t(uintptr(fn)), C.uintptr_t(uintptr(device)), C.uint64_t(set), C.uint64_t(buffer))
}
