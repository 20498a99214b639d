//go:build platforms

package platforms_test

import (
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"math"
)

// Small, so that a thousand frames are quick under an emulator, but as wide as Windows wants a window to be.
const (
	width, height = 128, 96
	size          = "128x96"
)

var clearColor = color.NRGBA{77, 77, 77, 255}

func near(a, b color.NRGBA) bool {
	const tolerance = 3 // of 255
	within := func(a, b uint8) bool { return max(a, b)-min(a, b) <= tolerance }
	return within(a.R, b.R) && within(a.G, b.G) && within(a.B, b.B) && a.A == b.A
}

func sameFrame(got, want *image.NRGBA) error {
	if got.Rect != want.Rect {
		return fmt.Errorf("the size is %v, want %v", got.Rect.Size(), want.Rect.Size())
	}
	for y := range want.Rect.Dy() {
		for x := range want.Rect.Dx() {
			if !near(got.NRGBAAt(x, y), want.NRGBAAt(x, y)) {
				return fmt.Errorf("pixel (%d, %d) is %v, want %v", x, y, got.NRGBAAt(x, y), want.NRGBAAt(x, y))
			}
		}
	}
	return nil
}

// texture has a texel for each pixel, no symmetry, and nothing near the clear colour.
func texture() *image.NRGBA {
	picture := image.NewNRGBA(image.Rect(0, 0, width, height))
	for y := range height {
		for x := range width {
			picture.SetNRGBA(x, y, color.NRGBA{uint8(2 * x), uint8(2 * y), uint8(150 + 100*((x/5+y/5)%2)), 255})
		}
	}
	return picture
}

// findFrame returns the part of a screenshot that is within rows of a background
// colour, since a compositor puts a window anywhere. Stray pixels do not count.
func findFrame(screenshot *image.NRGBA, background color.NRGBA) *image.NRGBA {
	var box image.Rectangle
	for y := range screenshot.Rect.Dy() {
		run := 0
		for x := range screenshot.Rect.Dx() {
			run++
			if !near(screenshot.NRGBAAt(x, y), background) {
				run = 0
			}
			if run >= width/2 {
				box = box.Union(image.Rect(x+1-run, y, x+1, y+1))
			}
		}
	}
	frame := image.NewNRGBA(image.Rectangle{Max: box.Size()})
	draw.Draw(frame, frame.Rect, screenshot, box.Min, draw.Src)
	return frame
}

// showsTexture holds at any angle, since in a window that follows the clock:
// each pixel is clear or is its own texel, and the texels cover the triangle's area.
func showsTexture(got *image.NRGBA) error {
	want, covered := texture(), 0.0
	for y := range height {
		for x := range width {
			if near(got.NRGBAAt(x, y), clearColor) {
				want.SetNRGBA(x, y, clearColor)
			} else {
				covered++
			}
		}
	}
	if err := sameFrame(got, want); err != nil {
		return err
	}
	const area = 1.3856 * 1.2 / 2 * width / 2 * height / 2
	if math.Abs(covered-area) > 0.03*area {
		return fmt.Errorf("the triangle covers %.0f pixels, want %.0f", covered, area)
	}
	return nil
}
