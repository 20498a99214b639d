package main

import (
	"context"
	"math/rand/v2"
	"time"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/vk"
)

const arrayLength, writes = 1024, 1000

// array is 1,024 storage buffers, each holding its own number.
type array struct {
	*rig
	buffers   []*device.Buffer
	resources []bindgroup.Resource
	infos     []vk.DescriptorBufferInfo
	inOrder   []uint32
	scattered []uint32
}

func (r *rig) array() *array {
	a := &array{rig: r}
	for i := range uint32(arrayLength) {
		buffer := r.buffer(vk.BufferUsageStorageBuffer, device.Bytes([]uint32{i}))
		a.buffers, a.resources, a.inOrder = append(a.buffers, buffer), append(a.resources, bindgroup.Buffer(buffer)), append(a.inOrder, i)
		a.infos = append(a.infos, vk.DescriptorBufferInfo{Buffer: buffer.Handle(), Range: 4})
	}
	for _, element := range rand.New(rand.NewPCG(1, 1)).Perm(arrayLength)[:writes] {
		a.scattered = append(a.scattered, uint32(element))
	}
	a.inOrder = a.inOrder[:writes]
	return a
}

// gather has a shader read a word from each of the given elements or handles.
func (r *rig) gather(pipeline *device.Pipeline, layouts *bindgroup.Layouts, from device.Group, places []uint32) []uint32 {
	io, group := r.buffer(vk.BufferUsageStorageBuffer, device.Bytes(places)), must(bindgroup.New(layouts.Sets[1], bindgroup.Options{}))
	check(group.Write(0, 0, bindgroup.Buffer(io)))
	r.recorder.BindPipeline(pipeline)
	r.recorder.BindGroup(0, from)
	r.recorder.BindGroup(1, group)
	r.recorder.Dispatch(uint32(len(places)), 1, 1)
	must(r.recorder.Submit())
	words := make([]uint32, len(places))
	check(io.Read(context.Background(), 0, device.Bytes(words)))
	return words
}

// side gives write a group of its own. Each run starts at another buffer, so that every descriptor changes.
func (a *array) side(elements []uint32, write func(group *bindgroup.Group, first int)) side {
	layouts, modules := a.layouts(bindgroup.ShaderOptions{Extras: []bindgroup.Extra{
		{Binding: 1, Count: arrayLength, Flags: bindgroup.UpdateAfterBind | bindgroup.PartiallyBound},
	}}, "array.comp")
	pipeline := must(a.NewComputePipeline(device.ComputePipelineOptions{Shader: modules[0], Layout: layouts.PipelineLayout()}))
	group, first := must(bindgroup.New(layouts.Sets[0], bindgroup.Options{})), 0
	run := func() time.Duration {
		first = (first + 1) % (arrayLength - writes)
		a.recorder.BindPipeline(pipeline) // The recording begins before the clock does.
		start := time.Now()
		write(group, first)
		spent := time.Since(start)
		a.recorder.Discard()
		return spent
	}
	return side{writes, run, func() {
		run()
		for i, word := range a.gather(pipeline, layouts, group, elements) {
			expect(a.rig, "a buffer read through its descriptor", word, uint32(first+i))
		}
	}}
}

func (a *array) handWritten() side {
	var set vk.DescriptorSet
	return a.side(a.scattered, func(group *bindgroup.Group, first int) {
		if set == 0 {
			set = group.Handle()
		}
		a.c.writeEach(set, a.scattered, a.infos[first:])
	})
}

func vkWriteOne(r *rig) pair {
	a, dev := r.array(), r.Handle()
	var set vk.DescriptorSet
	return pair{a.side(a.scattered, func(group *bindgroup.Group, first int) {
		if set == 0 {
			set = group.Handle()
		}
		for i, element := range a.scattered {
			dev.UpdateDescriptorSets([]vk.WriteDescriptorSet{{
				DstSet: set, DstBinding: 1, DstArrayElement: element, DescriptorType: vk.DescriptorTypeStorageBuffer, BufferInfo: a.infos[first+i:][:1],
			}}, nil)
		}
	}), a.handWritten()}
}

func writeRun(r *rig) pair {
	a := r.array()
	var set vk.DescriptorSet
	return pair{
		a.side(a.inOrder, func(group *bindgroup.Group, first int) {
			check(group.Write(1, 0, a.resources[first:][:writes]...))
			r.recorder.BindGroup(0, group) // This hands the writes to the driver.
		}),
		a.side(a.inOrder, func(group *bindgroup.Group, first int) {
			if set == 0 {
				set = group.Handle()
			}
			r.c.writeRun(set, a.infos[first:][:writes])
		}),
	}
}

func writeScattered(r *rig) pair {
	a := r.array()
	return pair{a.side(a.scattered, func(group *bindgroup.Group, first int) {
		for i, element := range a.scattered {
			check(group.Write(1, element, bindgroup.Buffer(a.buffers[first+i])))
		}
		r.recorder.BindGroup(0, group)
	}), a.handWritten()}
}

// churn keeps so many entries live, and replaces the oldest. A recording has
// the table bound meanwhile, so that each slot waits and is reclaimed, as in a renderer.
func (a *array) churn(live int) side {
	table := must(bindgroup.NewTable(a.Device, bindgroup.TableOptions{Buffers: live + writes + 1}))
	handles, added := make([]bindgroup.BufferHandle, live), 0
	for ; added < live; added++ {
		handles[added] = must(table.AddBuffer(a.buffers[added%arrayLength]))
	}
	oldest := 0
	run := func() time.Duration {
		a.recorder.BindGroup(0, table)
		start := time.Now()
		for range writes {
			handle := must(table.AddBuffer(a.buffers[added%arrayLength]))
			check(table.Remove(handles[oldest]))
			handles[oldest], added = handle, added+1
			if oldest++; oldest == live {
				oldest = 0
			}
		}
		a.recorder.Discard()           // This reclaims the slots,
		a.recorder.BindGroup(0, table) // and this hands their writes to the driver.
		spent := time.Since(start)
		a.recorder.Discard()
		return spent
	}
	return side{writes, run, func() {
		removed := uint32(handles[oldest])
		run()
		layouts, modules := a.layouts(bindgroup.ShaderOptions{Given: map[uint32]*bindgroup.Layout{0: table.Layout()}}, "table.comp")
		pipeline := must(a.NewComputePipeline(device.ComputePipelineOptions{Shader: modules[0], Layout: layouts.PipelineLayout()}))
		words := a.gather(pipeline, layouts, table, []uint32{uint32(handles[(added-1)%live]), uint32(handles[oldest]), removed})
		expect(a.rig, "what the newest, the oldest and a removed handle read", [3]uint32(words), [3]uint32{uint32(added-1) % arrayLength, uint32(added-live) % arrayLength, 0})
		expect(a.rig, "a fault for the removed handle", table.Faults() != nil, true)
	}}
}

func tableChurn(r *rig) pair {
	a := r.array()
	return pair{a.churn(1000), a.handWritten()}
}

func tableScale(r *rig) pair {
	a := r.array()
	return pair{a.churn(100_000), a.churn(1000)}
}
