package device

import (
	"reflect"

	"github.com/scoria-vk/scoria/internal/raw"
)

// Bytes returns the memory of values, without a copy, for filling or reading
// buffers. T must be a sized number, or arrays and structs of them; Bytes
// panics on a type that holds a pointer, a bool or an int.
func Bytes[T any](values []T) []byte {
	if err := raw.Plain(reflect.TypeFor[T]()); err != nil {
		panic("device.Bytes: " + err.Error())
	}
	return raw.Slice(values)
}
