package shaders_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/shaders"
	"github.com/scoria-vk/scoria/vk"
)

func TestEntryPoints(t *testing.T) {
	for _, want := range []struct {
		fixture string
		index   int
		name    string
		stage   vk.ShaderStageFlags
		size    [3]uint32
		uses    []string
	}{
		{"kinds.frag", 0, "main", vk.ShaderStageFragment, [3]uint32{}, []string{"plainSampler", "textures", "combined", "target", "texels", "counters", "Camera", "results", "Floats", "previous"}},
		{"counts.comp", 0, "main", vk.ShaderStageCompute, [3]uint32{1, 2, 1}, []string{"shadows", "all", "outs"}},
		{"list.rgen", 0, "main", vk.ShaderStageRaygenKHR, [3]uint32{}, []string{"scene", "Roots"}},
		{"triangle.mesh", 0, "main", vk.ShaderStageMeshEXT, [3]uint32{3, 2, 1}, []string{"Points"}},
		{"debug.comp", 0, "main", vk.ShaderStageCompute, [3]uint32{1, 1, 1}, []string{"used"}},
		{"counter", 0, "main", vk.ShaderStageCompute, [3]uint32{6, 1, 1}, []string{"items", "counter.var.items"}},
		{"groups", 0, "first", vk.ShaderStageCompute, [3]uint32{8, 4, 2}, []string{"a", "b"}},
		{"groups", 1, "second", vk.ShaderStageCompute, [3]uint32{1, 1, 1}, []string{"b"}},
		{"groups", 2, "idle", vk.ShaderStageVertex, [3]uint32{}, nil},
	} {
		e := fixture(t, want.fixture).EntryPoints()[want.index]
		assert.Equal(t, []any{want.name, want.stage, want.size, want.uses}, []any{e.Name, e.Stage, e.WorkgroupSize, names(e.Resources())}, want.fixture)
	}
}

func TestLiteralThatLooksLikeAVariableIsNoUse(t *testing.T) {
	m := load(t, module(resource(20, samplerType, 0), function(30, op(81, uintType, 31, one, 20)), op(15, 5, 30, 'e')))
	assert.Len(t, m.Resources(), 1)
	assert.Empty(t, m.EntryPoints()[1].Resources())
}

func TestInputs(t *testing.T) {
	assert.Equal(t, []shaders.Input{
		{Name: "position", Location: 0, Locations: 1, Format: vk.FormatR32G32B32Sfloat},
		{Name: "cell", Location: 1, Locations: 1, Format: vk.FormatR32G32Sint},
		{Name: "tags", Location: 2, Locations: 2, Format: vk.FormatR32Uint},
		{Name: "basis", Location: 4, Locations: 3, Format: vk.FormatR32G32B32Sfloat},
		{Name: "exact", Location: 7, Locations: 2, Format: vk.FormatR64G64B64A64Sfloat},
	}, fixture(t, "inputs.vert").EntryPoints()[0].Inputs())
	assert.Empty(t, fixture(t, "registers.frag.hlsl").EntryPoints()[0].Inputs())
}

func TestSelect(t *testing.T) {
	m := fixture(t, "groups")
	second, err := m.Select("second")
	require.NoError(t, err)
	require.Len(t, second.EntryPoints(), 1)
	assert.Equal(t, "second", second.EntryPoints()[0].Name)
	assert.Len(t, m.EntryPoints(), 3)

	second, err = second.Specialize()
	require.NoError(t, err)
	assert.Len(t, second.EntryPoints(), 1)

	_, err = m.Select("main")
	assert.EqualError(t, err, `the module has no entry point "main", only ["first" "second" "idle"]`)
}
