package shaderproof

import (
	"testing"

	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/shaders"
)

const preamble = `#version 460
#extension GL_EXT_nonuniform_qualifier : require
#extension GL_EXT_samplerless_texture_functions : require
`

// fullScreen covers the target with three vertices.
const fullScreen = `void main() { gl_Position = vec4(gl_VertexIndex == 1 ? 3 : -1, gl_VertexIndex == 2 ? 3 : -1, 0, 1); }`

// compile turns GLSL into a module, with line numbers. stage is the extension of its file.
func compile(t *testing.T, stage, source string) *shaders.Module {
	t.Helper()
	return testkit.Compile(t, "shader."+stage, preamble+source, "-g")
}
