// Package window is a GLFW window for package device to present to.
//
// GLFW belongs to the main thread. Importing this package keeps the main
// goroutine on it; call everything here from that goroutine.
package window

import (
	"cmp"
	"fmt"
	"runtime"
	"sync/atomic"
	"time"

	"github.com/go-gl/glfw/v3.3/glfw"

	"github.com/scoria-vk/scoria/vk"
)

func init() { runtime.LockOSThread() }

// Options describes a [Window].
type Options struct {
	Title         string
	Width, Height int // zero means 800 by 600
}

// Window is a resizable window. It belongs to the main goroutine, except that
// Size may be called from any, so that another can render.
type Window struct {
	handle     *glfw.Window
	extensions []string
	surfaces   []vk.SurfaceKHR // all that it has made
	size       atomic.Uint64
}

// Open shows a window. It needs no Vulkan loader.
func Open(options Options) (*Window, error) {
	if options.Width < 0 || options.Height < 0 {
		return nil, fmt.Errorf("window: the size %dx%d is negative", options.Width, options.Height)
	}
	if err := start(); err != nil {
		return nil, err
	}
	destroyClosed()
	glfw.WindowHint(glfw.ClientAPI, glfw.NoAPI)
	handle, err := glfw.CreateWindow(cmp.Or(options.Width, 800), cmp.Or(options.Height, 600), options.Title, nil, nil)
	if err != nil || handle == nil {
		return nil, fmt.Errorf("window: GLFW could not make one: %w", cmp.Or(err, ErrNoDisplay))
	}
	w := &Window{handle: handle, extensions: []string{vk.KHRSurfaceExtensionName, surfaceExtension()}}
	w.measure()
	return w, nil
}

// Size returns the size in pixels as of the last Poll or Wait, or zeros while minimized, closed or lost.
func (w *Window) Size() (width, height int) {
	size := w.size.Load()
	return int(size >> 32), int(uint32(size))
}

func (w *Window) measure() {
	followScale(w.handle)
	width, height := w.handle.GetFramebufferSize()
	if w.handle.GetAttrib(glfw.Iconified) == glfw.True {
		width, height = 0, 0
	}
	w.size.Store(uint64(width)<<32 | uint64(height))
}

// Poll handles pending events. It returns false once the user has asked to close the window,
// or the display is lost; [Window.Err] tells which.
func (w *Window) Poll() bool { return w.Wait(0) }

// Wait is Poll, but first sleeps until there is an event or the timeout passes.
func (w *Window) Wait(timeout time.Duration) bool {
	destroyClosed()
	if w.handle == nil {
		return false
	}
	if !displayLost() {
		handleEvents(timeout)
		w.measure()
	}
	if displayLost() {
		w.size.Store(0)
		return false
	}
	return !w.handle.ShouldClose()
}

func handleEvents(timeout time.Duration) {
	if timeout > 0 {
		glfw.WaitEventsTimeout(timeout.Seconds())
	} else {
		glfw.PollEvents()
	}
}

// SetTitle replaces the title.
func (w *Window) SetTitle(title string) {
	if w.handle != nil && !displayLost() {
		w.handle.SetTitle(title)
	}
}

// Handle returns the GLFW window, for input and anything else. It is nil after Close.
func (w *Window) Handle() *glfw.Window { return w.handle }
