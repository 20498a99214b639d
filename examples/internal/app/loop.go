package app

import (
	"context"
	"errors"
	"fmt"
	"image"
	"os"
	"time"

	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/examples/internal/picture"
)

// display is a window, in builds that have them.
type display interface {
	device.Window
	// Wait handles events, and returns false once the user asks to close the window, or Err is set.
	Wait(timeout time.Duration) bool
	// Err is not nil once the display is lost.
	Err() error
	SetTitle(string)
	cursor() (pixel image.Point, inside bool)
	Close() error
}

// Cursor returns the pixel under the mouse, and reports that the mouse is in the window.
func (a *App) Cursor() (pixel image.Point, inside bool) {
	if a.window == nil {
		return image.Point{}, false
	}
	return a.window.cursor()
}

// Frame is a frame to record into.
type Frame struct {
	*device.Frame
	Number  int     // from 0
	Seconds float64 // since frame 0
}

// Loop has draw record each frame, and submits it, until the user or -frames says stop. Then it saves -out.
func (a *App) Loop(draw func(Frame) error) error {
	var (
		start, titled = time.Now(), time.Time{}
		status        string
		pause         time.Duration
		number        int
	)
	for (a.frames == 0 || number < a.frames) && a.Context.Err() == nil {
		seconds := float64(number) / 60
		if a.window != nil {
			if !a.window.Wait(pause) {
				if err := a.window.Err(); err != nil {
					return err
				}
				break
			}
			seconds, pause = time.Since(start).Seconds(), 0
		}
		frame, err := a.Target.Begin(a.Context)
		if errors.Is(err, device.ErrMinimized) {
			pause = 250 * time.Millisecond // Short enough to notice Ctrl-C.
			continue
		} else if errors.Is(err, context.Canceled) {
			break
		} else if err != nil {
			return err
		}
		if err := draw(Frame{frame, number, seconds}); err != nil {
			return err
		}
		if _, err := frame.Submit(); err != nil {
			return err
		}
		// Window managers are slow to redraw titles.
		if a.window != nil && (a.Status != status || time.Since(titled) > 100*time.Millisecond) {
			a.window.SetTitle(fmt.Sprintf("%s: frame %d, %s", a.name, number, a.Status))
			status, titled = a.Status, time.Now()
		}
		number++
	}
	if number == 0 {
		return nil
	}
	return a.save()
}

func (a *App) save() error {
	ctx, path := context.WithoutCancel(a.Context), a.out
	if path == "" && (a.headless || a.window != nil) {
		return a.Device.Wait(ctx)
	}
	last, err := a.Target.Image(ctx)
	if err != nil {
		return err
	}
	if path == "" {
		// The user expected a window, so give them something to look at.
		file, err := os.CreateTemp("", a.name+"-*.png")
		if err != nil {
			return fmt.Errorf("%w; name a file with -out", err)
		}
		path = file.Name()
		file.Close()
	}
	if err := picture.Save(path, last); err != nil {
		return fmt.Errorf("-out: %w", err)
	}
	fmt.Println("Wrote", path)
	return nil
}
