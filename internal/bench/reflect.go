package main

import (
	"time"

	"github.com/scoria-vk/scoria/internal/spirvbench"
	"github.com/scoria-vk/scoria/shaders"
)

func reflectScale(*rig) pair { return pair{reflecting(2<<20, 1), reflecting(200<<10, 10)} }

// reflecting repeats the small module, so that both sides meet the collector as often.
func reflecting(size, times int) side {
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
		expect("the number of resources", found, resources)
	}}
}
