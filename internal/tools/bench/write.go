package main

import (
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
	reader    reader
	buffers   []*device.Buffer
	resources []bindgroup.Resource
	infos     []vk.DescriptorBufferInfo
	inOrder   []uint32
	scattered []uint32
}

func (r *rig) array() *array {
	a := &array{rig: r, reader: r.arrayReader("array.comp"), scattered: shuffledElements()[:writes]}
	for i := range uint32(arrayLength) {
		buffer := r.buffer(vk.BufferUsageStorageBuffer, device.Bytes([]uint32{i}))
		a.buffers = append(a.buffers, buffer)
		a.resources = append(a.resources, bindgroup.Buffer(buffer))
		a.infos = append(a.infos, vk.DescriptorBufferInfo{Buffer: buffer.Handle(), Range: 4})
	}
	for i := range uint32(writes) {
		a.inOrder = append(a.inOrder, i)
	}
	return a
}

func shuffledElements() (elements []uint32) {
	for _, element := range rand.New(rand.NewPCG(1, 1)).Perm(arrayLength) {
		elements = append(elements, uint32(element))
	}
	return elements
}

// nextFirst has each run start at another resource, so that every descriptor changes.
func nextFirst(first int) int { return (first + 1) % (arrayLength - writes) }

// side times write, which points the group's elements at the buffers from first on.
func (a *array) side(group *bindgroup.Group, elements []uint32, write func(first int)) side {
	first := 0
	run := func() time.Duration {
		first = nextFirst(first)
		a.handOver() // The recording begins before the clock does.
		start := time.Now()
		write(first)
		spent := time.Since(start)
		check(a.recorder.Err())
		a.recorder.Discard()
		return spent
	}
	return side{writes, run, func() {
		run()
		a.reader.expectRun(group, elements, first)
	}}
}

// ours gives write a group of its own, and then hands the writes to the driver.
func (a *array) ours(elements []uint32, write func(group *bindgroup.Group, first int)) side {
	group := a.reader.newGroup()
	return a.side(group, elements, func(first int) {
		write(group, first)
		a.recorder.BindGroup(0, group)
		a.handOver()
	})
}

// raw gives write a set of its own.
func (a *array) raw(elements []uint32, write func(set vk.DescriptorSet, first int)) side {
	group := a.reader.newGroup()
	set := group.Handle()
	return a.side(group, elements, func(first int) { write(set, first) })
}

func (a *array) handWritten() side {
	return a.raw(a.scattered, func(set vk.DescriptorSet, first int) {
		a.c.writeEach(set, a.scattered, a.infos[first:])
	})
}

func vkWriteOne(r *rig) pair {
	a, dev := r.array(), r.Handle()
	ours := a.raw(a.scattered, func(set vk.DescriptorSet, first int) {
		for i, element := range a.scattered {
			dev.UpdateDescriptorSets([]vk.WriteDescriptorSet{{
				DstSet: set, DstBinding: 1, DstArrayElement: element,
				DescriptorType: vk.DescriptorTypeStorageBuffer, BufferInfo: a.infos[first+i:][:1],
			}}, nil)
		}
	})
	return pair{ours: ours, baseline: a.handWritten()}
}

func writeRun(r *rig) pair {
	a := r.array()
	return pair{
		ours: a.ours(a.inOrder, func(group *bindgroup.Group, first int) {
			check(group.Write(1, 0, a.resources[first:][:writes]...))
		}),
		baseline: a.raw(a.inOrder, func(set vk.DescriptorSet, first int) {
			r.c.writeRun(set, a.infos[first:][:writes])
		}),
	}
}

func writeScattered(r *rig) pair {
	a := r.array()
	ours := a.ours(a.scattered, func(group *bindgroup.Group, first int) {
		for i, element := range a.scattered {
			check(group.Write(1, element, bindgroup.Buffer(a.buffers[first+i])))
		}
	})
	return pair{ours: ours, baseline: a.handWritten()}
}
