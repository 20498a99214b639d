package quirk

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/vk"
)

func TestWorkaroundsGoOnlyToTheDriversThatNeedThem(t *testing.T) {
	old, fixed := uint32(vk.MakeVersion(25, 0, 7)), uint32(vk.MakeVersion(26, 2, 6))
	assert.Equal(t, AllocateAtLeastOne|ListVariableBindingFirst, For(vk.DriverIDMesaRadv, old))
	assert.Equal(t, AllocateAtLeastOne, For(vk.DriverIDMesaRadv, fixed))
	assert.Zero(t, For(vk.DriverIDMesaLlvmpipe, old))
	assert.Zero(t, For(0, 0))
}

func TestEachBugHasItsTest(t *testing.T) {
	files, err := filepath.Glob("../../bindgroup/*_test.go")
	require.NoError(t, err)
	var source []byte
	for _, file := range files {
		text, err := os.ReadFile(file)
		require.NoError(t, err)
		source = append(source, text...)
	}
	for _, b := range bugs {
		assert.Regexp(t, `func `+b.test+`\(`, string(source), b.symptom)
	}
}
