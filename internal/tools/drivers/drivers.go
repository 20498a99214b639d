// Package drivers finds the software drivers and the validation layer that
// internal/tools/setup unpacks into the user's cache folder.
//
// It is for examples and tests only: the library never changes the environment.
package drivers

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// The loader's variables. internal/tools/setup/drivers.sh has the same lists.
var (
	driverVariables = []string{
		"VK_DRIVER_FILES", "VK_ICD_FILENAMES", "VK_ADD_DRIVER_FILES",
		"VK_LOADER_DRIVERS_SELECT", "VK_LOADER_DRIVERS_DISABLE",
	}
	layerVariables = []string{
		"VK_LAYER_PATH", "VK_ADD_LAYER_PATH", "VK_IMPLICIT_LAYER_PATH", "VK_ADD_IMPLICIT_LAYER_PATH",
		"VK_INSTANCE_LAYERS", "VK_LOADER_LAYERS_ENABLE", "VK_LOADER_LAYERS_DISABLE", "VK_LOADER_LAYERS_ALLOW",
	}
)

// Use shows the loader the cached drivers, beside the system's, and the cached
// validation layer. It adds no driver if a driver variable is set, and no layer
// if a layer variable is; an empty variable counts as unset. So a second call,
// here or in a child process, changes nothing.
//
// Call it before making an instance, while no other thread reads the C environment.
func Use() {
	var manifests []string
	for _, name := range []string{"lavapipe", "swiftshader"} {
		if path, ok := cached(name); ok {
			manifests = append(manifests, path)
		}
	}
	if len(manifests) > 0 {
		offer(driverVariables, "VK_ADD_DRIVER_FILES", strings.Join(manifests, string(os.PathListSeparator)))
	}
	// With VK_ADD_LAYER_PATH, Debian 12's loader would prefer the system's older layer.
	if path, ok := cached("validation"); ok {
		offer(layerVariables, "VK_LAYER_PATH", filepath.Dir(path))
	}
}

// Unsuitable returns the manifest of lavapipe 22, a real driver without
// descriptor indexing, if it is in the cache. [Use] never adds it.
func Unsuitable() (manifest string, ok bool) {
	return cached("unsuitable")
}

// Variables returns the names of the loader's driver and layer variables.
func Variables() []string {
	return slices.Concat(driverVariables, layerVariables)
}

// offer sets a variable unless one of its family has a value.
func offer(family []string, name, value string) {
	if slices.ContainsFunc(family, func(v string) bool { return os.Getenv(v) != "" }) {
		return
	}
	// Debian 12's loader takes an empty variable for an empty list, which hides ours.
	for _, v := range family {
		os.Unsetenv(v)
	}
	os.Setenv(name, value)
}

// cached returns the manifest of a cache entry.
func cached(name string) (manifest string, ok bool) {
	dir, err := os.UserCacheDir()
	if err != nil {
		return "", false
	}
	manifest = filepath.Join(dir, "scoria", name, name+".json")
	if _, err := os.Stat(manifest); err != nil {
		return "", false
	}
	return manifest, true
}
