package main_test

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/examples/internal/exampletest"
	"github.com/scoria-vk/scoria/internal/test/testkit"
)

func TestEarlyIsMagentaAndNamesTheMistake(t *testing.T) {
	t.Parallel()
	testkit.EachInfo(t, func(t *testing.T, info device.Info) {
		testkit.NeedExecution(t, "a fault")
		result := exampletest.Build(t, ".").Run(t, "-early", "-headless", "-validate", "-device", info.Name,
			"-size", size, "-frames", "20", "-out", "last.png")
		assert.Equal(t, 1, result.Status)
		assert.Contains(t, result.Stderr, "at triangle.frag:18, the fragment shader used element 0 of set 0, binding 0 (picture)")
		assert.Equal(t, 2, strings.Count(result.Stderr, "\n"), "one line for all the frames, and one at the end: %s", result.Stderr)
		magenta := func(int, int, [3]float64) [3]float64 { return [3]float64{255, 0, 255} }
		assert.NoError(t, compare(exampletest.ReadPicture(t, filepath.Join(result.Folder, "last.png")), degreesAt(19), magenta))
	})
}

func TestCheckChangesNoByteOfACorrectProgram(t *testing.T) {
	t.Parallel()
	testkit.EachInfo(t, func(t *testing.T, info device.Info) {
		demo, args := exampletest.Build(t, "."), []string{"-device", info.Name, "-size", size, "-frames", "1003"}
		plain, _ := demo.Render(t, args...)
		checked, _ := demo.Render(t, append(args, "-check")...)
		assert.Equal(testkit.Results(t), plain.Pix, checked.Pix)
	})
}
