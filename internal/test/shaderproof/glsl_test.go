package shaderproof

import (
	"crypto/sha256"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"sync"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/shaders"
)

const preamble = `#version 460
#extension GL_EXT_nonuniform_qualifier : require
#extension GL_EXT_samplerless_texture_functions : require
`

// fullScreen covers the target with three vertices.
const fullScreen = `void main() { gl_Position = vec4(gl_VertexIndex == 1 ? 3 : -1, gl_VertexIndex == 2 ? 3 : -1, 0, 1); }`

func compiler(args ...string) *exec.Cmd {
	command := exec.Command("glslangValidator", args...)
	command.Env = []string{} // It is the system's, and must not load the libraries of a driver under test.
	return command
}

var compilerVersion = sync.OnceValues(func() ([]byte, error) {
	version, err := compiler("--version").Output()
	return slices.Clip(version), err
})

// compile turns GLSL into a module, with line numbers. stage is the extension of its file.
func compile(t *testing.T, stage, source string) *shaders.Module {
	t.Helper()
	return compileFile(t, "shader."+stage, preamble+source, "-g")
}

// compileFile keeps what it makes in the user's cache, since glslang takes most of these tests' time.
func compileFile(t *testing.T, name, source string, flags ...string) *shaders.Module {
	t.Helper()
	version, err := compilerVersion()
	require.NoError(t, err, "make test installs glslangValidator")
	folder := filepath.Join(testkit.Must(os.UserCacheDir())(t), "scoria-test-shaders")
	kept := filepath.Join(folder, fmt.Sprintf("%x.spv", sha256.Sum256(fmt.Append(version, name, source, flags))))
	if code, err := os.ReadFile(kept); err == nil {
		return testkit.Must(shaders.Load(code))(t)
	}
	require.NoError(t, os.MkdirAll(folder, 0o700))
	work := testkit.Must(os.MkdirTemp(folder, "work"))(t)
	defer os.RemoveAll(work)
	require.NoError(t, os.WriteFile(filepath.Join(work, name), []byte(source), 0o600))
	command := compiler(append([]string{"-V", "--target-env", "vulkan1.2", "-o", "out.spv", name}, flags...)...)
	command.Dir = work
	output, err := command.CombinedOutput()
	require.NoError(t, err, "%s\n%s", output, source)
	require.NoError(t, os.Rename(filepath.Join(work, "out.spv"), kept))
	return testkit.Must(shaders.Load(testkit.Must(os.ReadFile(kept))(t)))(t)
}
