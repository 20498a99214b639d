package main_test

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/examples/internal/exampletest"
)

func TestMain(m *testing.M) { exampletest.Main(m) }

func fixture(t *testing.T, name string) string {
	t.Helper()
	path, err := filepath.Abs(filepath.Join("..", "..", "shaders", "testdata", name))
	require.NoError(t, err)
	return path
}

func keys(t *testing.T, args ...string) (object map[string]json.RawMessage) {
	t.Helper()
	out := exampletest.Build(t, ".").Run(t, args...).Succeeded(t).Stdout
	require.NoError(t, json.Unmarshal([]byte(out), &object))
	return object
}

func TestJSON(t *testing.T) {
	path := fixture(t, "counts.comp.spv")
	got := keys(t, "-json", path)
	assert.Equal(t, got, keys(t, path, "-json"))
	assert.JSONEq(t, `[
		{"set": 0, "binding": 0, "type": "VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER", "count": 6},
		{"set": 0, "binding": 1, "type": "VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER", "count": 3},
		{"set": 0, "binding": 2, "type": "VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER", "count": 7},
		{"set": 0, "binding": 3, "type": "VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER", "count": 2},
		{"set": 0, "binding": 4, "type": "VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER", "count": 0},
		{"set": 0, "binding": 5, "type": "VK_DESCRIPTOR_TYPE_STORAGE_BUFFER", "count": 0}]`, string(got["bindings"]))
	assert.JSONEq(t, `[{"name": "main", "stage": "VK_SHADER_STAGE_COMPUTE_BIT", "workgroupSize": [1, 2, 1], "inputs": [],
		"uses": [{"set": 0, "binding": 1}, {"set": 0, "binding": 4}, {"set": 0, "binding": 5}]}]`, string(got["entryPoints"]))
	assert.Contains(t, string(got["constants"]), `"default": "1.5"`)
	assert.Contains(t, string(got["capabilities"]), `"RuntimeDescriptorArray"`)
	assert.Contains(t, string(got["features"]), `"runtimeDescriptorArray"`)

	assert.Contains(t, string(keys(t, "-json", fixture(t, "list.rgen.spv"))["bindings"]), `"VK_DESCRIPTOR_TYPE_ACCELERATION_STRUCTURE_KHR"`)
}

func TestEmptyListsAreNotNull(t *testing.T) {
	got := keys(t, "-json", fixture(t, "inputs.vert.spv"))
	for _, key := range []string{"bindings", "constants", "features"} {
		assert.Equal(t, "[]", string(got[key]), key)
	}
	assert.JSONEq(t, `[{"name": "late", "offset": 16, "size": 64, "members": [
		{"name": "shift", "type": "vec2", "offset": 16, "size": 8},
		{"name": "turn", "type": "mat3", "offset": 32, "size": 48}]}]`, string(got["pushConstants"]))
}

func TestTable(t *testing.T) {
	for name, rows := range map[string][]string{
		"counts.comp.spv": {"SPIR-V 1.5", "0 5 VK_DESCRIPTOR_TYPE_STORAGE_BUFFER runtime outs", "Workgroup size: 1 x 2 x 1", "0.1, 0.4, 0.5", "1 bool false wide"},
		"inputs.vert.spv": {"Bindings: none", "4 3 VK_FORMAT_R32G32B32_SFLOAT basis", "64 bytes at offset 16", "32 48 mat3 turn"},
	} {
		out := exampletest.Build(t, ".").Run(t, fixture(t, name)).Succeeded(t).Stdout
		for _, row := range rows {
			assert.Contains(t, strings.Join(strings.Fields(out), " "), row)
		}
	}
}

func TestEntryPointsAreLimited(t *testing.T) {
	code, err := os.ReadFile(fixture(t, "push.comp.spv"))
	require.NoError(t, err)
	start := bytes.Index(code, []byte("main")) - 12 // of its OpEntryPoint, which has five words
	code = slices.Insert(code, start, bytes.Repeat(code[start:start+20], 299)...)
	path := filepath.Join(t.TempDir(), "many.spv")
	require.NoError(t, os.WriteFile(path, code, 0o600))
	assert.Equal(t, "44", string(keys(t, "-json", path)["omitted"]))
}

func TestErrors(t *testing.T) {
	program, good := exampletest.Build(t, "."), fixture(t, "kinds.frag.spv")
	code, err := os.ReadFile(good)
	require.NoError(t, err)
	for cause, content := range map[string][]byte{"it is empty": nil, "truncated": code[:len(code)-8]} {
		path := filepath.Join(t.TempDir(), "bad.spv")
		require.NoError(t, os.WriteFile(path, content, 0o600))
		result := program.Run(t, "-json", path)
		result.Refused(t, "bad.spv", cause)
		assert.Empty(t, result.Stdout)
	}
	program.Run(t, fixture(t, "kinds.frag")).Refused(t, "kinds.frag", "GLSL")
	program.Run(t, "absent.spv").Refused(t, "absent.spv")
	program.Run(t, fixture(t, "")).Refused(t, "testdata")
	program.Run(t).Refused(t, "FILE")
	program.Run(t, good, "other.spv").Refused(t, "unexpected", "other.spv")
	program.Run(t, good, "-yaml").Refused(t, "-yaml")
	if runtime.GOOS != "windows" {
		program.Run(t, "/dev/zero").Refused(t, "/dev/zero", "64 MiB")
	}
}

func TestNeedsNoWindowLibrary(t *testing.T) {
	assert.NotContains(t, strings.Join(exampletest.Dependencies(t, "."), " "), "glfw")
}
