// Package fake is a scripted Vulkan driver, for testing what real ones cannot
// be made to do. Its state is global, so tests that use it run one at a time.
package fake

/*
#cgo LDFLAGS: -pthread
#include <stdlib.h>
#include "fake.h"
*/
import "C"

import "unsafe"

// Script says how the driver behaves.
type Script struct {
	Version    uint32 // of the physical device
	Layers     uint32
	LateLayers uint32 // appear after the layers were first counted
	Result     int32  // of the commands that can fail
	Quiet      bool   // record no calls
}

// Follow replaces the script and forgets the last call.
func Follow(s Script) {
	C.fake_behaviour = C.fake_script{
		version: C.uint32_t(s.Version), layers: C.uint32_t(s.Layers), late_layers: C.uint32_t(s.LateLayers), result: C.int32_t(s.Result),
	}
	if s.Quiet {
		C.fake_behaviour.quiet = 1
	}
	C.fake_last = C.fake_call{}
}

// GetInstanceProcAddr returns the driver's entry point.
func GetInstanceProcAddr() unsafe.Pointer { return C.fake_entry() }

// LastCall returns the name of the last recorded command, and what it noted of its arguments.
func LastCall() (name string, args [10]uint64) {
	for i, arg := range C.fake_last.args {
		args[i] = uint64(arg)
	}
	return C.GoString(C.fake_last.name), args
}

// LastInfo returns the first n words of the struct whose address the last command noted.
func LastInfo(n int) []uint64 {
	return unsafe.Slice(*(**uint64)(unsafe.Pointer(&C.fake_last.args[0])), n)
}

// Raise sends a debug message from C, outside any command.
func Raise(text string) {
	c := C.CString(text)
	defer C.free(unsafe.Pointer(c))
	C.fake_raise(c)
}

// RaiseOnNewThread sends a debug message from a thread that Go does not know.
func RaiseOnNewThread(text string) {
	c := C.CString(text)
	defer C.free(unsafe.Pointer(c))
	C.fake_raise_on_new_thread(c)
}
