//go:build 386 || arm || mips || mipsle

package vk

// The compiler quotes this constant in its error.
const _ int = "vk needs a 64-bit target, such as amd64 or arm64"
