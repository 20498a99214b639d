package picture

import (
	"image"
	"image/color"
	"image/draw"

	xdraw "golang.org/x/image/draw"
	"golang.org/x/image/font"
	"golang.org/x/image/font/basicfont"
	"golang.org/x/image/math/fixed"
)

// Builtin draws a chequered picture that says which way is its top and its left.
func Builtin() *image.NRGBA {
	const width, height, square = 800, 600, 40
	picture := image.NewNRGBA(image.Rect(0, 0, width, height))
	for y := range height {
		for x := range width {
			// Warm at the top and cool at the bottom; greener toward the right.
			c := color.NRGBA{uint8(255 - 200*y/height), uint8(110 + 130*x/width), uint8(60 + 190*y/height), 255}
			if (x/square+y/square)%2 == 0 {
				c.R, c.G, c.B = c.R-c.R/6, c.G-c.G/6, c.B-c.B/6
			}
			picture.SetNRGBA(x, y, c)
		}
	}
	// Near the middle, where even a small shape shows them.
	ink := image.NewUniform(color.NRGBA{20, 20, 40, 255})
	label(picture, ink, "TOP", 360, 224)
	label(picture, ink, "LEFT", 310, 296)
	for i := range 30 {
		draw.Draw(picture, image.Rect(400-i, 194+i, 401+i, 195+i), ink, image.Point{}, draw.Src)
		draw.Draw(picture, image.Rect(270+i, 322-i, 271+i, 323+i), ink, image.Point{}, draw.Src)
	}
	return picture
}

func label(picture draw.Image, ink image.Image, text string, x, y int) {
	const scale = 4
	face := basicfont.Face7x13
	small := image.NewNRGBA(image.Rect(0, 0, face.Advance*len(text), face.Height))
	(&font.Drawer{Dst: small, Src: ink, Face: face, Dot: fixed.P(0, face.Ascent)}).DrawString(text)
	place := image.Rectangle{Max: small.Rect.Max.Mul(scale)}.Add(image.Pt(x, y))
	xdraw.NearestNeighbor.Scale(picture, place, small, small.Rect, draw.Over, nil)
}
