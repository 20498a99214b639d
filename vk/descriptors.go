//go:build cgo && !386 && !arm && !mips && !mipsle

package vk

/*
#cgo noescape writeOnce
#cgo nocallback writeOnce
#include "messages.h"

static inline void writeOnce(scoria_outcome *out, uintptr_t fn, char *device, uint64_t set,
		uint32_t binding, uint32_t element, uint32_t count, uint32_t type, char *infos) {
	// The driver reads only the array that the type selects.
	struct { uint32_t s_type; void *next; uint64_t set; uint32_t binding, element, count, type; void *images, *buffers, *views; } write =
		{35, 0, set, binding, element, count, type, infos, infos, 0};
	scoria_set_outcome(out);
	((void (*)(void *, uint32_t, void *, uint32_t, void *))fn)(device, 1, &write, 0, 0);
	scoria_set_outcome(0);
}
*/
import "C"

import "unsafe"

// UpdateDescriptorSets calls vkUpdateDescriptorSets.
//
// https://docs.vulkan.org/refpages/latest/refpages/source/vkUpdateDescriptorSets.html
func (h Device) UpdateDescriptorSets(descriptorWrites []WriteDescriptorSet, descriptorCopies []CopyDescriptorSet) {
	if fn := h.t.proc(cmdUpdateDescriptorSets); fn != 0 && len(descriptorWrites) == 1 && len(descriptorCopies) == 0 {
		// One plain write needs no encoding: its infos have C's layout, and hold no pointers.
		w := &descriptorWrites[0]
		if infos, n := w.plainInfos(); infos != nil && (w.DescriptorCount == 0 || int(w.DescriptorCount) == n) {
			var out outcome
			C.writeOnce((*C.scoria_outcome)(&out), C.uintptr_t(fn), (*C.char)(h.raw), C.uint64_t(w.DstSet),
				C.uint32_t(w.DstBinding), C.uint32_t(w.DstArrayElement), C.uint32_t(n), C.uint32_t(w.DescriptorType), (*C.char)(infos))
			out.deliver()
			return
		}
	}
	a := newArena()
	defer a.release()
	h.updateDescriptorSets(a, descriptorWrites, descriptorCopies)
}

// plainInfos returns the buffers or images of a write that has those and nothing else, or nil.
func (s *WriteDescriptorSet) plainInfos() (unsafe.Pointer, int) {
	switch t := s.DescriptorType; {
	case len(s.Next)+len(s.TexelBufferView) > 0:
	case t >= DescriptorTypeUniformBuffer && t <= DescriptorTypeStorageBufferDynamic && len(s.ImageInfo) == 0:
		return sliceData(s.BufferInfo), len(s.BufferInfo)
	case t >= DescriptorTypeSampler && t <= DescriptorTypeStorageImage && len(s.BufferInfo) == 0:
		return sliceData(s.ImageInfo), len(s.ImageInfo)
	}
	return nil, 0
}
