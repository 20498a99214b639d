package shaders_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/shaders"
	"github.com/scoria-vk/scoria/vk"
)

const (
	sampler       = vk.DescriptorTypeSampler
	combined      = vk.DescriptorTypeCombinedImageSampler
	sampledImage  = vk.DescriptorTypeSampledImage
	storageImage  = vk.DescriptorTypeStorageImage
	uniformTexels = vk.DescriptorTypeUniformTexelBuffer
	storageTexels = vk.DescriptorTypeStorageTexelBuffer
	uniform       = vk.DescriptorTypeUniformBuffer
	storage       = vk.DescriptorTypeStorageBuffer
	attachment    = vk.DescriptorTypeInputAttachment
	acceleration  = vk.DescriptorTypeAccelerationStructureKHR
)

type binding struct {
	set, binding uint32
	kind         vk.DescriptorType
	count        uint32
}

func bindings(resources []shaders.Resource) (list []binding) {
	for _, r := range resources {
		list = append(list, binding{r.Set, r.Binding, r.Type, r.Count})
	}
	return list
}

func names(resources []shaders.Resource) (list []string) {
	for _, r := range resources {
		list = append(list, r.Name)
	}
	return list
}

var declared = map[string][]binding{
	"kinds.frag": {
		{0, 0, sampler, 1}, {0, 1, sampledImage, 4}, {0, 2, combined, 1}, {0, 3, storageImage, 1},
		{0, 4, uniformTexels, 1}, {0, 5, storageTexels, 1}, {0, 6, uniformTexels, 1},
		{1, 0, uniform, 1}, {1, 1, storage, 2}, {1, 2, storage, 1}, {1, 2, storage, 1}, {2, 0, attachment, 1}, {7, 30, combined, 1},
	},
	"counts.comp": {{0, 0, combined, 6}, {0, 1, combined, 3}, {0, 2, combined, 7}, {0, 3, combined, 2}, {0, 4, combined, 0}, {0, 5, storage, 0}},
	"registers.frag.hlsl": {
		{0, 1, uniform, 1}, {0, 2, storage, 1}, {0, 3, storage, 1}, {0, 4, uniformTexels, 1}, {0, 5, storageTexels, 1},
		{0, 6, storageImage, 3}, {1, 0, sampledImage, 1}, {1, 0, sampler, 1},
	},
	"inputs.vert":   nil,
	"push.comp":     {{0, 0, storage, 1}},
	"list.rgen":     {{0, 0, acceleration, 1}, {0, 1, uniform, 1}},
	"triangle.mesh": {{1, 3, storage, 1}},
	"debug.comp":    {{0, 0, storage, 1}, {0, 1, storage, 1}},
	"groups":        {{3, 0, storage, 1}, {3, 1, storage, 1}, {3, 2, storage, 1}},
	"counter":       {{0, 0, storage, 1}, {0, 1, storage, 1}, {0, 2, sampler, 6}},
}

func optimize(t *testing.T, code []byte, args ...string) []byte {
	t.Helper()
	return tool(t, code, "spirv-opt", append(args, "--skip-validation", "-", "-o", "-")...)
}

func TestResources(t *testing.T) {
	for name, want := range declared {
		t.Run(name, func(t *testing.T) {
			code := read(t, name+".spv")
			m := load(t, code)
			assert.Equal(t, want, bindings(m.Resources()))
			assert.ElementsMatch(t, crossReflect(t, code), bindings(m.Resources()))

			swapped := load(t, bigEndian(code))
			assert.Equal(t, m.Resources(), swapped.Resources())
			assert.Equal(t, m.Code(), swapped.Code())

			if name == "debug.comp" {
				return // spirv-opt 2023.1 crashes as it strips this debug information.
			}
			stripped := load(t, optimize(t, code, "--strip-debug")).Resources()
			assert.Equal(t, want, bindings(stripped))
			assert.Empty(t, slices.DeleteFunc(names(stripped), func(name string) bool { return name == "" }))

			optimized := optimize(t, code, "-O")
			assert.ElementsMatch(t, crossReflect(t, optimized), bindings(load(t, optimized).Resources()))
			for i, e := range load(t, optimized).EntryPoints() {
				assert.Subset(t, bindings(m.EntryPoints()[i].Resources()), bindings(e.Resources()))
			}
		})
	}
}

