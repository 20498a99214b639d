package main

import (
	"time"

	"github.com/scoria-vk/scoria/internal/tools/spirvbench"
	"github.com/scoria-vk/scoria/shaders"
)

func reflectScale(r *rig) pair {
	return pair{ours: r.reflecting(2<<20, 1), baseline: r.reflecting(200<<10, 10)}
}

// reflecting repeats the small module, so that both sides meet the collector as often.
func (r *rig) reflecting(size, times int) side {
	code, resources := spirvbench.Module(size)
	var found int
	run := func() time.Duration {
		start := time.Now()
		for range times {
			module := must(shaders.Load(code))
			found = len(module.Resources())
			module.EntryPoints()[0].Resources()
		}
		return time.Since(start)
	}
	return side{times * len(code), run, func() {
		run()
		expect(r, "the number of resources", found, resources)
	}}
}
