package core

import "github.com/scoria-vk/scoria/vk"

// Readback is a small buffer that the CPU can read.
type Readback struct {
	*Object
	// Capture records a copy of a buffer of its size into it, and then zeroes that buffer.
	Capture func(commands vk.CommandBuffer, from vk.Buffer)
	// Read returns its contents, once that recording is done.
	Read func() ([]byte, error)
}

// NewReadback is set by package device. The caller has entered the device.
var NewReadback func(dev interface{ Handle() vk.Device }, size uint64) (*Readback, error)
