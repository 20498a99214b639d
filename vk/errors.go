//go:build cgo && !386 && !arm && !mips && !mipsle

package vk

import (
	"errors"
	"sync/atomic"
)

var (
	// ErrNoLoader means that the system's Vulkan loader could not be opened.
	ErrNoLoader = errors.New("vk: no Vulkan loader")

	// ErrMissingCommand means that neither the version nor the enabled
	// extensions of an instance or device offer a command.
	ErrMissingCommand = errors.New("command not available")

	// ErrInvalidArgument means that a command was refused before it reached Vulkan.
	ErrInvalidArgument = errors.New("invalid argument")
)

// Error returns the C name of the result.
func (r Result) Error() string { return r.String() }

// commandError wraps a Result or one of the sentinels.
type commandError struct {
	command command
	cause   error
	detail  string
}

func (e *commandError) Error() string {
	text := commandNames[e.command] + ": " + e.cause.Error()
	if e.detail != "" {
		text += ": " + e.detail
	}
	return text
}

func (e *commandError) Unwrap() error { return e.cause }

// lastFailures spares an allocation when a command keeps failing in one way,
// as it does with a full pool or an outdated swapchain.
var lastFailures [commandCount]atomic.Pointer[commandError]

func failure(c command, r Result) error {
	if e := lastFailures[c].Load(); e != nil && e.cause.(Result) == r {
		return e
	}
	e := &commandError{command: c, cause: r}
	lastFailures[c].Store(e)
	return e
}

func refusal(c command, problem string) error {
	return &commandError{c, ErrInvalidArgument, problem}
}
