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

	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/life"
	"github.com/scoria-vk/scoria/vk"
)

var entryNames = []string{
	"vkCmdDraw", "vkCmdDrawIndexed", "vkCmdPushConstants", "vkCmdBindDescriptorSets", "vkCmdBindPipeline", "vkCmdBindVertexBuffers",
	"vkCmdBindIndexBuffer", "vkCmdSetViewport", "vkCmdSetScissor", "vkCmdPipelineBarrier2", "vkCmdBeginRendering", "vkCmdEndRendering",
	"vkResetCommandPool", "vkBeginCommandBuffer", "vkEndCommandBuffer", "vkQueueSubmit2", "vkWaitSemaphores", "vkUpdateDescriptorSets",
}

// baseline calls the C side.
type baseline struct{ api *C.api }

func newBaseline(dev vk.Device) baseline {
	api := (*C.api)(C.calloc(1, C.sizeof_api))
	for i, name := range entryNames {
		unsafe.Slice((*unsafe.Pointer)(unsafe.Pointer(api)), len(entryNames))[i] = dev.ProcAddr(name)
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
	C.write_run(b.address(), C.u64(set), (*C.buffer_info)(unsafe.Pointer(&infos[0])), C.u32(len(infos)))
}

// frameIn returns a function that draws the demo's frame in C, and one that cleans up.
func (b baseline) frameIn(dev *device.Device, d *demo, color, depth *device.Texture) (draw func(*demoConstants), close func()) {
	handle, f := dev.Handle(), (*C.frame)(C.calloc(1, C.sizeof_frame))
	var pool vk.CommandPool
	check(dev.WithQueue(func(queue vk.Queue, family uint32) (err error) {
		f.queue = queue.Raw() // Nothing else runs while a case does.
		pool, err = handle.CreateCommandPool(&vk.CommandPoolCreateInfo{Flags: vk.CommandPoolCreateTransient, QueueFamilyIndex: family})
		return err
	}))
	timeline := must(life.NewTimelineSemaphore(handle))
	f.commands = must(handle.AllocateCommandBuffers(&vk.CommandBufferAllocateInfo{CommandPool: pool, CommandBufferCount: 1}))[0].Raw()
	f.pool, f.timeline, f.size = C.u64(pool), C.u64(timeline), frameSize
	f.pipeline, f.layout, f.set = C.u64(d.pipeline.Handle()), C.u64(d.pipeline.LayoutHandle()), C.u64(d.group.Handle())
	f.vertices, f.indices, f.color, f.depth = C.u64(d.vertices.Handle()), C.u64(d.indices.Handle()), C.u64(color.ViewHandle()), C.u64(depth.ViewHandle())
	return func(constants *demoConstants) {
			if result := C.draw_frame(b.api, f, unsafe.Pointer(constants)); result != 0 {
				check(vk.Result(result))
			}
		}, func() {
			handle.DestroyCommandPool(pool)
			handle.DestroySemaphore(timeline)
			C.free(unsafe.Pointer(f))
		}
}
