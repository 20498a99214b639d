// Package window is a GLFW window for package device to present to.
//
// GLFW belongs to the main thread. Importing this package keeps the main
// goroutine on it; call everything here from that goroutine.
package window

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"runtime"
	"sync/atomic"
	"time"

	"github.com/go-gl/glfw/v3.3/glfw"

	"github.com/scoria-vk/scoria/vk"
)

func init() { runtime.LockOSThread() }

// ErrNoDisplay matches the failure of Open where there is nowhere to put a window.
var ErrNoDisplay = errors.New("no display")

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

// Open shows a window.
func Open(options Options) (*Window, error) {
	if options.Width < 0 || options.Height < 0 {
		return nil, fmt.Errorf("window: the size %dx%d is negative", options.Width, options.Height)
	}
	if err := start(); err != nil {
		return nil, err
	}
	// Our error for a missing loader names the remedy, and GLFW's does not.
	if _, err := vk.Load(); err != nil {
		return nil, err
	}
	destroyClosed()
	glfw.WindowHint(glfw.ClientAPI, glfw.NoAPI)
	handle, err := glfw.CreateWindow(cmp.Or(options.Width, 800), cmp.Or(options.Height, 600), options.Title, nil, nil)
	if err != nil || handle == nil {
		return nil, fmt.Errorf("window: GLFW could not make one: %w", cmp.Or(err, ErrNoDisplay))
	}
	w := &Window{handle: handle}
	// GLFW fails here if no driver can present. Asking for the bare surface
	// extension then leaves device.Open to explain.
	if guard(func() { w.extensions = handle.GetRequiredInstanceExtensions() }) != nil || len(w.extensions) == 0 {
		w.extensions = []string{vk.KHRSurfaceExtensionName}
	}
	w.measure()
	return w, nil
}

// start initializes GLFW. It is never terminated, since surfaces need its connection to the display.
func start() error {
	unix := runtime.GOOS != "windows" && runtime.GOOS != "darwin"
	if unix && os.Getenv("DISPLAY") == "" && os.Getenv("WAYLAND_DISPLAY") == "" {
		return fmt.Errorf("window: %w: DISPLAY is not set", ErrNoDisplay)
	}
	err := glfw.Init()
	if err == nil {
		// Init reports success even when it cannot reach the display; the next call tells.
		err = guard(glfw.DefaultWindowHints)
	}
	switch {
	case err != nil && unix:
		return fmt.Errorf("window: %w: cannot connect to DISPLAY %q", ErrNoDisplay, os.Getenv("DISPLAY"))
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

// Size returns the size in pixels as of the last Poll or Wait, or zeros while minimized or closed.
func (w *Window) Size() (width, height int) {
	size := w.size.Load()
	return int(size >> 32), int(uint32(size))
}

func (w *Window) measure() {
	width, height := w.handle.GetFramebufferSize()
	if w.handle.GetAttrib(glfw.Iconified) == glfw.True {
		width, height = 0, 0
	}
	w.size.Store(uint64(width)<<32 | uint64(height))
}

// Poll handles pending events. It returns false once the user has asked to close the window.
func (w *Window) Poll() bool { return w.Wait(0) }

// Wait is Poll, but first sleeps until there is an event or the timeout passes.
func (w *Window) Wait(timeout time.Duration) bool {
	destroyClosed()
	if w.handle == nil {
		return false
	}
	if timeout > 0 {
		glfw.WaitEventsTimeout(timeout.Seconds())
	} else {
		glfw.PollEvents()
	}
	w.measure()
	return !w.handle.ShouldClose()
}

// SetTitle replaces the title.
func (w *Window) SetTitle(title string) {
	if w.handle != nil {
		w.handle.SetTitle(title)
	}
}

// Handle returns the GLFW window, for input and anything else. It is nil after Close.
func (w *Window) Handle() *glfw.Window { return w.handle }
