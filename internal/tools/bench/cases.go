package main

import (
	"math"
	"strings"

	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/vk"
)

type benchCase struct {
	name    string
	goals   goals
	allocs  float64 // the most that one unit of our work may make
	prepare func(*rig) pair
}

const anyAllocs = math.MaxFloat64

var cases = []benchCase{
	{"record-push-draw", everywhere(1.25), 0, recordPushDraw},
	{"record-bind-draw", everywhere(1.3), 0, recordBindDraw},
	{"scene", exceptSwiftShader(1.4), 0, sortedScene.alone},
	{"group-per-draw", exceptSwiftShader(1.5), 0, groupPerDraw.alone},
	{"offset-per-draw", exceptSwiftShader(1.3), 0, offsetPerDraw.alone},
	{"scene-with-overlay", exceptSwiftShader(1.4), 0, sortedScene.withOverlay},
	{"group-per-draw-with-overlay", exceptSwiftShader(1.5), 0, groupPerDraw.withOverlay},
	{"scene-second-pass", exceptSwiftShader(1.4), 0, sortedScene.asSecondPass},
	{"scene-two-goroutines", everywhere(1.8), 0, sceneTwoGoroutines},
	{"push-descriptor-draw", everywhere(noGoal), 0, pushDescriptorDraw},
	{"ring-all-at-once", everywhere(2), 0, ringAllAtOnce},
	{"ring-padded", everywhere(2), 0, ringPadded},
	{"ring-reserve-each", everywhere(2), 0, ringReserveEach},
	{"ring-put-each", everywhere(2), 0, ringPutEach},
	{"vk-scalar", everywhere(1.15), 0, vkScalar},
	{"vk-write-one", everywhere(1.5), 0, vkWriteOne},
	{"write-run", goals{software: 2, swiftShader: 3, hardware: 2}, 0, writeRun},
	{"write-scattered", everywhere(1), 0, writeScattered},
	{"write-textures-in-flight", everywhere(2.5), 0, writeTexturesInFlight},
	{"group-churn", everywhere(2), 2, groupChurn},
	{"table-churn", everywhere(2), 0, tableChurn},
	{"table-scale", everywhere(1.3), 0, tableScale},
	{"buffer-churn-scale", everywhere(1.5), anyAllocs, bufferChurnScale},
	{"reflect-scale", everywhere(1.3), anyAllocs, reflectScale},
	{"checked-sampling", everywhere(1.25), anyAllocs, checkedSampling},
	{"layer-sampling", everywhere(noGoal), anyAllocs, layerSampling},
	{"rewrite-scale", everywhere(1.3), anyAllocs, rewriteScale},
	{"demo-frame", goals{software: 1.1, swiftShader: 1.1, hardware: 1.15}, 0, demoFrame},
}

// goals are the ratios that a case should keep to, by kind of driver.
type goals struct{ software, swiftShader, hardware float64 }

// noGoal means that a ratio is only reported.
const noGoal = 0

func everywhere(ratio float64) goals { return goals{ratio, ratio, ratio} }

func exceptSwiftShader(ratio float64) goals { return goals{ratio, noGoal, ratio} }

func (g goals) on(info device.Info) float64 {
	switch {
	case info.Type != vk.PhysicalDeviceTypeCPU:
		return g.hardware
	case strings.Contains(info.Name, "SwiftShader"):
		return g.swiftShader
	}
	return g.software
}
