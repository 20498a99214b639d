//go:build linux && !nowindow

package app_test

import (
	"errors"
	"fmt"
	"image"
	"image/color"
	"os"
	"path/filepath"
	"regexp"
	"syscall"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/examples/internal/app"
	"github.com/scoria-vk/scoria/examples/internal/exampletest"
	"github.com/scoria-vk/scoria/internal/test/testkit"
)

func init() {
	programs["green"] = func() {
		app.Main(app.Options{Name: "green", Require: device.DescriptorBindingPartiallyBound, Depth: true}, green)
	}
}

// green fills its window, and fails if the loop does needless work while that is minimized.
func green(a *app.App) error {
	var turns, sleeps int // since it was minimized
	var failure error
	a.WatchLoop(func(minimized, slept bool) string {
		if turns++; !minimized {
			turns, sleeps = 0, 0
		} else if slept {
			sleeps++
		}
		// A turn may also end with an event, of which minimizing brings a handful.
		if turns > sleeps+50 {
			failure = errors.New("the loop spins while minimized")
		}
		// A new title is an event too, so it is set once.
		if slept && sleeps == 2 || failure != nil {
			return "green: asleep"
		}
		return ""
	})
	return errors.Join(a.Loop(func(frame app.Frame) error {
		if turns > 0 {
			return errors.New("a frame began while minimized")
		}
		frame.BeginClear([4]float64{0, 1, 0, 1})
		frame.EndRendering()
		a.Status = fmt.Sprintf("%dx%d", frame.Width, frame.Height)
		return nil
	}), failure)
}

// eachOnDesktop gives each device a desktop of its own, since windows compete for the keyboard.
func eachOnDesktop(t *testing.T, test func(t *testing.T, desktop exampletest.Display, info device.Info)) {
	t.Parallel()
	testkit.EachInfo(t, func(t *testing.T, info device.Info) {
		if name := testkit.ShortName(info); name != "llvmpipe" && name != "SwiftShader" {
			t.Skip("a GPU's driver needs DRI3, which Xvfb lacks")
		}
		test(t, exampletest.StartDesktop(t), info)
	})
}

type greenWindow struct {
	exampletest.Window
	*exampletest.Process
}

func eachGreen(t *testing.T, test func(*testing.T, greenWindow)) {
	eachOnDesktop(t, func(t *testing.T, desktop exampletest.Display, info device.Info) {
		process := exampletest.Self(t).With("BE_AN_EXAMPLE=green", desktop.Variable).
			Start(t, "-validate", "-device", info.Name, "-size", "160x120", "-out", "last.png")
		test(t, greenWindow{desktop.Window(t, process, "green: frame"), process})
	})
}

func (w greenWindow) titled(t *testing.T, pattern string) {
	t.Helper()
	w.Until(t, func() error {
		if title := w.Title(t); !regexp.MustCompile(pattern).MatchString(title) {
			return fmt.Errorf("the title is %q, want %s", title, pattern)
		}
		return nil
	})
}

func isGreen(picture *image.NRGBA, width, height int) error {
	if corner := picture.NRGBAAt(width-1, height-1); picture.Rect.Size() != image.Pt(width, height) || corner != (color.NRGBA{0, 255, 0, 255}) {
		return fmt.Errorf("the size is %v and the corner %v, want %dx%d and green", picture.Rect.Size(), corner, width, height)
	}
	return nil
}

func (w greenWindow) shows(t *testing.T, width, height int) {
	t.Helper()
	w.titled(t, fmt.Sprintf(`frame \d+, %dx%d$`, width, height))
	w.Until(t, func() error { return isGreen(w.Screenshot(t), width, height) })
}

// ended asserts a clean exit with the layer silent, and a whole last frame.
func (w greenWindow) ended(t *testing.T, width, height int) {
	t.Helper()
	folder := w.Wait().Succeeded(t).Folder
	require.NoError(t, isGreen(exampletest.ReadPicture(t, filepath.Join(folder, "last.png")), width, height))
}

func TestRapidResizesThenTheCloseButton(t *testing.T) {
	eachGreen(t, func(t *testing.T, w greenWindow) {
		var sizes []image.Point
		for i := range 200 {
			sizes = append(sizes, image.Pt(1+i*37%250, 1+i*53%190))
		}
		w.Drag(t, sizes)
		w.Resize(t, 261, 197)
		w.shows(t, 261, 197)
		w.Quit(t)
		w.ended(t, 261, 197)
	})
}

func TestMinimizeRestoreAndInterrupt(t *testing.T) {
	eachGreen(t, func(t *testing.T, w greenWindow) {
		w.Minimize(t)
		w.titled(t, "asleep")
		w.Restore(t)
		w.shows(t, 160, 120)

		w.Minimize(t)
		w.titled(t, "asleep")
		require.NoError(t, w.Signal(os.Interrupt))
		w.ended(t, 160, 120)
	})
}

func TestTerminateWhileResizing(t *testing.T) {
	eachGreen(t, func(t *testing.T, w greenWindow) {
		w.Resize(t, 300, 200)
		require.NoError(t, w.Signal(syscall.SIGTERM))
		last := exampletest.ReadPicture(t, filepath.Join(w.Wait().Succeeded(t).Folder, "last.png"))
		require.NoError(t, isGreen(last, last.Rect.Dx(), last.Rect.Dy()))
	})
}
