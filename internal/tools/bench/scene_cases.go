package main

import (
	"time"

	"github.com/scoria-vk/scoria/device"
)

var (
	sortedScene   = sceneShape{pipelines: 20, materials: 1000, meshes: 2000}
	groupPerDraw  = sceneShape{pipelines: 1, materials: draws, meshes: 1}
	offsetPerDraw = sceneShape{pipelines: 1, materials: draws, meshes: 1, dynamic: true}
)

const overlayDraws = 10

// ours records the first count draws of the scene.
func (s *scene) ours(on *canvas, count int) side {
	return on.ours(count, s.sum(count), func(recorder *device.Recorder) { s.record(recorder, s.list[:count]) })
}

func (s *scene) inC(on *canvas, count int) side {
	return on.inC(count, s.sum(count), func(c cRecorder) { c.drawScene(&s.handles, s.list[:count]) })
}

func (shape sceneShape) alone(r *rig) pair {
	s := r.scene(shape)
	return pair{ours: s.ours(r.canvas(), len(s.list)), baseline: s.inC(r.canvas(), len(s.list))}
}

// asSecondPass has the scene's draws decide a barrier, which keeps them in Go memory until the pass ends.
// C is spared the empty pass before them.
func (shape sceneShape) asSecondPass(r *rig) pair {
	s, on := r.scene(shape), r.canvas()
	ours := on.ours(len(s.list), s.sum(len(s.list)), func(recorder *device.Recorder) {
		recorder.EndRendering()
		on.beginPass()
		s.record(recorder, s.list)
	})
	return pair{ours: ours, baseline: s.inC(r.canvas(), len(s.list))}
}

func (shape sceneShape) withOverlay(r *rig) pair {
	s := r.scene(shape)
	ours, theirs := r.canvas(), r.canvas()
	return pair{
		ours:     takeTurns(s.ours(ours, len(s.list)), s.ours(ours, overlayDraws)),
		baseline: takeTurns(s.inC(theirs, len(s.list)), s.inC(theirs, overlayDraws)),
	}
}

// takeTurns charges both recordings to the large one's draws. The tiny one
// cannot be left out, since it may be the one that resets the large one's pool.
func takeTurns(large, tiny side) side {
	run := func() time.Duration { return large.run() + tiny.run() }
	return side{large.units, run, func() {
		large.verify()
		tiny.verify()
	}}
}

func sceneTwoGoroutines(r *rig) pair {
	s := r.scene(sortedScene)
	count := len(s.list)
	workers := []*worker{r.newWorker(), r.newWorker()}
	ours := []side{s.ours(r.canvas(), count), s.ours(r.canvas(), count)}
	inC := []side{s.inC(r.canvas(), count), s.inC(r.canvas(), count)}
	return pair{
		ours:     together(workers, ours),
		baseline: together(workers[:1], ours[:1]),
		inC:      &pair{ours: together(workers, inC), baseline: together(workers[:1], inC[:1])},
	}
}
