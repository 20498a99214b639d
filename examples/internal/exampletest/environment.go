package exampletest

import (
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/internal/tools/drivers"
)

var (
	basics = lookUp("PATH", "HOME", "XDG_CACHE_HOME", "LD_LIBRARY_PATH", "SystemRoot", "LocalAppData", "SCORIA_RIG")
	// Read before the test kit adds the cached drivers, which an example must find by itself.
	usersVulkan = lookUp(drivers.Variables()...)
)

func lookUp(names ...string) (env []string) {
	for _, name := range names {
		if value, ok := os.LookupEnv(name); ok {
			env = append(env, name+"="+value)
		}
	}
	return env
}

// With returns the program with more NAME=value variables. A driver or layer
// variable among them replaces all such variables of whoever runs the tests.
func (p Program) With(env ...string) Program {
	p.env = slices.Concat(p.env, env)
	return p
}

func (p Program) environment(folder string) []string {
	env := slices.Concat(basics, []string{"TMPDIR=" + folder, "XDG_RUNTIME_DIR=" + folder}, p.env)
	for _, variable := range p.env {
		if name, _, _ := strings.Cut(variable, "="); slices.Contains(drivers.Variables(), name) {
			return env
		}
	}
	return append(env, usersVulkan...)
}

// NoLoader returns a variable that hides the Vulkan loader behind empty files.
func NoLoader(t testing.TB) string {
	t.Helper()
	if runtime.GOOS != "linux" {
		t.Skip("hiding the loader needs LD_LIBRARY_PATH")
	}
	folder := t.TempDir()
	for _, name := range []string{"libvulkan.so.1", "libvulkan.so"} {
		require.NoError(t, os.WriteFile(filepath.Join(folder, name), nil, 0o666))
	}
	return "LD_LIBRARY_PATH=" + folder
}

// NoDriver returns a variable that hides every driver.
func NoDriver(t testing.TB) string {
	return "VK_DRIVER_FILES=" + filepath.Join(t.TempDir(), "absent.json")
}

// NoLayer returns a variable that hides the validation layer.
func NoLayer(t testing.TB) string { return "VK_LAYER_PATH=" + t.TempDir() }

// Unsuitable returns a variable that leaves only a device without descriptor indexing.
func Unsuitable(t testing.TB) string {
	t.Helper()
	manifest, ok := drivers.Unsuitable()
	if !ok {
		unavailable(t, "the driver without descriptor indexing")
	}
	return "VK_DRIVER_FILES=" + manifest
}

// unavailable skips the test, except where set-up has promised everything.
func unavailable(t testing.TB, what string) {
	t.Helper()
	require.Empty(t, os.Getenv("SCORIA_REQUIRE_DRIVERS"), "SCORIA_REQUIRE_DRIVERS is set, and %s is missing", what)
	t.Skipf("%s is missing; run make test", what)
}
