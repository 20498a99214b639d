package main_test

import (
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/examples/internal/exampletest"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/vk"
)

func TestBadArguments(t *testing.T) {
	t.Parallel()
	text := filepath.Join(t.TempDir(), "text.png")
	require.NoError(t, os.WriteFile(text, []byte("not a picture"), 0o666))
	for name, c := range map[string]struct{ args, parts []string }{
		"size with no height":    {[]string{"-size", "800"}, []string{"-size", `"800"`, "such as 800x600"}},
		"size of zero":           {[]string{"-size", "0x600"}, []string{"-size", "such as 800x600"}},
		"negative size":          {[]string{"-size", "8x-6"}, []string{"-size", "such as 800x600"}},
		"no frames":              {[]string{"-frames", "0"}, []string{"-frames", "1 or more"}},
		"unknown feature":        {[]string{"-disable", "wings"}, []string{`"wings"`, "deviceinfo lists them"}},
		"unknown version":        {[]string{"-vulkan", "1.0"}, []string{"-vulkan", "give 1.1"}},
		"unknown flag":           {[]string{"-fast"}, []string{"-fast", "-help"}},
		"stray argument":         {[]string{"cat.png"}, []string{`"cat.png"`, "-help"}},
		"missing texture":        {[]string{"-texture", "absent.png"}, []string{"-texture", "cannot read absent.png", "check the path"}},
		"texture that is text":   {[]string{"-texture", text}, []string{"-texture", "unknown format", "PNG or JPEG"}},
		"out in no folder":       {[]string{"-out", "absent/f.png"}, []string{"-out", "cannot write absent/f.png", "a folder that exists"}},
		"out that is the folder": {[]string{"-out", "."}, []string{"-out", "directory", "name a file"}},
	} {
		t.Run(name, func(t *testing.T) {
			result := exampletest.Build(t, ".").Run(t, c.args...)
			result.Refused(t, c.parts...)
			assert.Empty(t, result.Stdout, "it should stop before it looks for a display or a device")
		})
	}
}

func TestFailuresHeadless(t *testing.T) {
	t.Parallel()
	testMachineFailures(t, exampletest.Build(t, "."), "-headless")
}

// testMachineFailures has the failures that take another path when there is a window.
func testMachineFailures(t *testing.T, demo exampletest.Program, mode ...string) {
	run := func(t *testing.T, demo exampletest.Program, args ...string) exampletest.Result {
		result := demo.Run(t, append(append([]string{"-frames", "1"}, mode...), args...)...)
		assert.NotContains(t, result.Stdout, "no display")
		return result
	}
	t.Run("no loader", func(t *testing.T) {
		run(t, demo.With(exampletest.NoLoader(t))).Refused(t, "loader", "install the package libvulkan1")
	})
	// These two also show that no cached driver is added to the user's choice.
	t.Run("no driver", func(t *testing.T) {
		run(t, demo.With(exampletest.NoDriver(t))).Refused(t, "driver", "install your GPU's Vulkan driver", "VK_DRIVER_FILES")
	})
	t.Run("no device with the feature", func(t *testing.T) {
		run(t, demo.With(exampletest.Unsuitable(t))).Refused(t, "llvmpipe", "lacks descriptorBindingPartiallyBound", "update the driver")
	})
	t.Run("no such device", func(t *testing.T) {
		run(t, demo, "-device", "abacus").Refused(t, `"abacus"`, "choose among", testkit.Devices(t)[0].Name)
	})
	t.Run("no layer", func(t *testing.T) {
		run(t, demo.With(exampletest.NoLayer(t)), "-validate").Refused(t, "validation layer", "not installed", "vulkan-validationlayers")
	})
	t.Run("size beyond the device", func(t *testing.T) {
		software := func(info device.Info) bool { return info.Type == vk.PhysicalDeviceTypeCPU }
		if len(mode) == 0 && !slices.ContainsFunc(testkit.Devices(t), software) {
			t.Skip("a GPU's driver needs DRI3, which Xvfb lacks")
		}
		run(t, demo, "-size", "65535x8").Refused(t, "-size 65535x8", "allows")
	})
}
