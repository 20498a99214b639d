package exampletest

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"
)

// Cached returns the path of something that set-up has unpacked, such as "lavapipe/lavapipe.json".
func Cached(t testing.TB, name string) string {
	t.Helper()
	cache, err := os.UserCacheDir()
	require.NoError(t, err)
	path := filepath.Join(cache, "scoria", name)
	if _, err := os.Stat(path); err != nil {
		unavailable(t, path)
	}
	return path
}

// BareDrivers are the cached drivers' libraries, by the names of their devices.
var BareDrivers = map[string]string{
	"llvmpipe":    "lavapipe/libvulkan_lvp.so",
	"SwiftShader": "swiftshader/libvk_swiftshader.so",
}
