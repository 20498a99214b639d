package main

import (
	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/vk"
)

const churnedGroups = 1000

// groupChurn gives each draw a new group. On both sides the sets are freed once the recording is over.
func groupChurn(r *rig) pair {
	pipeline, layouts := r.pointPipeline("bound.frag", bindgroup.ShaderOptions{})
	layout := layouts.Sets[0]
	resources, infos := r.evenAndOdd()
	ours := r.canvas().ours(churnedGroups, 1.5*churnedGroups, func(recorder *device.Recorder) {
		recorder.BindPipeline(pipeline)
		for i := range churnedGroups {
			group := must(bindgroup.New(layout, bindgroup.Options{}))
			check(group.Write(0, 0, resources[i%2]))
			recorder.BindGroup(0, group)
			recorder.Draw(1, 1, 0, 0)
			check(group.Close())
		}
	})
	return pair{ours: ours, baseline: r.churnSets(pipeline, layout, infos)}
}

func (r *rig) churnSets(pipeline *device.Pipeline, layout *bindgroup.Layout, infos []vk.DescriptorBufferInfo) side {
	pool := must(r.Handle().CreateDescriptorPool(&vk.DescriptorPoolCreateInfo{
		Flags:     vk.DescriptorPoolCreateFreeDescriptorSet,
		MaxSets:   churnedGroups,
		PoolSizes: []vk.DescriptorPoolSize{{Type: vk.DescriptorTypeUniformBuffer, DescriptorCount: churnedGroups}},
	}))
	r.onClose(func() { r.Handle().DestroyDescriptorPool(pool) })
	sets := make([]vk.DescriptorSet, churnedGroups)
	recording := r.canvas().inC(churnedGroups, 1.5*churnedGroups, func(c cRecorder) {
		c.bindPipeline(pipeline)
		c.makeSetsAndDraw(pipeline.LayoutHandle(), pool, layout.Handle(), infos, sets)
	})
	run := timed(func() {
		recording.run()
		r.c.freeSets(pool, sets)
	})
	return side{churnedGroups, run, func() {
		recording.verify()
		r.c.freeSets(pool, sets)
	}}
}
