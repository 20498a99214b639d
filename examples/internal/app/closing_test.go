//go:build linux && !nowindow

package app_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/device/window"
	"github.com/scoria-vk/scoria/examples/internal/exampletest"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/internal/tools/drivers"
	"github.com/scoria-vk/scoria/vk"
)

// GLFW needs the main thread, and Xlib exits on an error, so these run in a child process.
func init() {
	programs["closing"] = func() {
		drivers.Use()
		// Xlib reports errors only when someone reads its events.
		other := testkit.Must(window.Open(window.Options{Title: "other", Width: 8, Height: 8}))(child{})
		info := device.Info{Name: os.Args[1], Features: device.DescriptorBindingPartiallyBound}
		refuseSurface(child{}, other)
		for _, order := range []string{"twd", "tdw", "wtd", "wdt", "dtw", "dwt"} {
			fmt.Println(order)
			closeMidFrame(child{}, info, other, order)
		}
		require.Error(child{}, exec.Command("xdotool", "search", "--name", "^doomed$").Run(), "a closed window was never destroyed")
		os.Exit(0)
	}
}

type child struct{}

func (child) Errorf(format string, args ...any) { fmt.Fprintf(os.Stderr, format+"\n", args...) }
func (child) FailNow()                          { os.Exit(1) }

func refuseSurface(t child, w *window.Window) {
	bare := testkit.Must(testkit.Must(vk.Load())(t).CreateInstance(&vk.InstanceCreateInfo{}))(t)
	defer bare.DestroyInstance()
	_, err := w.CreateSurface(bare)
	require.ErrorIs(t, err, vk.ErrorExtensionNotPresent)
	require.True(t, w.Poll(), "the window outlives the failure")
}

// closeMidFrame closes a target, a window and a device, by their initials, each with a frame open if one can be.
func closeMidFrame(t child, info device.Info, other *window.Window, order string) {
	w := testkit.Must(window.Open(window.Options{Title: "doomed", Width: 64, Height: 48}))(t)
	gpu := testkit.Must(testkit.TryOpen(info, device.Options{Window: w}))(t)
	target := testkit.Must(gpu.NewTarget(device.TargetOptions{Window: w, Depth: true}))(t)
	begin := func() (*device.Frame, error) {
		frame, err := target.Begin(context.Background())
		if err == nil {
			frame.BeginClear([4]float64{0, 1, 0, 1})
			frame.EndRendering()
		}
		return frame, err
	}
	for range 3 {
		testkit.Must(testkit.Must(begin())(t).Submit())(t)
	}
	frame := testkit.Must(begin())(t)
	for i, initial := range order {
		require.NoError(t, map[rune]io.Closer{'t': target, 'w': w, 'd': gpu}[initial].Close())
		other.Poll()
		if _, err := frame.Submit(); order[:i+1] == "w" {
			require.NoError(t, err)
		} else {
			require.Error(t, err)
		}
		_, err := begin()
		require.True(t, errors.Is(err, device.ErrClosed) || errors.Is(err, device.ErrMinimized), "Begin gave %v", err)
		other.Poll()
	}
	require.Empty(t, gpu.Log.Take())
}

func TestClosingMidFrameInAnyOrder(t *testing.T) {
	eachOnDesktop(t, func(t *testing.T, desktop exampletest.Display, info device.Info) {
		result := exampletest.Self(t).With("BE_AN_EXAMPLE=closing", desktop.Variable).Run(t, info.Name)
		require.Contains(t, result.Succeeded(t).Stdout, "dwt")
	})
}
