package diag_test

import (
	"io"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/vk"
)

func TestErrorHasOnlyThePartsThatAreSet(t *testing.T) {
	assert.EqualError(t, diag.Name{Kind: "buffer"}.Errorf("it is empty").Rule(""), "buffer: it is empty")

	err := diag.Name{Kind: "buffer", Label: "100%\n"}.Errorf("it has %d bytes", 0).
		Remedy("give it %d", 4).
		Rule("VUID-VkBufferCreateInfo-size-00912")
	assert.EqualError(t, err, `buffer "100%\n": it has 0 bytes; give it 4 (VUID-VkBufferCreateInfo-size-00912)`)
}

func TestErrorMatchesItsCause(t *testing.T) {
	name := diag.Name{Kind: "texture"}
	assert.ErrorIs(t, name.Errorf("it is closed").Because(diag.ErrClosed), diag.ErrClosed)
	assert.NotErrorIs(t, name.Errorf("it is closed"), diag.ErrClosed)
	assert.ErrorIs(t, name.Wrap(io.EOF), io.EOF)
	assert.EqualError(t, name.Wrap(io.EOF), "texture: EOF")
}

func TestShadersAndVariablesAreNamedInWords(t *testing.T) {
	assert.Equal(t, "the vertex shader", diag.StageName(vk.ShaderStageVertex))
	assert.Equal(t, "the tessellation control shader", diag.StageName(vk.ShaderStageTessellationControl))
	assert.Equal(t, "the mesh shader", diag.StageName(vk.ShaderStageMeshEXT))
	assert.Equal(t, "set 1, binding 2 (lights)", diag.VariableName(1, 2, "lights"))
	assert.Equal(t, "set 1, binding 2", diag.VariableName(1, 2, ""))
}
