//go:build linux && !nowindow

package app_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/scoria-vk/scoria/examples/internal/exampletest"
)

// startOwnLoader returns once a bare driver has filled a window.
func startOwnLoader(t *testing.T, display exampletest.Display, library string, env ...string) greenWindow {
	t.Helper()
	process := exampletest.Build(t, "./testdata/ownloader").With(display.Variable).With(env...).
		Start(t, exampletest.Cached(t, library))
	w := greenWindow{display.Window(t, process, "asleep"), process}
	w.Until(t, func() error { return isGreen(w.Screenshot(t), 128, 96) })
	return w
}

func TestWindowOnABareDriver(t *testing.T) {
	t.Parallel()
	machines := map[string][]string{"beside a loader": nil, "with no loader": {exampletest.NoLoader(t)}}
	for name, library := range exampletest.BareDrivers {
		for machine, env := range machines {
			t.Run(name+" "+machine, func(t *testing.T) {
				w := startOwnLoader(t, exampletest.StartDisplay(t), library, env...)
				w.Press(t, "Escape")
				assert.Regexp(t, "^"+name+".*\nclosed by the user\n$", w.Wait().Succeeded(t).Stdout)
			})
		}
	}
}

func TestLosingTheXServerIsAFailure(t *testing.T) {
	t.Parallel()
	for name, library := range exampletest.BareDrivers {
		t.Run(name, func(t *testing.T) {
			display := exampletest.StartDisplay(t)
			w := startOwnLoader(t, display, library)
			display.Stop()
			result := w.Wait()
			assert.Equal(t, 1, result.Status)
			assert.Regexp(t, "X connection to .* broken|fatal IO error", result.Stderr)
			assert.NotContains(t, result.Stdout, "closed by the user")
		})
	}
}
