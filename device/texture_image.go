package device

import (
	"cmp"
	"context"
	"image"
	"image/color"
	"image/draw"
	"reflect"

	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/vk"
)

// NewTextureFromImage makes a 2D texture of a picture, with its top row first.
// Texels have 8 bits a channel and straight alpha: colour is not multiplied by
// it. The format may be vk.FormatR8G8B8A8Unorm, which is the default, or
// vk.FormatR8G8B8A8Srgb. The picture sets Width, Height and Data.
//
// The picture may be of any type and have any origin. One that is larger than
// the device allows is refused, not scaled.
func (d *Device) NewTextureFromImage(picture image.Image, options TextureOptions) (*Texture, error) {
	name := diag.Name{Kind: "texture", Label: options.Label}
	if v := reflect.ValueOf(picture); picture == nil || v.Kind() == reflect.Pointer && v.IsNil() {
		return nil, name.Errorf("the picture is nil").Remedy("pass one, or use NewTexture")
	}
	if f := cmp.Or(options.Format, vk.FormatR8G8B8A8Unorm); f != vk.FormatR8G8B8A8Unorm && f != vk.FormatR8G8B8A8Srgb {
		return nil, name.Errorf("a picture cannot fill %v", f).
			Remedy("use vk.FormatR8G8B8A8Unorm or vk.FormatR8G8B8A8Srgb")
	}
	options.Width, options.Height = picture.Bounds().Dx(), picture.Bounds().Dy()
	options.Data = nil
	// Refuse the size before converting: a picture may be huge, or even endless.
	if err := d.state.Enter(); err != nil {
		return nil, err
	}
	defer d.state.Leave()
	if _, _, err := d.planTexture(name, options); err != nil {
		return nil, err
	}
	options.Data = straightRGBA(picture)
	return d.NewTexture(options)
}

func straightRGBA(picture image.Image) []byte {
	bounds := picture.Bounds()
	out := image.NewRGBA(bounds)
	if from, ok := picture.(*image.NRGBA); ok {
		for y := bounds.Min.Y; y < bounds.Max.Y; y++ {
			copy(out.Pix[out.PixOffset(bounds.Min.X, y):][:out.Stride], from.Pix[from.PixOffset(bounds.Min.X, y):])
		}
		return out.Pix
	}
	if from, ok := picture.(*image.Paletted); ok {
		// An index past the palette's end, on which At panics, is transparent.
		var palette [256]color.RGBA
		for i, c := range from.Palette[:min(len(from.Palette), len(palette))] {
			palette[i] = color.RGBA(straight(c))
		}
		for y := bounds.Min.Y; y < bounds.Max.Y; y++ {
			for x := bounds.Min.X; x < bounds.Max.X; x++ {
				out.SetRGBA(x, y, palette[from.ColorIndexAt(x, y)])
			}
		}
		return out.Pix
	}
	if from, ok := picture.(interface{ Opaque() bool }); ok && from.Opaque() {
		draw.Draw(out, bounds, picture, bounds.Min, draw.Src)
		return out.Pix
	}
	for y := bounds.Min.Y; y < bounds.Max.Y; y++ {
		for x := bounds.Min.X; x < bounds.Max.X; x++ {
			out.SetRGBA(x, y, color.RGBA(straight(picture.At(x, y))))
		}
	}
	return out.Pix
}

// straight keeps the colour of faint pixels, which a trip through premultiplied form would lose.
func straight(c color.Color) color.NRGBA {
	switch c := c.(type) {
	case color.NRGBA:
		return c
	case color.NRGBA64:
		return color.NRGBA{uint8(c.R >> 8), uint8(c.G >> 8), uint8(c.B >> 8), uint8(c.A >> 8)}
	case color.NYCbCrA:
		r, g, b := color.YCbCrToRGB(c.Y, c.Cb, c.Cr)
		return color.NRGBA{r, g, b, c.A}
	}
	r, g, b, a := c.RGBA()
	if a == 0 {
		return color.NRGBA{}
	}
	// Resampling can leave a channel above alpha, which color.NRGBAModel would wrap around to dark.
	divide := func(channel uint32) uint8 { return uint8(min(channel, a) * 0xffff / a >> 8) }
	return color.NRGBA{divide(r), divide(g), divide(b), uint8(a >> 8)}
}

// Image reads the first level and layer of a texture with four 8-bit channels. It waits as Read does.
func (t *Texture) Image(ctx context.Context) (*image.NRGBA, error) {
	swap := t.res.Format == vk.FormatB8G8R8A8Unorm || t.res.Format == vk.FormatB8G8R8A8Srgb
	if !swap && t.res.Format != vk.FormatR8G8B8A8Unorm && t.res.Format != vk.FormatR8G8B8A8Srgb {
		return nil, t.res.Errorf("%v is not 8-bit RGBA or BGRA", t.res.Format).Remedy("use Read")
	}
	pixels, err := t.Read(ctx, Region{Layers: 1})
	if err != nil {
		return nil, err
	}
	for i := 0; swap && i < len(pixels); i += 4 {
		pixels[i], pixels[i+2] = pixels[i+2], pixels[i]
	}
	return &image.NRGBA{Pix: pixels, Stride: 4 * t.width, Rect: image.Rect(0, 0, t.width, t.height)}, nil
}
