package main

import (
	"image"
	"image/color"
	"math"

	"golang.org/x/image/draw"

	"github.com/scoria-vk/scoria/examples/internal/picture"
)

const pieceSize = 32

// mosaic gives the colour of each pixel of the whole picture.
type mosaic func(x, y int) color.NRGBA

// newMosaic cuts up a picture, or a Julia set if there is none.
func newMosaic(source image.Image) mosaic {
	if source == nil {
		return julia
	}
	scaled := image.NewNRGBA(image.Rect(0, 0, columns*pieceSize, rows*pieceSize))
	source = picture.Shrink(source, scaled.Rect.Max)
	draw.BiLinear.Scale(scaled, scaled.Rect, source, source.Bounds(), draw.Src, nil)
	return scaled.NRGBAAt
}

func (m mosaic) piece(column, row int) *image.NRGBA {
	piece := image.NewNRGBA(image.Rect(0, 0, pieceSize, pieceSize))
	for y := range pieceSize {
		for x := range pieceSize {
			piece.SetNRGBA(x, y, m(column*pieceSize+x, row*pieceSize+y))
		}
	}
	return piece
}

// flatColor is what a tile shows while it has no texture.
func (m mosaic) flatColor(column, row int) [4]uint8 {
	c := m(column*pieceSize+pieceSize/2, row*pieceSize+pieceSize/2)
	return [4]uint8{20 + c.R/3, 24 + c.G/3, 32 + c.B/3, 255}
}

// palette has nothing near magenta, which is kept for faults.
var palette = [][3]float64{{8, 18, 48}, {14, 86, 140}, {60, 190, 200}, {250, 246, 220}, {250, 170, 50}, {150, 60, 20}, {20, 14, 24}}

func julia(x, y int) color.NRGBA {
	const scale, steps = 2.6 / (columns * pieceSize), 240
	z := complex(float64(x-columns*pieceSize/2)*scale, float64(y-rows*pieceSize/2)*scale)
	n, squared := 0, 0.0
	for ; n < steps && squared < 256; n++ {
		z = z*z + complex(-0.7269, 0.1889)
		squared = real(z)*real(z) + imag(z)*imag(z)
	}
	depth := 1.0
	if squared >= 256 {
		depth = math.Sqrt(max(0, float64(n)-math.Log2(math.Log2(squared))) / steps)
	}
	whole, part := math.Modf(depth * 0.999 * float64(len(palette)-1))
	mix := func(i int) uint8 { return uint8(palette[int(whole)][i]*(1-part) + palette[int(whole)+1][i]*part) }
	return color.NRGBA{mix(0), mix(1), mix(2), 255}
}
