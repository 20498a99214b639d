//go:build !nowindow

package app

import (
	"errors"
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/go-gl/glfw/v3.3/glfw"

	"github.com/scoria-vk/scoria/device/window"
)

var errNoDisplay = window.ErrNoDisplay

func openDisplay(title string, width, height int) (display, error) {
	// The GLFW binding logs a dead display as an error; we have a plainer message, and go on.
	var logged strings.Builder
	log.SetOutput(&logged)
	w, err := window.Open(window.Options{Title: title, Width: width, Height: height})
	log.SetOutput(os.Stderr)
	if !errors.Is(err, errNoDisplay) {
		fmt.Fprint(os.Stderr, logged.String())
	}
	if err != nil {
		return nil, err
	}
	w.Handle().SetKeyCallback(func(w *glfw.Window, key glfw.Key, _ int, action glfw.Action, _ glfw.ModifierKey) {
		if key == glfw.KeyEscape && action == glfw.Press {
			w.SetShouldClose(true)
		}
	})
	return w, nil
}
