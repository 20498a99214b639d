package spirv_test

import (
	"encoding/binary"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/internal/spirv"
)

func load(t *testing.T, path string) []uint32 {
	data, err := os.ReadFile(path)
	require.NoError(t, err)
	code := make([]uint32, len(data)/4)
	_, err = binary.Decode(data, binary.LittleEndian, code)
	require.NoError(t, err)
	return code
}

func TestReadThenCodeChangesNothing(t *testing.T) {
	modules := 0
	err := filepath.WalkDir("../..", func(path string, _ fs.DirEntry, err error) error {
		if err == nil && filepath.Ext(path) == ".spv" {
			code := load(t, path)
			assert.Equal(t, code, spirv.Read(slices.Clone(code)).Code(), path)
			modules++
		}
		return err
	})
	require.NoError(t, err)
	assert.Greater(t, modules, 50)
}

func TestInstructionKnowsItsOpcodeAndLength(t *testing.T) {
	in := spirv.Make(spirv.OpStore, 7, 8)
	assert.Equal(t, spirv.Instruction{3<<16 | spirv.OpStore, 7, 8}, in)
	assert.True(t, in.Is(spirv.OpStore, 3))
	assert.False(t, in.Is(spirv.OpStore, 4))
	assert.False(t, in.Is(spirv.OpLoad, 3))
}
