//go:build platforms

package platforms_test

import (
	"fmt"
	"image"
	"image/color"
	"os"
	"path/filepath"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/examples/internal/exampletest"
)

// A plain black desktop, with nothing that fades.
const westonSettings = `[core]
idle-time=0
[shell]
background-color=0xff000000
panel-position=none
startup-animation=none
[input-method]
path=
`

// compositor is weston in an X window, since GLFW crashes on its headless back end, which has no seat.
type compositor struct {
	*exampletest.Process
	screen   exampletest.Window
	variable string
}

func startCompositor(t *testing.T) compositor {
	// A socket's path must be short, and t.TempDir has the test's name in it.
	folder, err := os.MkdirTemp("", "weston-")
	require.NoError(t, err)
	t.Cleanup(func() { os.RemoveAll(folder) })
	settings := filepath.Join(folder, "weston.ini")
	require.NoError(t, os.WriteFile(settings, []byte(westonSettings), 0o666))

	display := exampletest.StartDisplay(t)
	weston := exampletest.Tool(t, "weston").With(display.Variable, "XDG_RUNTIME_DIR="+folder).Start(t,
		"--backend=x11-backend.so", "--use-pixman", "--width=300", "--height=220",
		"--socket=wayland", "--config="+settings)
	socket := filepath.Join(folder, "wayland")
	weston.Until(t, func() error {
		_, err := os.Stat(socket)
		return err
	})
	screen := display.WindowOfClass(t, weston, "Weston")
	screen.Point(t, 299, 219)  // weston draws its own cursor, which would cover the demo.
	screen.Press(t, "Shift_L") // Gives weston the keyboard before it has a window to pass it to.
	return compositor{weston, screen, "WAYLAND_DISPLAY=" + socket}
}

// awaitFrame waits for a window of the usual size and this background.
func (c compositor) awaitFrame(t *testing.T, of *exampletest.Process, background color.NRGBA) {
	t.Helper()
	of.Until(t, func() error {
		found := findFrame(c.screen.Screenshot(t), background).Rect.Size()
		if found != image.Pt(width, height) {
			return fmt.Errorf("the area of %v is %v, want %s", background, found, size)
		}
		return nil
	})
}

func waylandDemo(t *testing.T) exampletest.Program {
	return onLavapipe(t, exampletest.Build(t, demo, "wayland"))
}

func TestWaylandWindow(t *testing.T) {
	program, weston := waylandDemo(t), startCompositor(t)
	path := exampletest.WritePicture(t, texture())
	process := program.With(weston.variable).Start(t, "-validate", "-size", size, "-texture", path)
	checkWindow(t, process, weston.screen)
}

func TestWaylandLostWhileDrawing(t *testing.T) {
	for _, signal := range []os.Signal{syscall.SIGTERM, syscall.SIGKILL} {
		t.Run(signal.String(), func(t *testing.T) {
			program, weston := waylandDemo(t), startCompositor(t)
			process := program.With(weston.variable).Start(t, "-validate", "-size", size)
			weston.awaitFrame(t, process, clearColor)
			require.NoError(t, weston.Signal(signal))
			process.Wait().Refused(t, "no display", "was lost")
		})
	}
}

func TestWaylandOnABareDriver(t *testing.T) {
	program := exampletest.Build(t, "../app/testdata/ownloader", "wayland").With(exampletest.NoLoader(t))
	start := func(t *testing.T) (compositor, *exampletest.Process) {
		weston := startCompositor(t)
		library := exampletest.Cached(t, exampletest.BareDrivers["llvmpipe"])
		process := program.With(weston.variable).Start(t, library)
		weston.awaitFrame(t, process, color.NRGBA{0, 255, 0, 255})
		return weston, process
	}
	t.Run("closed", func(t *testing.T) {
		weston, process := start(t)
		weston.screen.Press(t, "Escape")
		assert.Contains(t, process.Wait().Succeeded(t).Stdout, "closed by the user")
	})
	t.Run("lost", func(t *testing.T) {
		weston, process := start(t)
		require.NoError(t, weston.Kill())
		assert.Contains(t, process.Wait().Succeeded(t).Stdout, "lost: true, size: 0x0, no other opens: true")
	})
}
