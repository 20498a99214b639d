package device_test

import (
	"context"
	"fmt"

	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/vk"
)

// A texture that a compute shader can write, and that other shaders sample as sRGB.
func ExampleTexture_NewView() {
	dev := must(device.Open(device.Options{}))
	defer dev.Close()

	painted := must(dev.NewTexture(device.TextureOptions{
		Width: 256, Height: 256, Usage: vk.ImageUsageStorage | vk.ImageUsageSampled,
		Format: vk.FormatR8G8B8A8Unorm, ViewFormats: []vk.Format{vk.FormatR8G8B8A8Srgb},
	}))
	decoded := must(painted.NewView(device.TextureViewOptions{Format: vk.FormatR8G8B8A8Srgb}))
	fmt.Println(decoded.Format())
	// Output: VK_FORMAT_R8G8B8A8_SRGB
}

// A compressed texture with its own mip levels, in whichever format the device has.
func ExampleDevice_FormatSupport() {
	dev := must(device.Open(device.Options{}))
	defer dev.Close()
	levels := [][]byte{make([]byte, 64), make([]byte, 16), make([]byte, 16), make([]byte, 16)}

	format := vk.FormatBC7SrgbBlock
	if dev.FormatSupport(format, vk.ImageUsageSampled).Samples == 0 {
		format = vk.FormatETC2R8G8B8A8SrgbBlock
	}
	albedo := must(dev.NewTexture(device.TextureOptions{Width: 8, Height: 8, Format: format, Levels: levels}))
	fmt.Println(albedo.MipLevels())
	// Output: 4
}

// A thumbnail in one corner of a texture.
func ExampleRecorder_BlitTexture() {
	ctx := context.Background()
	dev := must(device.Open(device.Options{}))
	defer dev.Close()
	photo := must(dev.NewTexture(device.TextureOptions{Width: 64, Height: 64}))
	sheet := must(dev.NewTexture(device.TextureOptions{Width: 64, Height: 64}))
	r := must(dev.NewRecorder(device.RecorderOptions{}))

	r.ClearTexture(photo, device.ClearValue{Color: [4]float64{1, 0, 0, 1}})
	corner := device.Region{Width: 16, Height: 16}
	r.BlitTexture(sheet, corner, photo, device.Region{}, device.BlitOptions{Filter: vk.FilterLinear})
	must(r.Submit())

	picture := must(sheet.Image(ctx))
	fmt.Println(picture.At(15, 15), picture.At(16, 16))
	// Output: {255 0 0 255} {0 0 0 0}
}
