//go:build linux && !nowindow

package app_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/scoria-vk/scoria/device"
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

func TestLosingTheDisplayEndsAWait(t *testing.T) {
	t.Parallel()
	for name, library := range exampletest.BareDrivers {
		t.Run(name, func(t *testing.T) {
			display := exampletest.StartDisplay(t)
			w := startOwnLoader(t, display, library)
			display.Stop()
			assert.Contains(t, w.Wait().Succeeded(t).Stdout, "lost: true, size: 0x0, no other opens: true")
		})
	}
}

func TestLosingTheDisplayFailsTheRun(t *testing.T) {
	eachOnDesktop(t, func(t *testing.T, desktop exampletest.Display, info device.Info) {
		process := exampletest.Self(t).With("BE_AN_EXAMPLE=green", desktop.Variable).
			Start(t, "-validate", "-device", info.Name, "-size", "160x120")
		desktop.Window(t, process, "green: frame")
		desktop.Stop()
		process.Wait().Refused(t, "green: window: no display", "was lost")
	})
}
