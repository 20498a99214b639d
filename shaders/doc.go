// Package shaders loads SPIR-V and reflects it, in pure Go.
//
// [Load] reads a [Module], which tells its entry points, resources, push
// constants, specialization constants and capabilities. Package device checks
// every pipeline against these, and package bindgroup makes layouts from them.
//
// Load checks what reflection relies on, and is no validator: run spirv-val on
// shaders that you do not trust before a driver sees them.
package shaders
