package app

import (
	"fmt"
	"image/color"

	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/examples/internal/picture"
)

// backdrop shows through a transparent picture. It is the demo's clear colour.
var backdrop = color.Gray{77}

// fitPicture makes the -texture picture opaque, and no larger than the device allows.
func (a *App) fitPicture() {
	if a.Picture == nil {
		return
	}
	size, limit := a.Picture.Bounds().Size(), int(a.Device.Info().Limits.MaxImageDimension2D)
	if fit := picture.Fit(size, limit); fit != size {
		fmt.Printf("%s is %dx%d, and the device allows %dx%[4]d; scaling it down to %dx%d\n", a.texture, size.X, size.Y, limit, fit.X, fit.Y)
		a.Picture = picture.Shrink(a.Picture, fit)
	}
	a.Picture = picture.Flatten(a.Picture, backdrop)
}

// Texture uploads the -texture picture, or else the built-in one.
func (a *App) Texture() (*device.Texture, error) {
	source := a.Picture
	if source == nil {
		source = picture.Builtin()
	}
	return a.Device.NewTextureFromImage(source, device.TextureOptions{Label: a.texture, MipLevels: device.AllMipLevels})
}
