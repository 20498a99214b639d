package picture

import (
	"image"
	"image/draw"
)

// upright undoes an EXIF orientation.
func upright(picture image.Image, orientation int) image.Image {
	if orientation < 2 || orientation > 8 {
		return picture
	}
	// What to do to the stored picture, in this order.
	step := [...]struct{ mirrorX, mirrorY, transpose bool }{
		2: {true, false, false}, 3: {true, true, false}, 4: {false, true, false},
		5: {false, false, true}, 6: {false, true, true}, 7: {true, true, true}, 8: {true, false, true},
	}[orientation]
	bounds := picture.Bounds()
	width, height := bounds.Dx(), bounds.Dy()
	size, strideX, strideY := image.Pt(width, height), 4, 4*width
	if step.transpose {
		size, strideX, strideY = image.Pt(height, width), 4*height, 4
	}
	origin := 0
	if step.mirrorX {
		origin, strideX = origin+(width-1)*strideX, -strideX
	}
	if step.mirrorY {
		origin, strideY = origin+(height-1)*strideY, -strideY
	}
	out, row := image.NewRGBA(image.Rectangle{Max: size}), image.NewRGBA(image.Rect(0, 0, width, 1))
	for y := range height {
		draw.Draw(row, row.Rect, picture, bounds.Min.Add(image.Pt(0, y)), draw.Src)
		for x := range width {
			*(*[4]uint8)(out.Pix[origin+x*strideX+y*strideY:]) = [4]uint8(row.Pix[4*x:])
		}
	}
	return out
}
