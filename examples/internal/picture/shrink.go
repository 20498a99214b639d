package picture

import (
	"image"
	"image/draw"
)

// Fit returns the largest size of the same shape, and no larger, that has no side above limit.
func Fit(size image.Point, limit int) image.Point {
	longest := max(size.X, size.Y)
	if longest <= limit {
		return size
	}
	return image.Pt(max(1, (size.X*limit+longest/2)/longest), max(1, (size.Y*limit+longest/2)/longest))
}

// Shrink scales down each side that is longer than that of most. A new pixel is the mean of the area that it covers.
// It works row by row: the scalers of x/image/draw take gigabytes for a large photograph.
func Shrink(picture image.Image, most image.Point) image.Image {
	bounds := picture.Bounds()
	from := bounds.Size()
	to := image.Pt(min(from.X, most.X), min(from.Y, most.Y))
	if to == from {
		return picture
	}
	out, row := image.NewRGBA(image.Rectangle{Max: to}), image.NewRGBA(image.Rect(0, 0, from.X, 1))
	narrow, sum := make([]int, 4*to.X), make([]int, 4*to.X)
	area := from.X * from.Y
	// Along each axis an old pixel is as long as the new side, and a new pixel as long as the old side.
	for y, newY, roomY := 0, 0, from.Y; y < from.Y; y++ {
		draw.Draw(row, row.Rect, picture, bounds.Min.Add(image.Pt(0, y)), draw.Src)
		shrinkRow(narrow, row.Pix)
		part := min(to.Y, roomY)
		for i, value := range narrow {
			sum[i] += part * value
		}
		if roomY -= part; roomY == 0 {
			for i, value := range narrow {
				out.Pix[newY*out.Stride+i] = uint8((sum[i] + area/2) / area)
				sum[i] = (to.Y - part) * value
			}
			newY, roomY = newY+1, from.Y-(to.Y-part)
		}
	}
	return out
}

// shrinkRow gives sums whose weights add up to the old width.
func shrinkRow(sums []int, pixels []uint8) {
	from, to := len(pixels)/4, len(sums)/4
	clear(sums)
	for room := from; len(pixels) > 0; pixels = pixels[4:] {
		for left := to; left > 0; {
			part := min(left, room)
			for c, value := range pixels[:4] {
				sums[c] += part * int(value)
			}
			if left, room = left-part, room-part; room == 0 {
				sums, room = sums[4:], from
			}
		}
	}
}
