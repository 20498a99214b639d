package drivers_test

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/internal/tools/drivers"
)

// newCache clears the loader's variables, and makes a cache with the named
// entries. It returns their manifests.
func newCache(t *testing.T, names ...string) map[string]string {
	for _, name := range drivers.Variables() {
		t.Setenv(name, "")
		require.NoError(t, os.Unsetenv(name))
	}
	home := filepath.Join(t.TempDir(), "my home")
	for _, name := range []string{"HOME", "XDG_CACHE_HOME", "LocalAppData"} {
		t.Setenv(name, home)
	}
	dir, err := os.UserCacheDir()
	require.NoError(t, err)
	manifests := map[string]string{}
	for _, name := range names {
		path := filepath.Join(dir, "scoria", name, name+".json")
		require.NoError(t, os.MkdirAll(filepath.Dir(path), 0o777))
		require.NoError(t, os.WriteFile(path, []byte("{}"), 0o666))
		manifests[name] = path
	}
	return manifests
}

func loaderEnvironment() map[string]string {
	env := map[string]string{}
	for _, name := range drivers.Variables() {
		if value, ok := os.LookupEnv(name); ok {
			env[name] = value
		}
	}
	return env
}

func TestUseAddsTheCacheOnce(t *testing.T) {
	m := newCache(t, "lavapipe", "swiftshader", "validation", "unsuitable")
	for range 2 {
		drivers.Use()
		assert.Equal(t, map[string]string{
			"VK_ADD_DRIVER_FILES": m["lavapipe"] + string(os.PathListSeparator) + m["swiftshader"],
			"VK_LAYER_PATH":       filepath.Dir(m["validation"]),
		}, loaderEnvironment())
	}
}

func TestUseWithAnEmptyCache(t *testing.T) {
	newCache(t)
	drivers.Use()
	assert.Empty(t, loaderEnvironment())
}

func TestUseObeysDriverVariables(t *testing.T) {
	for _, name := range []string{"VK_DRIVER_FILES", "VK_ICD_FILENAMES", "VK_ADD_DRIVER_FILES", "VK_LOADER_DRIVERS_SELECT"} {
		t.Run(name, func(t *testing.T) {
			m := newCache(t, "lavapipe", "validation")
			t.Setenv(name, "mine")
			drivers.Use()
			assert.Equal(t, map[string]string{name: "mine", "VK_LAYER_PATH": filepath.Dir(m["validation"])}, loaderEnvironment())
		})
	}
}

func TestUseObeysLayerVariables(t *testing.T) {
	for _, name := range []string{"VK_LAYER_PATH", "VK_ADD_LAYER_PATH", "VK_INSTANCE_LAYERS", "VK_LOADER_LAYERS_ENABLE"} {
		t.Run(name, func(t *testing.T) {
			m := newCache(t, "lavapipe", "validation")
			t.Setenv(name, "mine")
			drivers.Use()
			assert.Equal(t, map[string]string{name: "mine", "VK_ADD_DRIVER_FILES": m["lavapipe"]}, loaderEnvironment())
		})
	}
}

func TestUseDropsEmptyVariables(t *testing.T) {
	m := newCache(t, "swiftshader")
	t.Setenv("VK_DRIVER_FILES", "")
	drivers.Use()
	assert.Equal(t, map[string]string{"VK_ADD_DRIVER_FILES": m["swiftshader"]}, loaderEnvironment())
}

func TestUnsuitable(t *testing.T) {
	newCache(t, "lavapipe")
	_, ok := drivers.Unsuitable()
	assert.False(t, ok)

	m := newCache(t, "unsuitable")
	manifest, ok := drivers.Unsuitable()
	assert.True(t, ok)
	assert.Equal(t, m["unsuitable"], manifest)
}
