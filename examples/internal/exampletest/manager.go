package exampletest

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
)

// Without animations, and with the key that [Window.Quit] presses.
const openboxSettings = `<openbox_config xmlns="http://openbox.org/3.4/rc">
<theme><animateIconify>no</animateIconify></theme>
<keyboard><keybind key="A-F4"><action name="Close"/></keybind></keyboard>
</openbox_config>`

// StartDesktop is [StartDisplay] with a window manager.
func StartDesktop(t testing.TB) Display {
	t.Helper()
	display := StartDisplay(t)
	path, err := exec.LookPath("openbox")
	if err != nil {
		unavailable(t, "openbox")
	}
	home := t.TempDir()
	settings, ready := filepath.Join(home, "rc.xml"), filepath.Join(home, "ready")
	require.NoError(t, os.WriteFile(settings, []byte(openboxSettings), 0o666))
	manager := Program{path: path}.With(display.Variable, "HOME="+home, "XDG_CACHE_HOME="+home).
		Start(t, "--sm-disable", "--config-file", settings, "--startup", "touch '"+ready+"'")
	manager.Until(t, func() error {
		_, err := os.Stat(ready)
		return err
	})
	return display
}

// Minimize asks the window manager to iconify the window.
func (w Window) Minimize(t testing.TB) {
	t.Helper()
	w.do(t, "xdotool", "windowminimize", w.id)
}

// Restore asks the window manager to show the window, and to give it the keyboard.
func (w Window) Restore(t testing.TB) {
	t.Helper()
	w.do(t, "xdotool", "windowactivate", "--sync", w.id)
}

// Quit has the window manager send what its close button sends.
func (w Window) Quit(t testing.TB) {
	t.Helper()
	w.Restore(t)
	// On a busy machine the manager now and then misses the keys, so they are pressed until the window has gone.
	for press := range 30 {
		w.do(t, "xdotool", "key", "alt+F4")
		for range 20 {
			if _, err := w.display.tool("xdotool", "getwindowname", w.id); err != nil {
				t.Logf("the window closed after %d presses", press+1)
				return
			}
			time.Sleep(50 * time.Millisecond)
		}
	}
}
