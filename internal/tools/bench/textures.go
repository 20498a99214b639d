package main

import (
	"context"
	"time"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/vk"
)

// textureArray is 1,024 textures, each holding its own number, and a frame that can be held in flight.
type textureArray struct {
	*rig
	reader    reader
	textures  []*device.Texture
	views     []vk.ImageView
	scattered []uint32
	inUse     uint32 // the element that the frame reads, which is none of scattered
	frame     *probe
	gate      *device.Semaphore
	frames    uint64
}

func (r *rig) textureArray() *textureArray {
	elements := shuffledElements()
	a := &textureArray{
		rig:       r,
		reader:    r.arrayReader("textures.comp"),
		scattered: elements[:writes],
		inUse:     elements[writes],
		gate:      must(r.NewSemaphore(device.SemaphoreOptions{})),
	}
	a.frame = a.reader.probe(a.inUse)
	for i := range uint32(arrayLength) {
		texture := must(r.NewTexture(device.TextureOptions{
			Width: 1, Height: 1, Format: vk.FormatR32Uint, Data: device.Bytes([]uint32{i}),
		}))
		a.textures = append(a.textures, texture)
		a.views = append(a.views, texture.ViewHandle())
	}
	return a
}

func (a *textureArray) newGroup() *bindgroup.Group {
	group := a.reader.newGroup()
	check(group.Write(1, a.inUse, bindgroup.Texture(a.textures[a.inUse])))
	return group
}

// during times write while a frame that uses the group is pending. It then
// times the frame's retirement apart, having waited for the driver off the clock.
func (a *textureArray) during(group *bindgroup.Group, write func()) (writing, retiring time.Duration) {
	a.frames++
	a.frame.record(group)
	a.recorder.WaitFor(a.gate, a.frames)
	submission := must(a.recorder.Submit())
	a.handOver() // The next recording begins before the clock does.

	start := time.Now()
	write()
	writing = time.Since(start)

	check(a.recorder.Err())
	check(a.gate.Signal(a.frames))
	check(a.queue.QueueWaitIdle())

	start = time.Now()
	a.recorder.Discard()
	check(submission.Wait(context.Background()))
	return writing, time.Since(start)
}

func (a *textureArray) side(group *bindgroup.Group, write func(first int) time.Duration) side {
	first := 0
	run := func() time.Duration {
		first = nextFirst(first)
		return write(first)
	}
	return side{writes, run, func() {
		run()
		expect(a.rig, "what the frame read", a.frame.words()[0], a.inUse)
		a.reader.expectRun(group, a.scattered, first)
	}}
}

func writeTexturesInFlight(r *rig) pair {
	a := r.textureArray()
	group := a.newGroup()
	ours := a.side(group, func(first int) time.Duration {
		writing, retiring := a.during(group, func() {
			for i, element := range a.scattered {
				check(group.WriteUnused(1, element, bindgroup.Texture(a.textures[first+i])))
			}
			r.recorder.BindGroup(0, group)
			r.handOver()
		})
		return writing + retiring
	})
	theirs := a.newGroup()
	set := theirs.Handle()
	inC := a.side(theirs, func(first int) time.Duration {
		// C has no references to release.
		writing, _ := a.during(theirs, func() { r.c.writeTextures(set, a.scattered, a.views[first:]) })
		return writing
	})
	return pair{ours: ours, baseline: inC}
}
