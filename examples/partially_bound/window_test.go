//go:build linux && !nowindow

package main_test

import (
	"fmt"
	"image"
	"os"
	"path/filepath"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/examples/internal/exampletest"
	"github.com/scoria-vk/scoria/internal/test/testkit"
)

// eachOnDisplay runs a subtest for each device that can present to Xvfb.
func eachOnDisplay(t *testing.T, test func(t *testing.T, display exampletest.Display, start func(args ...string) *exampletest.Process)) {
	display := exampletest.StartDisplay(t)
	testkit.EachInfo(t, func(t *testing.T, info device.Info) {
		if name := testkit.ShortName(info); name != "llvmpipe" && name != "SwiftShader" {
			t.Skip("a GPU's driver needs DRI3, which Xvfb lacks")
		}
		test(t, display, func(args ...string) *exampletest.Process {
			return exampletest.Build(t, ".").With(display.Variable).Start(t, append(args, "-validate", "-device", info.Name, "-size", size)...)
		})
	})
}

// compareAnyAngle is for a window, where the angle follows the clock.
func compareAnyAngle(got *image.NRGBA, width, height int, shade shading) error {
	if got.Rect.Size() != image.Pt(width, height) {
		return fmt.Errorf("the size is %v, want %dx%d", got.Rect.Size(), width, height)
	}
	for degrees := 0.0; degrees < 360; degrees += 0.1 {
		if compare(got, degrees, shade) == nil {
			return nil
		}
	}
	return fmt.Errorf("no angle fits: %w", compare(got, 0, shade))
}

// shows waits until the window shows the triangle.
func shows(t *testing.T, demo *exampletest.Process, window exampletest.Window, width, height int, shade shading) {
	t.Helper()
	demo.Until(t, func() error {
		got := window.Screenshot(t)
		exampletest.Keep(t, "screenshot", got)
		return compareAnyAngle(got, width, height, shade)
	})
}

func TestWindowBeforeTheSwitch(t *testing.T) {
	t.Parallel()
	eachOnDisplay(t, func(t *testing.T, display exampletest.Display, start func(...string) *exampletest.Process) {
		// Until someone reads the pipe, the window stays open on its last frame.
		pipe := filepath.Join(t.TempDir(), "pipe")
		require.NoError(t, syscall.Mkfifo(pipe, 0o600))
		demo := start("-frames", "20", "-out", pipe)
		window := display.Window(t, demo, "frame")
		assert.Regexp(t, `^partially_bound: frame \d+, texture not bound$`, window.Title(t))
		shows(t, demo, window, width, height, vertexColors)

		assert.NoError(t, compareAnyAngle(exampletest.ReadPicture(t, pipe), width, height, vertexColors))
		assert.NotContains(t, demo.Wait().Succeeded(t).Stdout, "headless")
	})
}

func TestWindowAfterTheSwitch(t *testing.T) {
	t.Parallel()
	// The window starts at half the texture's size, and grows to all of it.
	texture := pattern(2*width, 2*height)
	path := exampletest.WritePicture(t, texture)
	eachOnDisplay(t, func(t *testing.T, display exampletest.Display, start func(...string) *exampletest.Process) {
		demo := start("-texture", path, "-out", "last.png")
		window := display.Window(t, demo, "texture bound")
		assert.Regexp(t, `^partially_bound: frame \d{4,}, texture bound$`, window.Title(t))
		shows(t, demo, window, width, height, textured(texture, 2))

		window.Resize(t, 2*width, 2*height)
		shows(t, demo, window, 2*width, 2*height, textured(texture, 1))

		window.Press(t, "Escape")
		result := demo.Wait().Succeeded(t)
		assert.Contains(t, result.Stdout, switched)
		saved := exampletest.ReadPicture(t, filepath.Join(result.Folder, "last.png"))
		assert.NoError(t, compareAnyAngle(saved, 2*width, 2*height, textured(texture, 1)))
	})
}

func TestInterruptClosesTheWindow(t *testing.T) {
	t.Parallel()
	eachOnDisplay(t, func(t *testing.T, display exampletest.Display, start func(...string) *exampletest.Process) {
		demo := start()
		display.Window(t, demo, "frame")
		require.NoError(t, demo.Signal(os.Interrupt))
		assert.NotContains(t, demo.Wait().Succeeded(t).Stdout, "Wrote", "no picture was asked for")
	})
}

func TestFailuresWithADisplay(t *testing.T) {
	t.Parallel()
	testMachineFailures(t, exampletest.Build(t, ".").With(exampletest.StartDisplay(t).Variable))
}
