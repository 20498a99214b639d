package spirvbench_test

import (
	"bytes"
	"os/exec"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/internal/tools/spirvbench"
	"github.com/scoria-vk/scoria/shaders"
)

func TestModuleIsValidAndUsesItsResources(t *testing.T) {
	code, resources := spirvbench.Module(200_000)
	assert.InEpsilon(t, 200_000, len(code), 0.01)

	validate := exec.CommandContext(t.Context(), "spirv-val", "--target-env", "vulkan1.1", "-")
	validate.Stdin = bytes.NewReader(code)
	out, err := validate.CombinedOutput()
	require.NoError(t, err, string(out))

	m, err := shaders.Load(code)
	require.NoError(t, err)
	assert.Len(t, m.EntryPoints()[0].Resources(), resources)
}
