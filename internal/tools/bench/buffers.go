package main

import (
	"context"
	"math/rand/v2"
	"time"

	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/vk"
)

// bufferChurnScale gives each side a device, or both would meet one allocator with all the buffers in it.
// The small side repeats, so that both meet the collector as often.
func bufferChurnScale(r *rig) pair {
	many := newBufferSet(r.Device, r.scaled(100_000))
	few := newBufferSet(r.newDevice(device.Options{}), r.scaled(10_000))
	return pair{ours: many.side(r, 1), baseline: few.side(r, 10)}
}

// bufferSet is live buffers of 16 to 1,024 bytes.
type bufferSet struct {
	dev     *device.Device
	random  *rand.Rand
	buffers []*device.Buffer
}

func newBufferSet(dev *device.Device, live int) *bufferSet {
	s := &bufferSet{dev: dev, random: rand.New(rand.NewPCG(1, 1)), buffers: make([]*device.Buffer, live)}
	s.fill(s.buffers)
	return s
}

// fill waits for the new buffers to be zeroed, since Close cannot free one before that.
func (s *bufferSet) fill(buffers []*device.Buffer) {
	for i := range buffers {
		size := 16 * (1 + s.random.Uint64N(64))
		buffers[i] = must(s.dev.NewBuffer(device.BufferOptions{Size: size, Usage: vk.BufferUsageStorageBuffer}))
	}
	check(s.dev.Wait(context.Background()))
}

// churn replaces a random half of the buffers, which it leaves at the front.
func (s *bufferSet) churn() time.Duration {
	s.random.Shuffle(len(s.buffers), func(i, j int) { s.buffers[i], s.buffers[j] = s.buffers[j], s.buffers[i] })
	half := s.buffers[:len(s.buffers)/2]
	start := time.Now()
	for _, buffer := range half {
		check(buffer.Close())
	}
	s.fill(half)
	return time.Since(start)
}

func (s *bufferSet) side(r *rig, times int) side {
	run := func() (spent time.Duration) {
		for range times {
			spent += s.churn()
		}
		return spent
	}
	return side{times * (len(s.buffers) / 2), run, func() { s.verify(r) }}
}

// verify marks some buffers before a churn. Those that stay must keep the mark, and new ones must be zeros.
func (s *bufferSet) verify(r *rig) {
	ctx := context.Background()
	const mark, sample = 0xC0FFEE, 32
	marked := map[*device.Buffer]uint32{}
	for _, buffer := range s.buffers[:min(len(s.buffers), 1000)] {
		check(buffer.Write(0, device.Bytes([]uint32{mark})))
		marked[buffer] = mark
	}
	check(s.dev.Wait(ctx))
	before := s.dev.Stats().Objects
	s.churn()
	leaked := s.dev.Stats().Objects - before
	expect(r, "the freeing of the closed buffers", leaked < len(s.buffers)/4, true)

	checked := map[uint32]int{}
	word := []uint32{0}
	for _, buffer := range s.buffers {
		want := marked[buffer]
		if checked[want] < sample {
			checked[want]++
			check(buffer.Read(ctx, 0, device.Bytes(word)))
			expect(r, "the first word of a buffer", word[0], want)
		}
	}
}
