package main

import (
	"context"

	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/vk"
)

// transform is the 64 bytes that each object has in each frame.
type transform [16]float32

// ringCase copies one frame's transforms to a ring. The baseline copies them to Go memory, at the same spacing.
type ringCase struct {
	*rig
	ring    *device.Buffer
	objects []transform
	spacing int // in transforms
}

func (r *rig) ringCase(usage vk.BufferUsageFlags, spacing int) *ringCase {
	c := &ringCase{rig: r, objects: make([]transform, r.scaled(10_000)), spacing: spacing}
	for i := range c.objects {
		c.objects[i] = transform{0: float32(i), 15: float32(i + 1)}
	}
	size := 3 * spacing * len(device.Bytes(c.objects))
	c.ring = must(r.NewBuffer(device.BufferOptions{Ring: true, Usage: usage, Size: uint64(size)}))
	return c
}

// uniformRingCase is for an offset to each object, which the device may want further apart than 64 bytes.
func (r *rig) uniformRingCase() *ringCase {
	alignment := int(r.Info().Limits.MinUniformBufferOffsetAlignment)
	return r.ringCase(vk.BufferUsageUniformBuffer, max(1, alignment/64))
}

// ours times a whole recording and its Discard. fill returns the offset of the last object.
func (c *ringCase) ours(fill func(context.Context) uint64) side {
	ctx := context.Background()
	run := timed(func() {
		fill(ctx)
		check(c.recorder.Err())
		c.recorder.Discard()
	})
	return side{len(c.objects), run, func() {
		c.objects[len(c.objects)-1][1]++ // Or what an earlier run left would pass.
		read := c.recorder.ReadBuffer(c.ring, fill(ctx), 64)
		must(c.recorder.Submit())
		got := make([]transform, 1)
		copy(device.Bytes(got), must(read.Wait(ctx)))
		expect(c.rig, "the last transform", got[0], c.objects[len(c.objects)-1])
	}}
}

func (c *ringCase) plain(fill func(to []transform)) side {
	to, last := make([]transform, c.spacing*len(c.objects)), len(c.objects)-1
	return side{len(c.objects), timed(func() { fill(to) }), func() {
		fill(to)
		expect(c.rig, "the last transform", to[c.spacing*last], c.objects[last])
	}}
}

func (c *ringCase) copyEach(to []transform) {
	objects, spacing := c.objects, c.spacing
	for i := range objects {
		to[i*spacing] = objects[i]
	}
}

func ringAllAtOnce(r *rig) pair {
	c := r.ringCase(vk.BufferUsageStorageBuffer, 1)
	return pair{
		ours: c.ours(func(ctx context.Context) uint64 {
			values, offset, err := device.Reserve[transform](ctx, c.recorder, c.ring, len(c.objects))
			check(err)
			copy(values, c.objects)
			return offset + 64*uint64(len(values)-1)
		}),
		baseline: c.plain(func(to []transform) { copy(to, c.objects) }),
	}
}

func ringReserveEach(r *rig) pair {
	c := r.uniformRingCase()
	fill := func(ctx context.Context) (last uint64) {
		for i := range c.objects {
			values, offset, err := device.Reserve[transform](ctx, c.recorder, c.ring, 1)
			check(err)
			values[0], last = c.objects[i], offset
		}
		return last
	}
	return pair{ours: c.ours(fill), baseline: c.plain(c.copyEach)}
}

func ringPutEach(r *rig) pair {
	c := r.uniformRingCase()
	fill := func(ctx context.Context) uint64 {
		var last uint32
		for i := range c.objects {
			last = device.Put(ctx, c.recorder, c.ring, c.objects[i])
		}
		return uint64(last)
	}
	return pair{ours: c.ours(fill), baseline: c.plain(c.copyEach)}
}

// ringPadded gets an offset for each object from one Reserve, at the largest alignment that Vulkan allows.
func ringPadded(r *rig) pair {
	type padded struct {
		transform transform
		_         [materialStride - 64]byte
	}
	c := r.ringCase(vk.BufferUsageUniformBuffer, materialStride/64)
	fill := func(ctx context.Context) uint64 {
		objects := c.objects
		values, offset, err := device.Reserve[padded](ctx, c.recorder, c.ring, len(objects))
		check(err)
		for i := range objects {
			values[i].transform = objects[i]
		}
		return offset + materialStride*uint64(len(values)-1)
	}
	return pair{ours: c.ours(fill), baseline: c.plain(c.copyEach)}
}
