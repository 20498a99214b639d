package window_test

import (
	"context"
	"errors"
	"log"
	"time"

	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/device/window"
)

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

// A window that is cleared to blue until the user closes it. This belongs in main.
func Example() {
	win := must(window.Open(window.Options{Title: "Blue"}))
	defer win.Close()
	dev := must(device.Open(device.Options{Window: win}))
	defer dev.Close()
	target := must(dev.NewTarget(device.TargetOptions{Window: win}))
	defer target.Close()

	for win.Poll() {
		frame, err := target.Begin(context.Background())
		if errors.Is(err, device.ErrMinimized) {
			win.Wait(time.Second)
			continue
		} else if err != nil {
			log.Fatal(err)
		}
		frame.BeginClear([4]float64{0, 0, 1, 1})
		frame.EndRendering()
		must(frame.Submit())
	}
	if err := win.Err(); err != nil {
		log.Fatal(err)
	}
}
