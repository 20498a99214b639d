//go:build cgo && !386 && !arm && !mips && !mipsle

package vk

// #include <stdlib.h>
import "C"

import (
	"runtime"
	"sync"
	"unsafe"
)

const (
	firstBlockSize = 16 << 10
	// Larger blocks are not reused, so that one big shader does not hold memory for good.
	maxBlockSize = 1 << 20
)

// An arena holds the C form of one command's arguments. It is C memory, so
// addresses in it survive the collector and a moving stack. What it hands out is zeroed.
type arena struct {
	block      unsafe.Pointer
	used, size uintptr
	cleanup    runtime.Cleanup // frees block once the pool has dropped the arena

	owner *table // for the dispatchable handles that are decoded

	untidy    bool // one of the fields below is in use
	held      bool // a deferred operation still reads the arguments
	problem   string
	spent     []unsafe.Pointer
	pinner    runtime.Pinner
	writes    []func()
	callbacks []callbackID
}

var arenas sync.Pool

func newArena() *arena {
	if a, ok := arenas.Get().(*arena); ok {
		return a
	}
	return new(arena)
}

func (a *arena) release() {
	if a.untidy {
		if a.held {
			return
		}
		a.tidy()
	}
	clear(unsafe.Slice((*byte)(a.block), a.used))
	a.used = 0
	arenas.Put(a)
}

func (a *arena) tidy() {
	for _, write := range a.writes {
		write()
	}
	unregister(a.callbacks)
	a.pinner.Unpin()
	for _, p := range a.spent {
		free(p)
	}
	a.untidy, a.problem, a.spent, a.writes, a.callbacks = false, "", nil, nil, nil
}

// alloc returns size bytes, aligned for any Vulkan struct.
func (a *arena) alloc(size uintptr) unsafe.Pointer {
	size = (size + 7) &^ 7
	if size > a.size-a.used {
		return a.grow(size)
	}
	p := unsafe.Add(a.block, a.used)
	a.used += size
	return p
}

func (a *arena) grow(size uintptr) unsafe.Pointer {
	a.untidy = true
	if size > maxBlockSize {
		p := calloc(size)
		a.spent = append(a.spent, p)
		return p
	}
	if a.block != nil {
		a.cleanup.Stop()
		a.spent = append(a.spent, a.block)
	}
	a.size = min(max(2*a.size, 2*size, firstBlockSize), maxBlockSize)
	a.block, a.used = calloc(a.size), size
	a.cleanup = runtime.AddCleanup(a, free, a.block)
	return a.block
}

func calloc(size uintptr) unsafe.Pointer {
	p := C.calloc(1, C.size_t(size))
	if p == nil {
		panic("vk: out of memory")
	}
	return p
}

func free(p unsafe.Pointer) { C.free(p) }

// refuse notes why the command must not be called. The first reason stands.
func (a *arena) refuse(problem string) {
	if a.problem == "" {
		a.untidy, a.problem = true, problem
	}
}

// later runs write on release, to convert an output that sits inside an input.
func (a *arena) later(write func()) {
	a.untidy, a.writes = true, append(a.writes, write)
}

// pin lets p be stored in C memory until release. C's own addresses need no pinning.
func (a *arena) pin(p unsafe.Pointer) unsafe.Pointer {
	if p != nil {
		a.untidy = true
		a.pinner.Pin(p)
	}
	return p
}

func (a *arena) pinAll(s []unsafe.Pointer) unsafe.Pointer {
	for _, p := range s {
		a.pin(p)
	}
	return putMany(a, s)
}