func TestEveryVersion(t *testing.T) {
	want := fixture(t, "kinds.frag")
	for minor := range 7 {
		path := filepath.Join(t.TempDir(), "out.spv")
		tool(t, nil, "glslangValidator", "-V", "--target-env", fmt.Sprint("spirv1.", minor), "-o", path, "testdata/kinds.frag")
		code, err := os.ReadFile(path)
		require.NoError(t, err)
		m := load(t, code)
		gotMajor, gotMinor := m.Version()
		assert.Equal(t, []int{1, minor}, []int{gotMajor, gotMinor})
		assert.Equal(t, want.Resources(), m.Resources())
		assert.Equal(t, want.EntryPoints()[0].Resources(), m.EntryPoints()[0].Resources())
		assert.ElementsMatch(t, crossReflect(t, code), bindings(m.Resources()))
	}
}

func TestNamesAndWritable(t *testing.T) {
	resources := fixture(t, "kinds.frag").Resources()
	assert.Equal(t, []string{
		"plainSampler", "textures", "combined", "target", "texels", "counters", "bareTexels", "Camera", "results", "Floats", "Words", "previous", "unused",
	}, names(resources))
	readOnly := func(r shaders.Resource) bool { return !r.Writable }
	assert.Equal(t, []string{"target", "counters", "results"}, names(slices.DeleteFunc(resources, readOnly)))
	assert.Empty(t, slices.DeleteFunc(fixture(t, "groups").Resources(), readOnly))
}

func TestFeatures(t *testing.T) {
	m := fixture(t, "counts.comp")
	assert.Equal(t, []string{
		"runtimeDescriptorArray", "shaderSampledImageArrayNonUniformIndexing", "shaderStorageBufferArrayNonUniformIndexing",
	}, m.IndexingFeatures())
	assert.Contains(t, fmt.Sprint(m.Capabilities()), "Shader Float64 ShaderNonUniform")
	assert.Empty(t, fixture(t, "kinds.frag").IndexingFeatures())
	assert.Equal(t, "Capability(99999)", shaders.Capability(99999).String())
	assert.Empty(t, shaders.Capability(99999).Features())
}

// The assembler that builds the fixtures is older than untyped pointers.
func TestUntypedVariables(t *testing.T) {
	m := load(t, module(
		op(71, 20, 11, 5123), op(71, 21, 34, 1), op(71, 21, 33, 2), // a heap; set 1, binding 2
		op(30, 10, uintType), op(4417, 11, 0), op(4417, 12, 12),
		op(4418, 11, 20, 0), op(4418, 12, 21, 12, 10),
		function(30, op(4419, 12, 31, 10, 21), op(4419, 11, 32, 10, 20)), op(15, 5, 30, 'e'),
	))
	assert.Equal(t, []binding{{1, 2, storage, 1}}, bindings(m.Resources()))
	assert.Equal(t, m.Resources(), m.EntryPoints()[1].Resources())
}

func TestUnknownLengthInsideABlockKeepsTheCount(t *testing.T) {
	m := load(t, module(
		op(5129, uintType, 10, uintType), op(28, 11, uintType, 10), op(30, 12, 11),
		op(43, uintType, 13, 4), op(28, 14, 12, 13), resource(20, 14, 12),
	))
	assert.Equal(t, []binding{{0, 0, storage, 4}}, bindings(m.Resources()))
}

func TestVariableWithoutBindingIsNoResource(t *testing.T) {
	assert.Empty(t, load(t, module(op(32, 10, 0, samplerType), op(59, 10, 11, 0))).Resources())
}
