package window

import (
	"errors"
	"fmt"
	"os"

	"github.com/go-gl/glfw/v3.3/glfw"
)

// ErrNoDisplay matches the failure of Open where there is nowhere to put
// a window, and [Window.Err] once the display is lost.
var ErrNoDisplay = errors.New("no display")

var errLost = fmt.Errorf("window: %w: the connection to it was lost", ErrNoDisplay)

// Err returns an error that matches [ErrNoDisplay] once the Wayland compositor has dropped
// the connection, and nil before. When Poll returns false, it tells that from a user's close.
// The loss is final: no window opens afterwards.
//
// On X11 a lost connection does not get this far. Xlib prints a message, and exits with status 1.
func (w *Window) Err() error {
	if displayLost() {
		return errLost
	}
	return nil
}

// start initializes GLFW. It is never terminated, since surfaces need its connection to the display.
func start() error {
	if displayLost() {
		return errLost
	}
	unix := displayVariable != ""
	if unix && os.Getenv("DISPLAY") == "" && os.Getenv("WAYLAND_DISPLAY") == "" {
		return fmt.Errorf("window: %w: %s is not set", ErrNoDisplay, displayVariable)
	}
	err := glfw.Init()
	if err == nil {
		// Init reports success even when it cannot reach the display; the next call tells.
		err = guard(glfw.DefaultWindowHints)
	}
	switch {
	case err != nil && unix:
		name := os.Getenv(displayVariable)
		return fmt.Errorf("window: %w: cannot connect to %s %q", ErrNoDisplay, displayVariable, name)
	case err != nil:
		return fmt.Errorf("window: %w: %w", ErrNoDisplay, err)
	}
	return nil
}

// guard turns the panic with which the GLFW binding reports an error back into one.
func guard(call func()) (err error) {
	defer func() {
		if r := recover(); r != nil {
			err = fmt.Errorf("%v", r)
		}
	}()
	call()
	return nil
}
