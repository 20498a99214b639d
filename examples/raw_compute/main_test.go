package main_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/examples/internal/exampletest"
	"github.com/scoria-vk/scoria/internal/test/testkit"
)

func TestMain(m *testing.M) { exampletest.Main(m) }

const sums = `slot 0: empty
slot 1: sum of [1 2 3 4] = 10
slot 2: empty
slot 3: empty
slot 4: sum of [10 20 30] = 60
slot 5: empty
slot 6: empty
slot 7: sum of [500 55] = 555
`

func TestSums(t *testing.T) {
	program := exampletest.Build(t, ".")
	testkit.EachInfo(t, func(t *testing.T, info device.Info) {
		result := program.Run(t, "-validate", "-device", strings.ToUpper(info.Name))
		if !testkit.Executes(t) {
			// It checks its own sums, which is the last thing that it does.
			assert.Regexp(t, `^(raw_compute: slot \d.*\n)?$`, result.Stderr)
			return
		}
		assert.Equal(t, "Device: "+info.Name+"\n"+sums, result.Succeeded(t).Stdout)
	})
	testkit.NeedExecution(t, "the sums")
	assert.Contains(t, program.Run(t).Succeeded(t).Stdout, sums)
}

func TestUsesOnlyVk(t *testing.T) {
	const module = "github.com/scoria-vk/scoria/"
	dependencies := exampletest.Dependencies(t, ".")
	assert.Contains(t, dependencies, module+"vk")
	for _, name := range []string{"device", "bindgroup", "shaders"} {
		assert.NotContains(t, dependencies, module+name)
	}
}

func TestFailures(t *testing.T) {
	program := exampletest.Build(t, ".")
	program.Run(t, "-device", "abacus").Refused(t, "abacus", "deviceinfo")
	program.Run(t, "-frames", "1").Refused(t, "-frames", "-help")
	program.With(exampletest.NoLayer(t)).Run(t, "-validate").Refused(t, "validation layer", "install")
	program.With(exampletest.NoDriver(t)).Run(t).Refused(t, "driver", "install")
	program.With(exampletest.NoLoader(t)).Run(t).Refused(t, "loader", "install")
	program.With(exampletest.Unsuitable(t)).Run(t).Refused(t, "no device", "partially bound")
}
