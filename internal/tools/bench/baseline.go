package main

/*
#cgo CFLAGS: -O2
#cgo noescape draw_one
#cgo nocallback draw_one
#cgo noescape write_one
#cgo nocallback write_one
#cgo noescape write_run
#cgo nocallback write_run
#include <stdlib.h>
#include "baseline.h"
*/
import "C"

import (
	"unsafe"

	"github.com/scoria-vk/scoria/vk"
)

var entryNames = []string{
	"vkCmdDraw", "vkCmdDrawIndexed", "vkCmdDispatch", "vkCmdPushConstants", "vkCmdPushDescriptorSetKHR",
	"vkCmdBindDescriptorSets", "vkCmdBindPipeline", "vkCmdBindVertexBuffers", "vkCmdBindIndexBuffer",
	"vkCmdSetViewport", "vkCmdSetScissor", "vkCmdPipelineBarrier2", "vkCmdBeginRendering", "vkCmdEndRendering",
	"vkResetCommandPool", "vkBeginCommandBuffer", "vkEndCommandBuffer", "vkQueueSubmit2", "vkWaitSemaphores",
	"vkAllocateDescriptorSets", "vkFreeDescriptorSets", "vkUpdateDescriptorSets",
}

// baseline calls the parts of the C side that need no command pool.
type baseline struct{ api *C.api }

func newBaseline(dev vk.Device) baseline {
	api := (*C.api)(C.calloc(1, C.sizeof_api))
	entries := unsafe.Slice((*unsafe.Pointer)(unsafe.Pointer(api)), len(entryNames))
	for i, name := range entryNames {
		entries[i] = dev.ProcAddr(name)
	}
	api.device = dev.Raw()
	return baseline{api}
}

func (b baseline) address() C.uintptr_t { return C.uintptr_t(uintptr(unsafe.Pointer(b.api))) }

func (b baseline) close() { C.free(unsafe.Pointer(b.api)) }

func (b baseline) pushAndDraw(commands vk.CommandBuffer, layout vk.PipelineLayout) {
	C.push_and_draw(b.api, commands.Raw(), C.u64(layout), draws)
}

func (b baseline) bindAndDraw(commands vk.CommandBuffer, layout vk.PipelineLayout, even, odd vk.DescriptorSet) {
	C.bind_and_draw(b.api, commands.Raw(), C.u64(layout), C.u64(even), C.u64(odd), draws)
}

func (b baseline) drawEach(commands vk.CommandBuffer) {
	raw := C.uintptr_t(uintptr(commands.Raw()))
	for range draws {
		C.draw_one(b.address(), raw)
	}
}

func (b baseline) writeEach(set vk.DescriptorSet, elements []uint32, infos []vk.DescriptorBufferInfo) {
	for i, element := range elements {
		C.write_one(b.address(), C.u64(set), C.u32(element), C.u64(infos[i].Buffer), C.u64(infos[i].Range))
	}
}

func (b baseline) writeRun(set vk.DescriptorSet, infos []vk.DescriptorBufferInfo) {
	C.write_run(b.address(), C.u64(set), cArray[C.buffer_info](infos), C.u32(len(infos)))
}

func (b baseline) writeTextures(set vk.DescriptorSet, elements []uint32, views []vk.ImageView) {
	C.write_textures(b.api, C.u64(set), cArray[C.u32](elements), cArray[C.u64](views), C.u32(len(elements)))
}

func (b baseline) freeSets(pool vk.DescriptorPool, sets []vk.DescriptorSet) {
	checkResult(C.free_sets(b.api, C.u64(pool), cArray[C.u64](sets), C.u32(len(sets))))
}

// cArray shows a slice as an array of a C type that is laid out alike.
func cArray[To, From any](values []From) *To {
	return (*To)(unsafe.Pointer(unsafe.SliceData(values)))
}

func checkResult(result C.int) {
	if result != 0 {
		check(vk.Result(result))
	}
}
