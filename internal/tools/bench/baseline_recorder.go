package main

// #include "baseline.h"
import "C"

import (
	"unsafe"

	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/vk"
)

// cRecorder calls the parts of the C side that record into a command pool of their own.
// It submits without the queue's lock, so nothing else may use the queue meanwhile.
type cRecorder struct{ state *C.recorder }

func (r *rig) newCRecorder() cRecorder {
	dev := r.Handle()
	pool := must(dev.CreateCommandPool(&vk.CommandPoolCreateInfo{
		Flags: vk.CommandPoolCreateTransient, QueueFamilyIndex: r.family,
	}))
	buffers := must(dev.AllocateCommandBuffers(&vk.CommandBufferAllocateInfo{
		CommandPool: pool, CommandBufferCount: 1,
	}))
	timeline := must(dev.CreateSemaphore(&vk.SemaphoreCreateInfo{
		Next: []vk.SemaphoreCreateInfoNext{&vk.SemaphoreTypeCreateInfo{SemaphoreType: vk.SemaphoreTypeTimeline}},
	}))
	r.onClose(func() {
		dev.DestroyCommandPool(pool)
		dev.DestroySemaphore(timeline)
	})
	return cRecorder{&C.recorder{
		vk: r.c.api, queue: r.queue.Raw(), commands: buffers[0].Raw(), pool: C.u64(pool), timeline: C.u64(timeline),
	}}
}

// beginPass resets the pool, and begins a recording with a pass that clears the pixel.
func (c cRecorder) beginPass(pixel vk.ImageView) {
	checkResult(C.begin_pass(c.state, &C.attachments{color: C.u64(pixel), size: 1}))
}

func (c cRecorder) endPass() { C.end_pass(c.state) }

func (c cRecorder) submitAndWait() { checkResult(C.submit_and_wait(c.state)) }

func (c cRecorder) bindPipeline(p *device.Pipeline) { C.bind_pipeline(c.state, C.u64(p.Handle())) }

func (c cRecorder) pushSetAndDraw(layout vk.PipelineLayout, evenAndOdd []vk.DescriptorBufferInfo, count int) {
	C.push_set_and_draw(c.state, C.u64(layout), cArray[C.buffer_info](evenAndOdd), C.u32(count))
}

func (c cRecorder) makeSetsAndDraw(layout vk.PipelineLayout, pool vk.DescriptorPool, setLayout vk.DescriptorSetLayout,
	evenAndOdd []vk.DescriptorBufferInfo, sets []vk.DescriptorSet) {
	checkResult(C.make_sets_and_draw(c.state, C.u64(layout), C.u64(pool), C.u64(setLayout),
		cArray[C.buffer_info](evenAndOdd), cArray[C.u64](sets), C.u32(len(sets))))
}

func (c cRecorder) drawScene(s *sceneHandles, list []sceneDraw) {
	C.draw_scene(c.state, C.u64(s.layout), cArray[C.u64](s.pipelines), cArray[C.u64](s.sets), C.u32(s.offsetCount),
		cArray[C.mesh](s.meshes), cArray[C.scene_draw](list), C.u32(len(list)))
}

// frame returns a function that records the demo's frame, submits it and waits.
func (c cRecorder) frame(d *demo, set vk.DescriptorSet, color, depth *device.Texture) func(*demoConstants) {
	f := &C.frame{
		target: C.attachments{
			color: C.u64(color.ViewHandle()), depth: C.u64(depth.ViewHandle()),
			size: frameSize, clear: [4]C.float{0.3, 0.3, 0.3, 1},
		},
		triangle: C.mesh{vertices: C.u64(d.vertices.Handle()), indices: C.u64(d.indices.Handle())},
		pipeline: C.u64(d.pipeline.Handle()),
		layout:   C.u64(d.pipeline.LayoutHandle()),
		set:      C.u64(set),
	}
	return func(constants *demoConstants) { checkResult(C.draw_frame(c.state, f, unsafe.Pointer(constants))) }
}

// job returns a function that records a dispatch of one workgroup, submits it and waits.
func (c cRecorder) job(p *device.Pipeline, first, second vk.DescriptorSet) func() {
	job := &C.compute_job{
		pipeline: C.u64(p.Handle()), layout: C.u64(p.LayoutHandle()), sets: [2]C.u64{C.u64(first), C.u64(second)},
	}
	return func() { checkResult(C.run_job(c.state, job)) }
}
