package main

import (
	"embed"
	"runtime"
	"slices"
	"testing"
	"time"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/shaders"
	"github.com/scoria-vk/scoria/vk"
)

var cases = []struct {
	name    string
	target  float64
	prepare func(*rig) pair
}{
	{"record-push-draw", 1.25, recordPushDraw},
	{"record-bind-draw", 1.3, recordBindDraw},
	{"vk-scalar", 1.15, vkScalar},
	{"vk-write-one", 1.5, vkWriteOne},
	{"write-run", 2, writeRun},
	{"write-scattered", 1, writeScattered},
	{"table-churn", 2, tableChurn},
	{"table-scale", 1.3, tableScale},
	{"reflect-scale", 1.3, reflectScale},
	{"demo-frame", 1.1, demoFrame},
}

// side is one way to do a case's work.
type side struct {
	units  int                  // that one run does
	run    func() time.Duration // returns the part of its time that counts
	verify func()               // does the work once more, and checks its effect
}

type pair struct{ ours, baseline side }

type result struct {
	Name       string  `json:"name"`
	Driver     string  `json:"driver"`
	NS         float64 `json:"ns"`
	BaselineNS float64 `json:"baseline_ns"`
	Ratio      float64 `json:"ratio"`
	Allocs     float64 `json:"allocs"`
	target     float64
}

// measure runs the two sides turn about, so that both meet the same machine. Figures are for one unit of work.
func measure(p pair, budget time.Duration) result {
	sides, samples := [2]side{p.ours, p.baseline}, [2][]float64{}
	for range 3 {
		p.ours.run()
		p.baseline.run()
	}
	runtime.GC()
	for start := time.Now(); len(samples[0]) < 9 || time.Since(start) < budget; {
		for i, s := range sides {
			s.run() // Each side is timed with its own data in the caches.
			samples[i] = append(samples[i], float64(s.run())/float64(s.units))
		}
	}
	r := result{NS: median(samples[0]), BaselineNS: median(samples[1]), Allocs: allocations(p.ours)}
	r.Ratio = r.NS / r.BaselineNS
	p.ours.verify()
	p.baseline.verify()
	return r
}

func allocations(s side) float64 {
	return testing.AllocsPerRun(5, func() { s.run() }) / float64(s.units)
}

func median(samples []float64) float64 {
	slices.Sort(samples)
	return samples[len(samples)/2]
}

//go:embed *.spv
var compiled embed.FS

// rig is a device and what most cases need of it.
type rig struct {
	*device.Device
	c        baseline
	recorder *device.Recorder
	cleanups []func()
}

func newRig(dev *device.Device) *rig {
	return &rig{Device: dev, c: newBaseline(dev.Handle()), recorder: must(dev.NewRecorder(device.RecorderOptions{}))}
}

func (r *rig) close() {
	for _, cleanup := range r.cleanups {
		cleanup()
	}
	r.c.close()
}

func (r *rig) layouts(options bindgroup.ShaderOptions, names ...string) (*bindgroup.Layouts, []*shaders.Module) {
	for _, name := range names {
		options.Shaders = append(options.Shaders, shaders.MustLoad(must(compiled.ReadFile(name+".spv"))))
	}
	return must(bindgroup.FromShaders(r.Device, options)), options.Shaders
}

func (r *rig) buffer(usage vk.BufferUsageFlags, data []byte) *device.Buffer {
	return must(r.NewBuffer(device.BufferOptions{Usage: usage, Data: data}))
}
