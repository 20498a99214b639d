package main_test

import (
	"fmt"
	"image"
	"image/color"
	"math"
)

// Small, so that a thousand frames are quick; and an eighth of the built-in picture.
const (
	width, height = 100, 75
	size          = "100x75"
)

// shading gives the colour, 0 to 255, of a pixel in the triangle, from its place and the corners' weights.
type shading func(x, y int, weights [3]float64) [3]float64

func vertexColors(_, _ int, w [3]float64) [3]float64 {
	return [3]float64{255 * w[0], 255 * w[1], 255 * w[2]}
}

// textured shows a picture that is scale times the frame's size: each pixel is the mean of the texels under it.
func textured(picture image.Image, scale int) shading {
	return func(x, y int, _ [3]float64) (mean [3]float64) {
		for i := range scale * scale {
			r, g, b, _ := picture.At(x*scale+i%scale, y*scale+i/scale).RGBA()
			for c, value := range []uint32{r, g, b} {
				mean[c] += float64(value) / 257 / float64(scale*scale)
			}
		}
		return mean
	}
}

// pattern has no symmetry, and neighbours differ enough to show a shift of half a pixel.
func pattern(width, height int) *image.NRGBA {
	picture := image.NewNRGBA(image.Rect(0, 0, width, height))
	for y := range height {
		for x := range width {
			picture.SetNRGBA(x, y, color.NRGBA{uint8(255 * x / width), uint8(255 * y / height), uint8(60 + 40*((x+2*y)%4)), 255})
		}
	}
	return picture
}

func degreesAt(frame int) float64 { return 3 * float64(frame) / 60 }

// compare checks every pixel against the triangle, turned from +X toward +Y, on the grey clear.
func compare(got *image.NRGBA, degrees float64, shade shading) error {
	const (
		tolerance = 3    // of 255
		margin    = 0.15 // pixels from an edge, within which a rasterizer may decide either way
	)
	sin, cos := math.Sincos(degrees * math.Pi / 180)
	var corners [3][2]float64
	for i, c := range [3][2]float64{{-0.6928, 0.4}, {0.6928, 0.4}, {0, -0.8}} {
		corners[i] = [2]float64{(c[0]*cos - c[1]*sin + 1) / 2 * float64(got.Rect.Dx()), (c[0]*sin + c[1]*cos + 1) / 2 * float64(got.Rect.Dy())}
	}
	for y := range got.Rect.Dy() {
		for x := range got.Rect.Dx() {
			var weights [3]float64
			inside := math.Inf(1) // the distance to the nearest edge; negative outside
			for i, corner := range corners {
				a, b := corners[(i+1)%3], corners[(i+2)%3]
				area := func(x, y float64) float64 { return (b[1]-a[1])*(x-a[0]) - (b[0]-a[0])*(y-a[1]) }
				here := area(float64(x)+0.5, float64(y)+0.5)
				weights[i] = here / area(corner[0], corner[1])
				inside = min(inside, here/math.Hypot(b[0]-a[0], b[1]-a[1]))
			}
			if math.Abs(inside) < margin {
				continue
			}
			want := [3]float64{0.3 * 255, 0.3 * 255, 0.3 * 255}
			if inside > 0 {
				want = shade(x, y, weights)
			}
			pixel := got.NRGBAAt(x, y)
			for c, value := range []uint8{pixel.R, pixel.G, pixel.B} {
				if math.Abs(float64(value)-want[c]) > tolerance || pixel.A != 255 {
					return fmt.Errorf("at %.2f degrees, pixel (%d, %d) is %v, want %.0f", degrees, x, y, pixel, want)
				}
			}
		}
	}
	return nil
}
