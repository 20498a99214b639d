package vk

import (
	"path/filepath"
	"runtime"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestMissingLoaderGivesARemedy(t *testing.T) {
	path := filepath.Join(t.TempDir(), "absent")
	_, err := openLoader([]string{path})
	assert.ErrorIs(t, err, ErrNoLoader)
	assert.ErrorContains(t, err, loaderRemedy(runtime.GOOS))
	assert.ErrorContains(t, err, path)
}

func TestMacPrefersAnyLoaderToBareMoltenVK(t *testing.T) {
	names := loaderNames("darwin", "/sdk")
	assert.Contains(t, names, "/sdk/lib/libvulkan.1.dylib")
	homebrew := slices.Index(names, "/opt/homebrew/lib/libvulkan.1.dylib")
	assert.Positive(t, homebrew)
	assert.Greater(t, slices.Index(names, "libMoltenVK.dylib"), homebrew)
}
