package shaderproof

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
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

var compiled sync.Map // so that each driver does not compile the same source again

// compile turns GLSL into a module, with line numbers. stage is the extension of its file.
func compile(t *testing.T, stage, source string) *shaders.Module {
	t.Helper()
	return compileFile(t, "shader."+stage, preamble+source, "-g")
}

func compileFile(t *testing.T, name, source string, flags ...string) *shaders.Module {
	t.Helper()
	key := name + source + strings.Join(flags, " ")
	if module, ok := compiled.Load(key); ok {
		return module.(*shaders.Module)
	}
	folder := t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(folder, name), []byte(source), 0o600))
	command := exec.CommandContext(t.Context(), "glslangValidator",
		append([]string{"-V", "--target-env", "vulkan1.2", "-o", "out.spv", name}, flags...)...)
	// The compiler is the system's, and must not load the libraries of a driver under test.
	command.Dir, command.Env = folder, []string{}
	output, err := command.CombinedOutput()
	require.NoError(t, err, "make test installs glslangValidator\n%s\n%s", output, source)
	module := testkit.Must(shaders.Load(testkit.Must(os.ReadFile(filepath.Join(folder, "out.spv")))(t)))(t)
	compiled.Store(key, module)
	return module
}
