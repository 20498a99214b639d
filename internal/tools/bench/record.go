package main

import (
	"context"
	"runtime"
	"sync"
	"time"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/vk"
)

const draws = 10_000

// adder draws points that add their value to one pixel.
type adder struct {
	*device.Recorder
	rig      *rig
	pipeline *device.Pipeline
	layouts  *bindgroup.Layouts
	pixel    *device.Texture
	spent    time.Duration
}

func (r *rig) adder(fragment string) *adder {
	layouts, modules := r.layouts(bindgroup.ShaderOptions{}, "point.vert", fragment)
	const one = vk.BlendFactorOne
	return &adder{
		Recorder: must(r.NewRecorder(device.RecorderOptions{})), rig: r, layouts: layouts,
		pixel: must(r.NewTexture(device.TextureOptions{Width: 1, Height: 1, Format: vk.FormatR32Sfloat, Usage: vk.ImageUsageColorAttachment})),
		pipeline: must(r.NewGraphicsPipeline(device.GraphicsPipelineOptions{
			Vertex: modules[0], Fragment: modules[1], Layout: layouts.PipelineLayout(), Topology: device.PointList,
			Color: []device.ColorTarget{{Format: vk.FormatR32Sfloat, Blend: device.Blend{SrcColor: one, DstColor: one}}},
		})),
	}
}

// side wraps work, which ends the pass and sets spent, in a recording.
func (a *adder) side(sum float32, work func()) side {
	record := func() {
		a.BeginRendering(device.Attachments{Color: []device.ColorAttachment{{Texture: a.pixel}}})
		a.BindPipeline(a.pipeline)
		work()
		check(a.Err())
	}
	return side{draws, func() time.Duration {
		record()
		a.Discard()
		return a.spent
	}, func() {
		record()
		must(a.Submit())
		got := []float32{0}
		copy(device.Bytes(got), must(a.pixel.Read(context.Background(), device.Region{})))
		expect(a.rig, "the sum of the draws", got[0], sum)
	}}
}

// recorded times loop up to the end of the pass, which replays what is left of the stream.
func (a *adder) recorded(sum float32, loop func(*device.Recorder)) side {
	return a.side(sum, func() {
		start := time.Now()
		loop(a.Recorder)
		a.EndRendering()
		a.spent = time.Since(start)
	})
}

// raw times loop on the bare command buffer.
func (a *adder) raw(sum float32, loop func(vk.CommandBuffer)) side {
	timed := func(commands vk.CommandBuffer) {
		start := time.Now()
		loop(commands)
		a.spent = time.Since(start)
	}
	return a.side(sum, func() {
		a.Raw(timed)
		a.EndRendering()
	})
}

func recordPushDraw(r *rig) pair {
	a := r.adder("pushed.frag")
	return pair{
		a.recorded(1.5*draws, func(recorder *device.Recorder) {
			for i := range draws {
				device.Push(recorder, struct{ R, G, B, A float32 }{R: float32(1 + i%2)})
				recorder.Draw(1, 1, 0, 0)
			}
		}),
		a.raw(1.5*draws, func(commands vk.CommandBuffer) { r.c.pushAndDraw(commands, a.pipeline.LayoutHandle()) }),
	}
}

func recordBindDraw(r *rig) pair {
	a := r.adder("bound.frag")
	var groups [2]*bindgroup.Group
	for i := range groups {
		groups[i] = must(bindgroup.New(a.layouts.Sets[0], bindgroup.Options{}))
		check(groups[i].Write(0, 0, bindgroup.Buffer(r.buffer(vk.BufferUsageUniformBuffer, device.Bytes([]float32{float32(1 + i), 0, 0, 0})))))
	}
	even, odd := groups[0].Handle(), groups[1].Handle()
	return pair{
		a.recorded(1.5*draws, func(recorder *device.Recorder) {
			for i := range draws {
				recorder.BindGroup(0, groups[i%2])
				recorder.Draw(1, 1, 0, 0)
			}
		}),
		a.raw(1.5*draws, func(commands vk.CommandBuffer) { r.c.bindAndDraw(commands, a.pipeline.LayoutHandle(), even, odd) }),
	}
}

func vkScalar(r *rig) pair {
	a := r.adder("one.frag")
	return pair{
		a.raw(draws, func(commands vk.CommandBuffer) {
			for range draws {
				commands.CmdDraw(1, 1, 0, 0)
			}
		}),
		a.raw(draws, r.c.drawEach),
	}
}

// recorderScaling returns how much two goroutines record in the time that one takes, for us and for C.
func recorderScaling(r *rig, budget time.Duration) (ours, inC float64) {
	first, second := recordPushDraw(r), recordPushDraw(r)
	// together returns the mean time of a run while the sides run at once.
	together := func(sides ...side) (mean float64) {
		var running sync.WaitGroup
		samples := make([][]float64, len(sides))
		end := time.Now().Add(budget / 4)
		for i, s := range sides {
			running.Go(func() {
				// Drivers malloc each command, and glibc's arenas belong to threads.
				runtime.LockOSThread()
				defer runtime.UnlockOSThread()
				for len(samples[i]) < 5 || time.Now().Before(end) {
					samples[i] = append(samples[i], float64(s.run()))
				}
			})
		}
		running.Wait()
		for _, own := range samples {
			mean += median(own) / float64(len(sides))
		}
		return mean
	}
	var gains [2][]float64
	for range 3 {
		gains[0] = append(gains[0], 2*together(first.ours)/together(first.ours, second.ours))
		gains[1] = append(gains[1], 2*together(first.baseline)/together(first.baseline, second.baseline))
	}
	return median(gains[0]), median(gains[1])
}
