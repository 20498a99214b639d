package main

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestRunRemovesOnlyStaleGeneratedFiles(t *testing.T) {
	out := t.TempDir()
	vk := filepath.Join(out, "vk")
	require.NoError(t, os.Mkdir(vk, 0o777))
	for _, name := range []string{"zold.go", "zold.c", "zold.h", "arena.go"} {
		require.NoError(t, os.WriteFile(filepath.Join(vk, name), nil, 0o666))
	}

	require.NoError(t, run("testdata/small.xml", out))

	stale, err := filepath.Glob(filepath.Join(vk, "zold.*"))
	require.NoError(t, err)
	assert.Empty(t, stale)
	assert.FileExists(t, filepath.Join(vk, "arena.go"))
	assert.FileExists(t, filepath.Join(vk, "zcommands.go"))
	assert.FileExists(t, filepath.Join(out, "docs", "vk-omitted.md"))
}
