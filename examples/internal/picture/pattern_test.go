package picture_test

import (
	"bytes"
	"image"
	"image/color"
	"image/draw"
	"image/jpeg"
	"io"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/examples/internal/picture"
)

// The pattern has odd sides and four quarters, in reading order. testdata/make.sh draws the same.
var (
	whole    = image.Rect(0, 0, 31, 27)
	quarters = [4]color.NRGBA{{230, 30, 20, 255}, {20, 200, 40, 255}, {10, 20, 60, 255}, {250, 245, 235, 255}}
)

func paint(p draw.Image, colors [4]color.NRGBA) draw.Image {
	for y := range whole.Dy() {
		for x := range whole.Dx() {
			p.Set(x, y, colors[y/16*2+x/16])
		}
	}
	return p
}

func pattern() image.Image { return paint(image.NewNRGBA(whole), quarters) }

func each(change func(color.NRGBA) color.NRGBA) (colors [4]color.NRGBA) {
	for i, c := range quarters {
		colors[i] = change(c)
	}
	return colors
}

func at(p image.Image, x, y int) color.NRGBA {
	return color.NRGBAModel.Convert(p.At(p.Bounds().Min.X+x, p.Bounds().Min.Y+y)).(color.NRGBA)
}

// requireCorners looks away from the seams, which lossy formats blur.
func requireCorners(t *testing.T, p image.Image, size image.Point, want [4]color.NRGBA, tolerance float64) {
	t.Helper()
	require.Equal(t, size, p.Bounds().Size())
	for i, w := range want {
		c := at(p, i%2*(size.X-1), i/2*(size.Y-1))
		require.InDeltaSlice(t, []uint8{w.R, w.G, w.B, w.A}, []uint8{c.R, c.G, c.B, c.A}, tolerance, "corner %d is %v, want %v", i, c, w)
	}
}

func encodeJPEG(w io.Writer, p image.Image) error {
	return jpeg.Encode(w, p, &jpeg.Options{Quality: 95})
}

func encoded(t *testing.T, encode func(io.Writer, image.Image) error, p image.Image) []byte {
	var data bytes.Buffer
	require.NoError(t, encode(&data, p))
	return data.Bytes()
}

func fixture(t *testing.T, name string) []byte {
	data, err := os.ReadFile(filepath.Join("testdata", name))
	require.NoError(t, err)
	return data
}

// The name says nothing true about the format.
const fileName = "été à Kraków 1.txt"

func tryLoad(t *testing.T, data []byte) (image.Image, error) {
	path := filepath.Join(t.TempDir(), fileName)
	require.NoError(t, os.WriteFile(path, data, 0o666))
	return picture.Load(path)
}

func load(t *testing.T, data []byte) image.Image {
	t.Helper()
	p, err := tryLoad(t, data)
	require.NoError(t, err)
	return p
}

func requireRefused(t *testing.T, data []byte, parts ...string) {
	t.Helper()
	_, err := tryLoad(t, data)
	for _, part := range append(parts, fileName) {
		require.ErrorContains(t, err, part)
	}
}
