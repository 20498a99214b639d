package main

import (
	"encoding/binary"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const (
	compute   = "#version 450\nvoid main() {}\n"
	including = "#version 450\n#extension GL_GOOGLE_include_directive : require\n#include \"size.glsl\"\nvoid main() {}\n"
	assembled = `OpCapability Shader
OpMemoryModel Logical GLSL450
OpEntryPoint GLCompute %main "main"
OpExecutionMode %main LocalSize 1 1 1
%void = OpTypeVoid
%func = OpTypeFunction %void
%main = OpFunction %void None %func
%body = OpLabel
OpReturn
OpFunctionEnd
`
)

type module struct {
	t    *testing.T
	root string
}

func newModule(t *testing.T, files map[string]string) module {
	for _, tool := range []string{"glslangValidator", "spirv-as", "spirv-val"} {
		if _, err := exec.LookPath(tool); err != nil {
			t.Skipf("needs %s, which make test installs", tool)
		}
	}
	m := module{t, t.TempDir()}
	m.write("shaders/size.glsl", "layout(local_size_x = 2) in;\n")
	for name, text := range files {
		m.write(name, text)
	}
	return m
}

func (m module) path(name string) string { return filepath.Join(m.root, name) }

func (m module) write(name, text string) {
	require.NoError(m.t, os.MkdirAll(filepath.Dir(m.path(name)), 0o777))
	require.NoError(m.t, os.WriteFile(m.path(name), []byte(text), 0o666))
}

func (m module) read(name string) []byte {
	data, err := os.ReadFile(m.path(name))
	require.NoError(m.t, err)
	return data
}

func (m module) generate() error {
	return generator{root: m.root, log: io.Discard}.update([]string{m.root})
}

func (m module) check() error {
	return generator{root: m.root, check: true, log: io.Discard}.update([]string{m.root})
}

func TestLanguagesAndTargets(t *testing.T) {
	m := newModule(t, map[string]string{
		"a/plain.comp":     compute,
		"a/newer.comp":     "// A shader.\n// glslang: --target-env vulkan1.2\n" + compute,
		"a/both.comp":      "// glslang: --target-env vulkan1.1 --target-env spirv1.4\n" + compute,
		"a/defined.comp":   "#version 450\n// glslang: -DN=2\nlayout(local_size_x = N) in;\nvoid main() {}\n",
		"a/late.comp":      compute + "// glslang: --target-env vulkan1.2\n",
		"a/x.comp.hlsl":    "[numthreads(1, 1, 1)] void main() {}\n",
		"a/plain.spvasm":   assembled,
		"a/older.spvasm":   "; spirv-as: --target-env spv1.0\n" + assembled,
		".hidden/bad.comp": "not a shader",
	})
	require.NoError(t, m.generate())
	for name, minor := range map[string]uint32{
		"plain.comp.spv": 3, "newer.comp.spv": 5, "both.comp.spv": 4, "defined.comp.spv": 3,
		"late.comp.spv": 3, "x.comp.hlsl.spv": 3, "plain.spv": 3, "older.spv": 0,
	} {
		assert.Equal(t, 1<<16|minor<<8, binary.LittleEndian.Uint32(m.read("a/" + name)[4:]), "SPIR-V version of %s", name)
	}
}

func TestCheckFindsStaleFilesAndChangesNone(t *testing.T) {
	m := newModule(t, map[string]string{"a/b/x.comp": including, "orphan.spv": "old"})
	err := m.check()
	assert.ErrorContains(t, err, "x.comp.spv is stale")
	assert.ErrorContains(t, err, "orphan.spv is stale")
	assert.NoFileExists(t, m.path("a/b/x.comp.spv"))
	assert.FileExists(t, m.path("orphan.spv"))

	require.NoError(t, m.generate())
	assert.NoError(t, m.check())

	m.write("shaders/size.glsl", "layout(local_size_x = 4) in;\n")
	assert.ErrorContains(t, m.check(), "x.comp.spv is stale")
}

func TestDebugInformationIsTheSameInEveryCheckout(t *testing.T) {
	files := map[string]string{"a/x.comp": "// glslang: -g\n" + including}
	one, two := newModule(t, files), newModule(t, files)
	require.NoError(t, one.generate())
	require.NoError(t, two.generate())
	assert.Contains(t, string(one.read("a/x.comp.spv")), "size.glsl")
	assert.Equal(t, one.read("a/x.comp.spv"), two.read("a/x.comp.spv"))
}

func TestBadSourcesAreAllReported(t *testing.T) {
	m := newModule(t, map[string]string{
		"syntax.comp":      "#version 450\nvoid main() { nope; }\n",
		"syntax.comp.spv":  "old",
		"invalid.spvasm":   "OpCapability Shader\n",
		"twin.comp":        compute,
		"twin.comp.spvasm": assembled,
	})
	m.write("path.comp", "// glslang: -g\n// From "+m.path("path.comp")+"\n"+compute)
	err := m.generate()
	assert.ErrorContains(t, err, "syntax.comp:2")
	assert.ErrorContains(t, err, "invalid.spvasm: spirv-val")
	assert.ErrorContains(t, err, "both make twin.comp.spv")
	assert.ErrorContains(t, err, "path.comp: the SPIR-V holds a path")
	assert.Equal(t, "old", string(m.read("syntax.comp.spv")))
	assert.NoFileExists(t, m.path("invalid.spv"))
}
