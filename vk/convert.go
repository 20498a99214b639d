//go:build cgo && !386 && !arm && !mips && !mipsle

package vk

import (
	"bytes"
	"strings"
	"unsafe"
)

// cptr is an address in C memory, never in Go's. Unlike a pointer, storing it
// costs no write barrier and makes nothing escape.
type cptr uintptr

func (p cptr) ptr() unsafe.Pointer { return *(*unsafe.Pointer)(unsafe.Pointer(&p)) }

func cBool(b bool) uint32 {
	if b {
		return 1
	}
	return 0
}

// sliceData is null for an empty slice, which is how C spells an absent array.
func sliceData[T any](s []T) unsafe.Pointer {
	if len(s) == 0 {
		return nil
	}
	return unsafe.Pointer(&s[0])
}

// putOne, putMany and getMany move types that have one layout in Go and C.

func putOne[T any](a *arena, v *T) unsafe.Pointer {
	if v == nil {
		return nil
	}
	p := a.alloc(unsafe.Sizeof(*v))
	*(*T)(p) = *v
	return p
}

func putMany[T any](a *arena, s []T) unsafe.Pointer {
	if len(s) == 0 {
		return nil
	}
	p := a.alloc(uintptr(len(s)) * unsafe.Sizeof(s[0]))
	copy(unsafe.Slice((*T)(p), len(s)), s)
	return p
}

func getMany[T any](_ *arena, s []T, p unsafe.Pointer) {
	copy(s, unsafe.Slice((*T)(p), len(s)))
}

// fixedString copies s into dst, which is zeroed and must keep a terminator.
func (a *arena) fixedString(dst []byte, s, where string) {
	switch {
	case strings.IndexByte(s, 0) >= 0:
		a.refuse(where + " contains a NUL byte")
	case len(s) >= len(dst):
		a.refuse(where + " is too long")
	default:
		copy(dst, s)
	}
}

func (a *arena) string(s, where string) unsafe.Pointer {
	p := a.alloc(uintptr(len(s)) + 1)
	a.fixedString(unsafe.Slice((*byte)(p), len(s)+1), s, where)
	return p
}

func (a *arena) optionalString(s, where string) unsafe.Pointer {
	if s == "" {
		return nil
	}
	return a.string(s, where)
}

func (a *arena) strings(list []string, where string) unsafe.Pointer {
	if len(list) == 0 {
		return nil
	}
	p := a.alloc(uintptr(len(list)) * unsafe.Sizeof(cptr(0)))
	c := unsafe.Slice((*cptr)(p), len(list))
	for i, s := range list {
		c[i] = cptr(a.string(s, where))
	}
	return p
}

func goFixedString(b []byte) string {
	if n := bytes.IndexByte(b, 0); n >= 0 {
		b = b[:n]
	}
	return string(b)
}

func goString(p cptr) string {
	if p == 0 {
		return ""
	}
	n := 0
	for *(*byte)(unsafe.Add(p.ptr(), n)) != 0 {
		n++
	}
	return string(unsafe.Slice((*byte)(p.ptr()), n))
}
