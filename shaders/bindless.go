package shaders

import (
	_ "embed"
	"strings"
)

var (
	//go:embed scoria_bindless.glsl
	bindless string
	//go:embed scoria_bindless.slang
	bindlessSlang string
	//go:embed zscoria_numbers.slang
	slangNumbers string
)

// BindlessGLSL returns the text of scoria_bindless.glsl, the include for a
// bindgroup.Table. A build on disk finds the file in this package's folder:
//
//	glslangValidator -V -I"$(go list -f '{{.Dir}}' github.com/scoria-vk/scoria/shaders)" shader.frag
func BindlessGLSL() string { return bindless }

// BindlessSlang returns the text of scoria_bindless.slang, the Slang module for a bindgroup.Table,
// with the one file that it includes written in. A build on disk finds both in this package's folder:
//
//	slangc -target spirv -I"$(go list -f '{{.Dir}}' github.com/scoria-vk/scoria/shaders)" shader.slang -o shader.spv
func BindlessSlang() string {
	return strings.Replace(bindlessSlang, `#include "zscoria_numbers.slang"`, slangNumbers, 1)
}
