package device

import (
	"errors"

	"github.com/scoria-vk/scoria/internal/diag"
)

// Error is the *Error behind the failures of device and bindgroup; [errors.As] finds it.
// Its fields are:
//
//	Object  string // which object, with its label
//	Problem string // what is wrong
//	Fix     string // what would fix it, if we know
//	VUID    string // the valid-usage rule that is broken, if there is one
//	Err     error  // what errors.Is matches: a vk.Result, or one of the variables here
type Error = diag.Error

var (
	// ErrClosed matches the use of an object, or of its device, after Close.
	ErrClosed = diag.ErrClosed
	// ErrNoDevice matches the failure of Open to find a driver or a suitable device.
	ErrNoDevice = errors.New("no suitable Vulkan device")
	// ErrMinimized means that a window has no area to draw in. Wait for an event and try again.
	ErrMinimized = errors.New("the window is minimized")
)
