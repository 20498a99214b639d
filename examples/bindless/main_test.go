package main

import (
	"image"
	"image/color"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/examples/internal/exampletest"
	"github.com/scoria-vk/scoria/internal/test/testkit"
)

func TestMain(m *testing.M) { exampletest.Main(m) }

const tilePixels = 5

// swatch gives each tile a colour of its own.
func swatch(column, row int) color.NRGBA {
	return color.NRGBA{uint8(6 * column), uint8(40 + 7*row), 90, 255}
}

// census counts the tiles that show their own texture, their flat colour, and the placeholder.
func census(t *testing.T, frame *image.NRGBA) (textured, flat, magenta int) {
	for i := range columns * rows {
		column, row := i%columns, i/columns
		own := swatch(column, row)
		dim := mosaic(func(int, int) color.NRGBA { return own }).flatColor(0, 0)
		switch got := frame.NRGBAAt(column*tilePixels+tilePixels/2, row*tilePixels+tilePixels/2); got {
		case own:
			textured++
		case color.NRGBA{dim[0], dim[1], dim[2], 255}:
			flat++
		case color.NRGBA{255, 0, 255, 255}:
			magenta++
		default:
			require.Failf(testkit.Results(t), "a tile has a wrong colour", "tile %d,%d is %v", column, row, got)
		}
	}
	return textured, flat, magenta
}

func TestTilesShowTheirOwnTextures(t *testing.T) {
	source := image.NewNRGBA(image.Rect(0, 0, columns*pieceSize, rows*pieceSize))
	for y := range source.Rect.Dy() {
		for x := range source.Rect.Dx() {
			source.SetNRGBA(x, y, swatch(x/pieceSize, y/pieceSize))
		}
	}
	path := exampletest.WritePicture(t, source)
	testkit.EachInfo(t, func(t *testing.T, info device.Info) {
		render := func(args ...string) (*image.NRGBA, exampletest.Result) {
			return exampletest.Build(t, ".").Render(t, append(args, "-device", info.Name, "-size", "200x150", "-texture", path)...)
		}
		frame, result := render("-frames", "70")
		textured, flat, magenta := census(t, frame)
		assert.Greater(testkit.Results(t), textured, 800)
		assert.Positive(testkit.Results(t), flat)
		assert.Zero(testkit.Results(t), magenta)
		assert.Regexp(t, `\d+ frames per second, \d+ textures per second`, result.Stdout)
		assert.NotContains(testkit.Results(t), result.Stdout, "Fault")

		frame, result = render("-frames", "10", "-stale")
		_, _, magenta = census(t, frame)
		assert.Equal(testkit.Results(t), 1, magenta)
		assert.Equal(testkit.Results(t), 1, strings.Count(result.Stdout, "stale"))
		assert.Contains(testkit.Results(t), result.Stdout, `"tile 20,15"`)
		again, _ := render("-frames", "10", "-stale")
		assert.Equal(testkit.Results(t), frame, again, "a headless run repeats exactly")
	})
}
