package picture

import (
	"image"
	"image/color"
	"image/draw"
)

// Flatten lays a picture over a background, as a viewer does.
// Filtering it afterwards cannot bring out the colours of transparent pixels.
func Flatten(picture image.Image, background color.Color) image.Image {
	if p, ok := picture.(interface{ Opaque() bool }); ok && p.Opaque() {
		return picture
	}
	out := image.NewRGBA(picture.Bounds())
	draw.Draw(out, out.Rect, image.NewUniform(background), image.Point{}, draw.Src)
	draw.Draw(out, out.Rect, picture, out.Rect.Min, draw.Over)
	return out
}
