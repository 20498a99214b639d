//go:build !cgo

package vk

// The compiler quotes this constant in its error.
const _ int = "vk needs cgo: install a C compiler and set CGO_ENABLED=1"
