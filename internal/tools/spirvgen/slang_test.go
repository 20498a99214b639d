package main

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// withFakeSlang puts a node on the path that notes its arguments, and writes the file "made" as its output.
func (m module) withFakeSlang() {
	m.t.Setenv("HOME", m.path(".home"))
	m.t.Setenv("XDG_CACHE_HOME", m.path(".home/cache"))
	cache, err := os.UserCacheDir()
	require.NoError(m.t, err)
	require.NoError(m.t, os.MkdirAll(filepath.Join(cache, "scoria", slangFolder), 0o777))
	m.write(".bin/node", "#!/bin/bash\necho \"$*\" >arguments\ncp made \"${@: -2:1}\"\n")
	require.NoError(m.t, os.Chmod(m.path(".bin/node"), 0o777))
	m.t.Setenv("PATH", m.path(".bin")+string(os.PathListSeparator)+os.Getenv("PATH"))
}

func TestSlangIsValidatedAndKeptAsItWasMade(t *testing.T) {
	made, err := os.ReadFile("../../../examples/scene/shaders/cull.comp.slang.spv")
	require.NoError(t, err)
	require.NotEqual(t, made, withoutSlangSource(made))
	m := newModule(t, map[string]string{
		"a/x.comp.slang": "// slangc: -DN=2\n", "a/library.slang": "", "a/made": string(made),
	})
	m.withFakeSlang()
	require.NoError(t, m.generate())
	assert.Equal(t, made, m.read("a/x.comp.slang.spv"))
	assert.Regexp(t, `-I../shaders -DN=2 -o \S+ x.comp.slang\n$`, string(m.read("a/arguments")))
	assert.NoFileExists(t, m.path("a/library.slang.spv"))

	m.write("a/made", string(made[:len(made)-4])) // It loses its OpFunctionEnd.
	assert.ErrorContains(t, m.generate(), "x.comp.slang: spirv-val")
}

func TestSlangWithoutItsCompiler(t *testing.T) {
	m := newModule(t, map[string]string{"x.comp.slang": "", "x.comp.slang.spv": "old"})
	t.Setenv("HOME", m.root)
	t.Setenv("XDG_CACHE_HOME", m.root)
	assert.ErrorContains(t, m.generate(), "make generate fetches it")
	assert.Equal(t, "old", string(m.read("x.comp.slang.spv")))
}

func TestNumbersFollowTheInclude(t *testing.T) {
	const numbers = "#define SCORIA_BITS 18\n#define SCORIA_MASK ((1u << SCORIA_BITS) - 1u)\n"
	const others = "#define SCORIA_GUARD\n#define SCORIA_SET 0\n#define SCORIA_F(x) 1\n#define SCORIA_G readonly\n"
	m := newModule(t, map[string]string{includeFile: others + numbers + "#define SCORIA_LAST 0x10u // why\n"})
	assert.ErrorContains(t, m.check(), "zscoria_numbers.slang is stale")
	require.NoError(t, m.generate())
	assert.Contains(t, string(m.read(numbersFile)), "DO NOT EDIT.\n\n"+numbers+"#define SCORIA_LAST 0x10u\n")
	assert.NoError(t, m.check())
}

// This needs no compiler, so `make test` notices too.
func TestCommittedNumbersAreFresh(t *testing.T) {
	assert.NoError(t, generator{root: "../../..", check: true}.refreshNumbers())
}
