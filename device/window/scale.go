//go:build !darwin

package window

import "github.com/go-gl/glfw/v3.3/glfw"

// followScale has work only on macOS.
func followScale(*glfw.Window) {}
