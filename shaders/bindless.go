package shaders

import _ "embed"

//go:embed scoria_bindless.glsl
var bindless string

// BindlessGLSL returns the text of scoria_bindless.glsl, the include for a
// bindgroup.Table. A build on disk finds the file in this package's folder:
//
//	glslangValidator -V -I"$(go list -f '{{.Dir}}' github.com/scoria-vk/scoria/shaders)" shader.frag
func BindlessGLSL() string { return bindless }
