package exampletest

import (
	"encoding/binary"
	"image"
	"image/color"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// Window is a window on a [Display].
type Window struct {
	display Display
	id      string
}

func (w Window) do(t testing.TB, tool string, args ...string) string {
	t.Helper()
	out, err := w.display.tool(tool, args...)
	require.NoError(t, err)
	return out
}

// Title returns the window's title.
func (w Window) Title(t testing.TB) string {
	t.Helper()
	return strings.TrimSpace(w.do(t, "xdotool", "getwindowname", w.id))
}

// Resize changes the window's size. The program notices in its own time.
func (w Window) Resize(t testing.TB, width, height int) {
	t.Helper()
	w.do(t, "xdotool", "windowsize", w.id, strconv.Itoa(width), strconv.Itoa(height))
}

// Drag takes the window through many sizes, at about the rate of a mouse.
func (w Window) Drag(t testing.TB, sizes []image.Point) {
	t.Helper()
	var script []string
	for _, size := range sizes {
		script = append(script, "windowsize", w.id, strconv.Itoa(size.X), strconv.Itoa(size.Y), "sleep", "0.008")
	}
	w.do(t, "xdotool", script...)
}

// Press types a key, by its X name, such as Escape.
func (w Window) Press(t testing.TB, key string) {
	t.Helper()
	w.do(t, "xdotool", "windowfocus", "--sync", w.id)
	w.do(t, "xdotool", "key", key)
}

// Point moves the pointer to a place in the window.
func (w Window) Point(t testing.TB, x, y int) {
	t.Helper()
	w.do(t, "xdotool", "mousemove", "--window", w.id, strconv.Itoa(x), strconv.Itoa(y))
}

// Screenshot returns what the X server shows in the window.
func (w Window) Screenshot(t testing.TB) *image.NRGBA {
	t.Helper()
	dump := []byte(w.do(t, "xwd", "-silent", "-nobdrs", "-id", w.id))
	// The fields of XWDFileHeader, in X11/XWDFile.h. A colour table lies between it and the pixels.
	field := func(i int) int { return int(binary.BigEndian.Uint32(dump[4*i:])) }
	header, width, height, bigEndian, bits, stride, colors := field(0), field(4), field(5), field(7), field(11), field(12), field(19)
	require.Contains(t, []int{24, 32}, bits, "bits per pixel")
	require.Zero(t, bigEndian, "byte order")
	pixels := dump[header+12*colors:]
	picture := image.NewNRGBA(image.Rect(0, 0, width, height))
	for y := range height {
		for x := range width {
			p := pixels[y*stride+x*bits/8:]
			picture.SetNRGBA(x, y, color.NRGBA{p[2], p[1], p[0], 255})
		}
	}
	return picture
}
