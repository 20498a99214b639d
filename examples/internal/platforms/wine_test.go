//go:build platforms

package platforms_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/examples/internal/exampletest"
)

const windowsCC = "x86_64-w64-mingw32-gcc"

// Go's runtime needs ProcessPrng, which Wine 8 lacks. RtlGenRandom does the same under this name.
const randomLibrary = `LIBRARY bcryptprimitives.dll
EXPORTS
ProcessPrng = advapi32.SystemFunction036
`

// startWine makes a Windows that lasts as long as the test, and returns the variables that select it.
func startWine(t *testing.T, display exampletest.Display) []string {
	home := t.TempDir()
	prefix := filepath.Join(home, "prefix")
	require.NoError(t, os.Mkdir(prefix, 0o700))
	variables := []string{
		display.Variable, "WINEPREFIX=" + prefix, "WINEDEBUG=-all",
		// These decide where the server's socket is.
		"HOME=" + home, "TMPDIR=" + home, "XDG_RUNTIME_DIR=" + home,
		// No offer to download .NET or a browser, and no menu entries.
		"WINEDLLOVERRIDES=mscoree,mshtml,winemenubuilder.exe=",
	}
	// Wine's services inherit the output, and would hold a pipe open.
	log, err := os.Create(filepath.Join(home, "log"))
	require.NoError(t, err)
	run := func(name string, args ...string) {
		command := exec.Command(name, args...)
		command.Dir, command.Stdout, command.Stderr = home, log, log
		command.Env = append([]string{"PATH=" + os.Getenv("PATH")}, variables...)
		if err := command.Run(); err != nil {
			printed, _ := os.ReadFile(log.Name())
			t.Fatalf("%v: %v\n%s", command, err, printed)
		}
	}
	t.Cleanup(func() { log.Close() })

	// The server outlasts the gaps between programs, but not a test that was killed.
	run("wineserver", "-p120")
	t.Cleanup(func() {
		run("wineserver", "-k")
		run("wineserver", "-w")
	})
	run("wine", "wineboot", "--init")
	require.NoError(t, os.WriteFile(filepath.Join(home, "random.def"), []byte(randomLibrary), 0o666))
	library := filepath.Join(prefix, "drive_c/windows/system32/bcryptprimitives.dll")
	run(windowsCC, "-shared", "-o", library, "random.def")
	return variables
}

func TestWindows(t *testing.T) {
	compute := crossBuild(t, "windows", "amd64", windowsCC, rawCompute)
	triangle := crossBuild(t, "windows", "amd64", windowsCC, demo)
	display := exampletest.StartDesktop(t)
	variables := startWine(t, display)
	// Wine hides layers from a Windows program, so the layer goes beneath it, in Linux's loader.
	variables = append(variables, "VK_INSTANCE_LAYERS=VK_LAYER_KHRONOS_validation")
	compute = onLavapipe(t, compute.Under(t, "wine")).With(variables...)
	triangle = onLavapipe(t, triangle.Under(t, "wine")).With(variables...)

	t.Run("the layer is heard", func(t *testing.T) {
		// Even a valid program gets advice.
		advised := compute.With(
			"VK_KHRONOS_VALIDATION_VALIDATE_BEST_PRACTICES=1", "VK_KHRONOS_VALIDATION_REPORT_FLAGS=warn,perf")
		assert.Contains(t, advised.Run(t).Stdout, "BestPractices")
	})
	checkSums(t, compute)
	checkFrames(t, triangle)
	t.Run("window", func(t *testing.T) {
		process := triangle.Start(t, "-size", size, "-texture", exampletest.WritePicture(t, texture()))
		checkWindow(t, process, display.Window(t, process, "texture bound"))
	})
}
