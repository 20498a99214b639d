package main

import (
	"time"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/vk"
)

const draws = 10_000

// drawLoop times draws alone, in a pass that has begun and has its pipeline bound.
type drawLoop struct {
	*canvas
	pipeline *device.Pipeline
	layouts  *bindgroup.Layouts
	spent    time.Duration
}

func (r *rig) drawLoop(fragment string) *drawLoop {
	pipeline, layouts := r.pointPipeline(fragment, bindgroup.ShaderOptions{})
	return &drawLoop{canvas: r.canvas(), pipeline: pipeline, layouts: layouts}
}

// side wraps work, which ends the pass and sets spent, in a recording.
func (l *drawLoop) side(sum float32, work func()) side {
	record := func() {
		l.beginPass()
		l.recorder.BindPipeline(l.pipeline)
		work()
		check(l.recorder.Err())
	}
	run := func() time.Duration {
		record()
		l.recorder.Discard()
		return l.spent
	}
	return side{draws, run, func() {
		record()
		must(l.recorder.Submit())
		l.expectSum(sum)
	}}
}

// recorded times loop up to the end of the pass, which replays what is left of the stream.
func (l *drawLoop) recorded(sum float32, loop func(*device.Recorder)) side {
	return l.side(sum, func() {
		start := time.Now()
		loop(l.recorder)
		l.recorder.EndRendering()
		l.spent = time.Since(start)
	})
}

// raw times loop on the bare command buffer.
func (l *drawLoop) raw(sum float32, loop func(vk.CommandBuffer)) side {
	timedLoop := func(commands vk.CommandBuffer) {
		start := time.Now()
		loop(commands)
		l.spent = time.Since(start)
	}
	return l.side(sum, func() {
		l.recorder.Raw(timedLoop)
		l.recorder.EndRendering()
	})
}

func recordPushDraw(r *rig) pair {
	l := r.drawLoop("pushed.frag")
	layout := l.pipeline.LayoutHandle()
	return pair{
		ours: l.recorded(1.5*draws, func(recorder *device.Recorder) {
			for i := range draws {
				device.Push(recorder, struct{ R, G, B, A float32 }{R: float32(1 + i%2)})
				recorder.Draw(1, 1, 0, 0)
			}
		}),
		baseline: l.raw(1.5*draws, func(commands vk.CommandBuffer) { r.c.pushAndDraw(commands, layout) }),
	}
}

func recordBindDraw(r *rig) pair {
	l := r.drawLoop("bound.frag")
	layout, setLayout := l.pipeline.LayoutHandle(), l.layouts.Sets[0]
	resources, _ := r.evenAndOdd()
	groups := [2]*bindgroup.Group{groupOf(setLayout, resources[0]), groupOf(setLayout, resources[1])}
	even := groupOf(setLayout, resources[0]).Handle()
	odd := groupOf(setLayout, resources[1]).Handle()
	return pair{
		ours: l.recorded(1.5*draws, func(recorder *device.Recorder) {
			for i := range draws {
				recorder.BindGroup(0, groups[i%2])
				recorder.Draw(1, 1, 0, 0)
			}
		}),
		baseline: l.raw(1.5*draws, func(commands vk.CommandBuffer) { r.c.bindAndDraw(commands, layout, even, odd) }),
	}
}

func vkScalar(r *rig) pair {
	l := r.drawLoop("one.frag")
	return pair{
		ours: l.raw(draws, func(commands vk.CommandBuffer) {
			for range draws {
				commands.CmdDraw(1, 1, 0, 0)
			}
		}),
		baseline: l.raw(draws, r.c.drawEach),
	}
}
