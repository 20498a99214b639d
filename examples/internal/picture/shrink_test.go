package picture_test

import (
	"image"
	"image/color"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/scoria-vk/scoria/examples/internal/picture"
)

func TestFit(t *testing.T) {
	for size, want := range map[image.Point]image.Point{
		{100, 7}: {100, 7}, {400, 300}: {100, 75}, {300, 400}: {75, 100}, {101, 1}: {100, 1}, {1, 9000}: {1, 100},
	} {
		assert.Equal(t, want, picture.Fit(size, 100))
	}
}

func TestShrinkTakesTheMeanOfEachArea(t *testing.T) {
	source := &image.Gray{Pix: []uint8{0, 90, 180, 90, 180, 0, 180, 0, 90}, Stride: 3, Rect: image.Rect(-1, 5, 2, 8)}
	for most, want := range map[image.Point][]uint8{
		{2, 2}: {60, 120, 120, 60}, {1, 1}: {90}, {9, 2}: {30, 120, 120, 150, 60, 60}, {3, 4}: source.Pix,
	} {
		small := picture.Shrink(source, most)
		var got []uint8
		for y := range small.Bounds().Dy() {
			for x := range small.Bounds().Dx() {
				got = append(got, at(small, x, y).R)
			}
		}
		assert.Equal(t, want, got, most)
	}
	requireCorners(t, picture.Shrink(pattern(), image.Pt(7, 5)), image.Pt(7, 5), quarters, 0)
}

func TestTransparentPixelsLendNoColour(t *testing.T) {
	source := &image.NRGBA{Pix: []uint8{255, 0, 0, 0, 0, 0, 255, 255}, Stride: 8, Rect: image.Rect(1, 1, 3, 2)}
	assert.Equal(t, color.NRGBA{0, 0, 255, 128}, at(picture.Shrink(source, image.Pt(1, 1)), 0, 0))
	grey, blue := color.NRGBA{77, 77, 77, 255}, color.NRGBA{0, 0, 255, 255}
	requireCorners(t, picture.Flatten(source, grey), image.Pt(2, 1), [4]color.NRGBA{grey, blue, grey, blue}, 0)
}
