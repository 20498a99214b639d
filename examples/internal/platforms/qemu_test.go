//go:build platforms

package platforms_test

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/examples/internal/exampletest"
)

// arm64Layer returns a folder with the cached layer's manifest, beside the arm64 build of its library.
func arm64Layer(t *testing.T) string {
	const library = "libVkLayer_khronos_validation.so"
	folder := t.TempDir()
	manifest, err := os.ReadFile(exampletest.Cached(t, "validation/validation.json"))
	require.NoError(t, err)
	require.NoError(t, os.WriteFile(filepath.Join(folder, "validation.json"), manifest, 0o666))
	built := exampletest.Cached(t, "arm64/usr/lib/chromium/"+library)
	require.NoError(t, os.Symlink(built, filepath.Join(folder, library)))
	return folder
}

func TestARM64(t *testing.T) {
	root := exampletest.Cached(t, "arm64")
	variables := []string{
		"VK_DRIVER_FILES=" + exampletest.Cached(t, "arm64/usr/share/vulkan/icd.d/lvp_icd.json"),
		"VK_LAYER_PATH=" + arm64Layer(t),
	}
	build := func(pkg string) exampletest.Program {
		// GLFW would need X11's libraries for arm64.
		program := crossBuild(t, "linux", "arm64", "aarch64-linux-gnu-gcc", pkg, "nowindow")
		// qemu is slow to emulate the pointer authentication of its default processor.
		return program.Under(t, "qemu-aarch64", "-cpu", "cortex-a72", "-L", root).With(variables...)
	}
	checkSums(t, build(rawCompute), "-validate")
	checkFrames(t, build(demo), "-validate")
}
