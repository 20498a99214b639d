//go:build platforms

package platforms_test

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/examples/internal/exampletest"
)

const (
	demo       = "../../partially_bound"
	rawCompute = "../../raw_compute"
)

const sums = `slot 0: empty
slot 1: sum of [1 2 3 4] = 10
slot 2: empty
slot 3: empty
slot 4: sum of [10 20 30] = 60
slot 5: empty
slot 6: empty
slot 7: sum of [500 55] = 555
`

// Standard output is matched whole, since a layer with no messenger prints there.
const (
	drawing  = `^Drawing on llvmpipe .*\n`
	switched = `Frame 1001: wrote the descriptor.*\n`
	wrote    = `Wrote last.png\n`
)

func TestMain(m *testing.M) {
	// Whatever is missing fails a test here, and never skips it.
	os.Setenv("SCORIA_REQUIRE_DRIVERS", "1")
	exampletest.Main(m)
}

// crossBuild has the settings of internal/tools/setup/cross.sh, so as to share its build cache.
func crossBuild(t *testing.T, goos, goarch, cc, pkg string, tags ...string) (program exampletest.Program) {
	t.Helper()
	// The subtest limits the variables' reach.
	built := t.Run("build "+filepath.Base(pkg), func(t *testing.T) {
		t.Setenv("CGO_ENABLED", "1")
		t.Setenv("GOOS", goos)
		t.Setenv("GOARCH", goarch)
		t.Setenv("CC", cc)
		// Build tells programs apart by their tags.
		program = exampletest.Build(t, pkg, append(tags, goos, goarch)...)
	})
	require.True(t, built)
	return program
}

// onLavapipe gives a program the cached driver and layer, whatever the machine has.
func onLavapipe(t *testing.T, program exampletest.Program) exampletest.Program {
	return program.With(
		"VK_DRIVER_FILES="+exampletest.Cached(t, "lavapipe/lavapipe.json"),
		"VK_LAYER_PATH="+exampletest.Cached(t, "validation"),
	)
}

func checkSums(t *testing.T, program exampletest.Program, args ...string) {
	t.Run("sums", func(t *testing.T) {
		result := program.Run(t, args...).Succeeded(t)
		assert.Regexp(t, `^Device: llvmpipe .*\n`+regexp.QuoteMeta(sums)+`$`, result.Stdout)
	})
}

// checkFrames compares the frames on both sides of the switch with
// this machine's own, which the demo's tests compare with arithmetic.
func checkFrames(t *testing.T, program exampletest.Program, args ...string) {
	for frame, printed := range map[int]string{1000: drawing, 1001: drawing + switched} {
		t.Run(fmt.Sprint("frame ", frame), func(t *testing.T) {
			path := exampletest.WritePicture(t, texture())
			common := []string{"-size", size, "-texture", path, "-frames", strconv.Itoa(frame + 1)}
			want, _ := onLavapipe(t, exampletest.Build(t, demo)).Render(t, common...)

			headless := []string{"-headless", "-out", "last.png"}
			result := program.Run(t, slices.Concat(common, headless, args)...).Succeeded(t)
			assert.Regexp(t, printed+wrote+"$", result.Stdout)
			got := exampletest.ReadPicture(t, filepath.Join(result.Folder, "last.png"))
			exampletest.Keep(t, "frame", got)
			assert.NoError(t, sameFrame(got, want))
			assert.Equal(t, frame > 1000, showsTexture(got) == nil, "whether it shows the texture")
		})
	}
}

// checkWindow waits for the demo to show its texture, and then closes it with the keyboard.
func checkWindow(t *testing.T, process *exampletest.Process, window exampletest.Window) {
	t.Helper()
	process.Until(t, func() error {
		time.Sleep(200 * time.Millisecond) // Leaves the processor to the demo.
		screenshot := window.Screenshot(t)
		exampletest.Keep(t, "screenshot", screenshot)
		return showsTexture(findFrame(screenshot, clearColor))
	})
	window.Press(t, "Escape")
	assert.Regexp(t, drawing+switched+"$", process.Wait().Succeeded(t).Stdout)
}
