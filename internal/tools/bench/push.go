package main

import (
	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/vk"
)

func pushDescriptorDraw(r *rig) pair {
	if !r.Enabled(vk.KHRPushDescriptorExtensionName) && !r.Enabled("pushDescriptor") {
		return pair{lacks: "push descriptors"}
	}
	layout := must(bindgroup.NewLayout(r.Device, bindgroup.LayoutOptions{
		Push: true,
		Bindings: []bindgroup.Binding{
			{Type: vk.DescriptorTypeUniformBuffer, Count: 1, Stages: vk.ShaderStageFragment},
		},
	}))
	given := map[uint32]*bindgroup.Layout{0: layout}
	pipeline, _ := r.pointPipeline("bound.frag", bindgroup.ShaderOptions{Given: given})
	resources, infos := r.evenAndOdd()
	groups := [2]*bindgroup.Group{groupOf(layout, resources[0]), groupOf(layout, resources[1])}
	count := r.scaled(draws)
	sum := 1.5 * float32(count)
	return pair{
		ours: r.canvas().ours(count, sum, func(recorder *device.Recorder) {
			recorder.BindPipeline(pipeline)
			for i := range count {
				recorder.BindGroup(0, groups[i%2])
				recorder.Draw(1, 1, 0, 0)
			}
		}),
		baseline: r.canvas().inC(count, sum, func(c cRecorder) {
			c.bindPipeline(pipeline)
			c.pushSetAndDraw(pipeline.LayoutHandle(), infos, count)
		}),
	}
}
