//go:build !cgo

package stream

// With no file here, the go command would stop at this package before vk could say that cgo is needed.
import _ "github.com/scoria-vk/scoria/vk"
