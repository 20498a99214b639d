package main

import (
	"os"
	"runtime/debug"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/vk"
)

// All sides of each case must be valid Vulkan and do their work, and ours must keep to its allocations.
func TestCasesWorkWithinTheirAllocations(t *testing.T) {
	testkit.NeedNoChecks(t, "the layouts that the C sides write to and bind")
	build, _ := debug.ReadBuildInfo()
	// The race detector makes sync.Pool drop items at random.
	counted := !slices.Contains(build.Settings, debug.BuildSetting{Key: "-race", Value: "true"})
	defer debug.SetGCPercent(debug.SetGCPercent(100))
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			testkit.EachInfo(t, func(t *testing.T, info device.Info) {
				r := newRig(func(options device.Options) *device.Device {
					options.Require = bindgroup.TableFeatures
					return testkit.Open(t, info, options).Device
				})
				defer r.close()
				r.shrink = 8 // A large recording must still name hundreds of objects.
				p := r.prepare(c)
				if p.lacks != "" {
					t.Skip("the device has no", p.lacks)
				}
				for _, s := range p.sides() {
					require.NotPanics(t, s.verify)
				}
				// Where nothing executes, the faults that are read back are old memory, and each one found is allocated.
				readsOldMemory := c.name == "table-churn" && !testkit.Executes(t)
				if counted && c.allocs != anyAllocs && !readsOldMemory {
					p.ours.run()
					// The first runs may grow a pool, as when two goroutines first overlap. What the work itself allocates shows in all.
					least := allocations(p.ours, 3)
					for try := 0; try < 3 && least > c.allocs; try++ {
						least = min(least, allocations(p.ours, 3))
					}
					assert.LessOrEqual(t, least, c.allocs, "allocations for a unit of work")
				}
			})
		})
	}
}

func TestVerdicts(t *testing.T) {
	swiftShader := device.Info{Name: "SwiftShader Device (Subzero)", Type: vk.PhysicalDeviceTypeCPU}
	lavapipe := device.Info{Name: "llvmpipe", Type: vk.PhysicalDeviceTypeCPU}
	gpu := device.Info{Type: vk.PhysicalDeviceTypeDiscreteGPU}
	byKind := goals{software: 1, swiftShader: 2, hardware: 3}
	assert.Equal(t, byKind, goals{byKind.on(lavapipe), byKind.on(swiftShader), byKind.on(gpu)})

	assert.True(t, result{Ratio: 2, goal: exceptSwiftShader(1.4).on(lavapipe)}.missed())
	assert.False(t, result{Ratio: 2, goal: exceptSwiftShader(1.4).on(swiftShader)}.missed())
	assert.True(t, result{Ratio: 1.7, CRatio: 2, goal: 1.8}.missed(), "a speed-up's goal is a floor")
	assert.False(t, result{Ratio: 1.9, CRatio: 2, goal: 1.8}.missed())
}

// A Go package cannot embed another's files.
func TestTheFrameUsesTheDemosShaders(t *testing.T) {
	for _, stage := range []string{"vert", "frag"} {
		demos := testkit.Must(os.ReadFile("../../../examples/partially_bound/triangle." + stage))(t)
		assert.Equal(t, string(demos), string(testkit.Must(os.ReadFile("demo."+stage))(t)))
	}
}
