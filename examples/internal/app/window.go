//go:build !nowindow

package app

import (
	"errors"
	"fmt"
	"image"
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
	return glfwDisplay{w}, nil
}

type glfwDisplay struct{ *window.Window }

func (d glfwDisplay) cursor() (image.Point, bool) {
	w := d.Handle()
	// The cursor is in screen coordinates, of which a dense display has fewer than pixels.
	x, y := w.GetCursorPos()
	width, height := w.GetSize()
	if x < 0 || y < 0 || x >= float64(width) || y >= float64(height) {
		return image.Point{}, false
	}
	pixelsWide, pixelsHigh := d.Size()
	return image.Pt(int(x*float64(pixelsWide)/float64(width)), int(y*float64(pixelsHigh)/float64(height))), true
}
