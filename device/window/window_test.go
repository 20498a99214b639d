//go:build linux && !nowindow

package window_test

import (
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/device/window"
)

// The examples' tests cover a window that opens, under Xvfb.

var _ device.Window = (*window.Window)(nil)

func TestNoDisplay(t *testing.T) {
	t.Setenv("WAYLAND_DISPLAY", "")
	for display, cause := range map[string]string{"": "DISPLAY is not set", filepath.Join(t.TempDir(), "gone"): "cannot connect"} {
		t.Setenv("DISPLAY", display)
		w, err := window.Open(window.Options{})
		assert.ErrorIs(t, err, window.ErrNoDisplay)
		assert.ErrorContains(t, err, cause)
		assert.NoError(t, w.Close(), "Close is safe on nil")
	}
}

func TestNegativeSize(t *testing.T) {
	_, err := window.Open(window.Options{Width: -1, Height: 2})
	assert.ErrorContains(t, err, "-1x2")
	assert.NotErrorIs(t, err, window.ErrNoDisplay)
}
