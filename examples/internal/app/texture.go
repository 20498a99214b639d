package app

import (
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/examples/internal/picture"
)

// Texture uploads the -texture picture, or else the built-in one.
func (a *App) Texture() (*device.Texture, error) {
	source := a.Picture
	if source == nil {
		source = picture.Builtin()
	}
	return a.Device.NewTextureFromImage(source, device.TextureOptions{Label: a.texture, MipLevels: device.AllMipLevels})
}
