package main

import (
	"os"
	"runtime/debug"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/test/testkit"
)

// Both sides of each case must be valid Vulkan and do their work, and ours must not allocate.
func TestCasesWorkAndDoNotAllocate(t *testing.T) {
	build, _ := debug.ReadBuildInfo()
	// The race detector makes sync.Pool drop items at random.
	counted := !slices.Contains(build.Settings, debug.BuildSetting{Key: "-race", Value: "true"})
	defer debug.SetGCPercent(debug.SetGCPercent(100))
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			testkit.Each(t, device.Options{Require: bindgroup.TableFeatures}, func(t *testing.T, gpu *testkit.GPU) {
				r := newRig(gpu.Device)
				defer r.close()
				p := c.prepare(r)
				assert.NotPanics(t, p.ours.verify)
				assert.NotPanics(t, p.baseline.verify)
				if counted && c.name != "reflect-scale" {
					p.ours.run()
					assert.Zero(t, allocations(p.ours))
				}
			})
		})
	}
}

// A Go package cannot embed another's files.
func TestTheFrameUsesTheDemosShaders(t *testing.T) {
	for _, stage := range []string{"vert", "frag"} {
		assert.Equal(t, testkit.Must(os.ReadFile("../../../examples/partially_bound/triangle."+stage+".spv"))(t), testkit.Must(compiled.ReadFile("demo."+stage+".spv"))(t))
	}
}
