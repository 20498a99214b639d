package shaders_test

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/shaders"
)

func read(t testing.TB, name string) []byte {
	t.Helper()
	code, err := os.ReadFile(filepath.Join("testdata", name))
	require.NoError(t, err)
	return code
}

func load(t testing.TB, code []byte) *shaders.Module {
	t.Helper()
	m, err := shaders.Load(code)
	require.NoError(t, err)
	return m
}

func fixture(t testing.TB, name string) *shaders.Module {
	t.Helper()
	return load(t, read(t, name+".spv"))
}

// push is the block of push.comp.
type push struct {
	Enabled   uint32
	_         [3]uint32
	Origin    [4]float32
	Direction [3]float32
	Reach     float32
	Lights    [2]light
	Turn      [12]float32
	Wide      [4][2]float32
	Weights   [3]float32
	_         float32
	Last      [2]float32
}

type light struct {
	Color [3]float32
	Power float32
	Angle [2]float32
	_     [2]float32
}

// tool runs a program of the SPIR-V toolchain on input, and returns what it prints.
func tool(t testing.TB, input []byte, name string, args ...string) []byte {
	t.Helper()
	var stderr strings.Builder
	command := exec.CommandContext(t.Context(), name, args...)
	command.Stdin, command.Stderr = bytes.NewReader(input), &stderr
	out, err := command.Output()
	require.NoError(t, err, stderr.String())
	return out
}

func bigEndian(code []byte) []byte {
	swapped := slices.Clone(code)
	for word := range slices.Chunk(swapped, 4) {
		slices.Reverse(word)
	}
	return swapped
}
