package device_test

import (
	"fmt"
	"image"
	"image/color"
	"image/color/palette"
	"image/draw"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/vk"
)

// everyImageType has a picture of each standard type, whose pixels differ from their neighbours.
func everyImageType(r image.Rectangle, opaque bool) map[string]image.Image {
	pictures := map[string]image.Image{}
	colors := append(color.Palette{color.NRGBA{200, 100, 50, 128}, color.Transparent}, palette.WebSafe...)
	for _, p := range []draw.Image{
		image.NewRGBA(r), image.NewRGBA64(r), image.NewNRGBA(r), image.NewNRGBA64(r), image.NewAlpha(r), image.NewAlpha16(r),
		image.NewGray(r), image.NewGray16(r), image.NewCMYK(r), image.NewPaletted(r, colors),
	} {
		for i := range r.Dx() * r.Dy() {
			c := color.NRGBA{uint8(37 * i), uint8(200 + 11*i), uint8(90 + 101*i), 255}
			if !opaque {
				c.A = uint8(51 * (i % 6))
			}
			p.Set(r.Min.X+i%r.Dx(), r.Min.Y+i/r.Dx(), c)
		}
		pictures[fmt.Sprintf("%T", p)] = p
	}
	for ratio := image.YCbCrSubsampleRatio444; ratio <= image.YCbCrSubsampleRatio410; ratio++ {
		p := image.NewNYCbCrA(r, ratio)
		for n, plane := range [][]uint8{p.Y, p.Cb, p.Cr, p.A} {
			for i := range plane {
				if plane[i] = uint8(60*n + 51*i + i/5); n == 3 && opaque {
					plane[i] = 255
				}
			}
		}
		pictures[ratio.String()], pictures[ratio.String()+" with alpha"] = &p.YCbCr, p
	}
	return pictures
}

// ownImage has no more than the interface asks for.
type ownImage struct{ image.Image }

func uploaded(t *testing.T, g *gpu, picture image.Image, o device.TextureOptions) *image.NRGBA {
	t.Helper()
	tex := testkit.Must(g.NewTextureFromImage(picture, o))(t)
	defer tex.Close()
	return testkit.Must(tex.Image(t.Context()))(t)
}

func TestEveryImageType(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		check := func(name string, picture image.Image) {
			got, r := uploaded(t, g, picture, device.TextureOptions{}), picture.Bounds()
			require.Equal(t, r.Size(), got.Rect.Size(), name)
			for i := range r.Dx() * r.Dy() {
				x, y := i%r.Dx(), i/r.Dx()
				// Multiplied again, straight texels must give the picture's colours.
				r0, g0, b0, a0 := picture.At(r.Min.X+x, r.Min.Y+y).RGBA()
				r1, g1, b1, a1 := got.At(x, y).RGBA()
				require.InDeltaSlice(testkit.Results(t), []uint32{r0, g0, b0, a0}, []uint32{r1, g1, b1, a1}, 257, "%s in %v at %d,%d", name, r, x, y)
			}
		}
		for _, origin := range []image.Point{{0, 0}, {5, 3}, {-4, -3}} {
			for _, opaque := range []bool{false, true} {
				r := image.Rect(0, 0, 9, 7).Add(origin)
				for name, picture := range everyImageType(r, opaque) {
					sub := picture.(interface {
						SubImage(image.Rectangle) image.Image
					}).SubImage
					check(name, picture)
					check(name, sub(r.Inset(1)))
					check(name, sub(image.Rectangle{r.Max.Sub(image.Pt(1, 1)), r.Max}))
					check(name+", wrapped", ownImage{picture})
				}
			}
		}
		check("a rectangle", image.Rect(-2, 3, 1, 5))
	})
}

func TestPictureAlphaIsStraight(t *testing.T) {
	r, faint := image.Rect(0, 0, 1, 1), color.NRGBA{200, 100, 50, 1}
	video := image.NewNYCbCrA(r, image.YCbCrSubsampleRatio444)
	video.Y[0], video.Cb[0], video.Cr[0] = 90, 128, 128
	each(t, func(t *testing.T, g *gpu) {
		for name, c := range map[string]struct {
			picture image.Image
			want    color.NRGBA
		}{
			"premultiplied":      {&image.RGBA{Pix: []uint8{51, 17, 0, 51}, Stride: 4, Rect: r}, color.NRGBA{255, 85, 0, 51}},
			"colour above alpha": {&image.RGBA{Pix: []uint8{52, 17, 0, 51}, Stride: 4, Rect: r}, color.NRGBA{255, 85, 0, 51}},
			"faint in a palette": {image.NewPaletted(r, color.Palette{faint}), faint},
			"past the palette":   {image.NewPaletted(r, nil), color.NRGBA{}},
			"invisible":          {video, color.NRGBA{90, 90, 90, 0}},
		} {
			for _, format := range []vk.Format{rgba, vk.FormatR8G8B8A8Srgb} {
				o := device.TextureOptions{Format: format, MipLevels: device.AllMipLevels}
				require.Equal(testkit.Results(t), c.want, uploaded(t, g, c.picture, o).NRGBAAt(0, 0), name)
			}
		}
	})
}

func TestPictureRefusals(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		try := func(picture image.Image) error { return errOf(g.NewTextureFromImage(picture, device.TextureOptions{})) }
		limit := int(g.Info().Limits.MaxImageDimension2D)
		require.NoError(t, try(image.Rect(0, 0, limit, 1)))
		testkit.Refused(t, try(image.Rect(0, 0, 1<<20, 3)), "it is 1048576x3")
		require.Regexp(t, `it is 3x1048576, and the device allows \d+x\d+`, try(image.Rect(0, 0, 3, 1<<20)))
		testkit.Refused(t, try(image.Rect(2, 2, 2, 5)), "it is 0x3")
		testkit.Refused(t, try((*image.RGBA)(nil)), "nil")
		testkit.Refused(t, errOf(g.NewTextureFromImage(image.Rect(0, 0, 1, 1), device.TextureOptions{Format: vk.FormatR8Unorm})), "cannot fill")
	})
}
