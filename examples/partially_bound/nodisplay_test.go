//go:build linux && !nowindow

package main_test

import (
	"path/filepath"
	"testing"

	"github.com/scoria-vk/scoria/examples/internal/exampletest"
)

func TestNoDisplay(t *testing.T) {
	t.Parallel()
	demo := exampletest.Build(t, ".")
	t.Run("unset", func(t *testing.T) {
		texture := pattern(width, height)
		result := demo.Run(t, "-size", size, "-texture", exampletest.WritePicture(t, texture))
		fellBack(t, result, "DISPLAY is not set", 1099, textured(texture, 1))
	})
	t.Run("dead", func(t *testing.T) {
		// A display number could be taken by another test's server at any moment.
		result := demo.With("DISPLAY="+filepath.Join(t.TempDir(), "gone")).Run(t, "-size", size, "-frames", "31")
		fellBack(t, result, "cannot connect", 30, vertexColors)
	})
}
