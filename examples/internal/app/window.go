//go:build !nowindow

package app

import (
	"github.com/go-gl/glfw/v3.3/glfw"

	"github.com/scoria-vk/scoria/device/window"
)

var errNoDisplay = window.ErrNoDisplay

func openDisplay(title string, width, height int) (display, error) {
	w, err := window.Open(window.Options{Title: title, Width: width, Height: height})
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
