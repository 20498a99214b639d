// Package raw views Go values as the bytes that a GPU reads.
package raw

import (
	"fmt"
	"reflect"
	"sync"
	"unsafe"
)

// Slice returns the memory of values. T must be [Plain].
func Slice[T any](values []T) []byte {
	var zero T
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(values))), len(values)*int(unsafe.Sizeof(zero)))
}

// Value returns the memory of *value. T must be [Plain].
func Value[T any](value *T) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(value)), unsafe.Sizeof(*value))
}

// At views memory, which is aligned and large enough, as a value. T must be [Plain].
func At[T any](memory []byte) *T { return (*T)(unsafe.Pointer(unsafe.SliceData(memory))) }

// Values is At for count values.
func Values[T any](memory []byte, count int) []T { return unsafe.Slice(At[T](memory), count) }

// Size returns the size of a T.
func Size[T any]() uint {
	var zero T
	return uint(unsafe.Sizeof(zero))
}

// Store puts value at the start of room, which is aligned and large enough. T must be [Plain].
func Store[T any](room *[256]byte, value T) { *(*T)(unsafe.Pointer(room)) = value }

var verdicts sync.Map // reflect.Type to error

// Plain reports why t cannot be shared with a GPU, or nil if it can.
func Plain(t reflect.Type) error {
	verdict, known := verdicts.Load(t)
	if !known {
		verdict = plain(t, t.String())
		verdicts.Store(t, verdict)
	}
	err, _ := verdict.(error)
	return err
}

func plain(t reflect.Type, path string) error {
	switch t.Kind() {
	case reflect.Int8, reflect.Int16, reflect.Int32, reflect.Int64,
		reflect.Uint8, reflect.Uint16, reflect.Uint32, reflect.Uint64,
		reflect.Float32, reflect.Float64:
		return nil
	case reflect.Array:
		return plain(t.Elem(), path)
	case reflect.Struct:
		for field := range t.Fields() {
			if err := plain(field.Type, path+"."+field.Name); err != nil {
				return err
			}
		}
		return nil
	case reflect.Bool:
		return fmt.Errorf("%s is a 1-byte Go bool, and a shader's bool has 4 bytes; use uint32", path)
	}
	return fmt.Errorf("%s has type %s, which a shader cannot read; use sized numbers, and arrays and structs of them", path, t)
}
