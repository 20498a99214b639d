package app

import "time"

type watched struct {
	display
	after func(w watched, slept bool)
}

func (w watched) Wait(timeout time.Duration) bool {
	start := time.Now()
	open := w.display.Wait(timeout)
	w.after(w, timeout > 0 && time.Since(start) >= timeout/2)
	return open
}

// WatchLoop calls turn each time that the loop has handled events, and shows what it returns as the title.
func (a *App) WatchLoop(turn func(minimized, slept bool) string) {
	a.window = watched{a.window, func(w watched, slept bool) {
		width, _ := w.Size()
		if title := turn(width == 0, slept); title != "" {
			w.SetTitle(title)
		}
	}}
}
