package main

import (
	"fmt"
	"image"
	"image/color"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/vk"
)

// material is Material in shaders/world.glsl.
type material struct {
	Texture bindgroup.TextureHandle
	Sampler bindgroup.SamplerHandle
	Gloss   float32
}

const (
	groundMaterial = iota
	heroMaterial
	firstPillarMaterial
	materialCount = 300
)

// pillarMaterial returns the material at a place in the palette, from 0 to 1.
func pillarMaterial(place float64) uint32 {
	return firstPillarMaterial + uint32(place*(materialCount-firstPillarMaterial-1))
}

var (
	groundColor = color.NRGBA{150, 142, 138, 255}
	palette     = []vec3{{22, 62, 96}, {24, 130, 140}, {214, 200, 160}, {236, 140, 56}, {190, 52, 44}}
)

// addMaterials gives each material a texture of its own in the table. The hero has the picture, if there is one.
func addMaterials(dev *device.Device, table *bindgroup.Table, heroPicture image.Image) ([]material, error) {
	sampler, err := dev.NewSampler(device.SamplerOptions{Filter: vk.FilterLinear})
	if err != nil {
		return nil, err
	}
	samplerHandle, err := table.AddSampler(sampler)
	if err != nil {
		return nil, err
	}
	materials := make([]material, materialCount)
	for i := range materials {
		picture, gloss := paint(i)
		if i == heroMaterial && heroPicture != nil {
			picture = heroPicture
		}
		// Colours are stored as sRGB, and shaders read them as linear light.
		texture, err := dev.NewTextureFromImage(picture, device.TextureOptions{
			Label: fmt.Sprint("material ", i), Format: vk.FormatR8G8B8A8Srgb, MipLevels: device.AllMipLevels,
		})
		if err != nil {
			return nil, err
		}
		handle, err := table.AddTexture(texture)
		texture.Close() // The table keeps it.
		if err != nil {
			return nil, err
		}
		materials[i] = material{handle, samplerHandle, gloss}
	}
	return materials, nil
}

func paint(material int) (picture image.Image, gloss float32) {
	switch material {
	case groundMaterial:
		return pattern(1, func(int, int) color.NRGBA { return groundColor }), 0
	case heroMaterial:
		return pattern(512, func(x, y int) color.NRGBA { return fromPalette(float32((x+y)/32%8)/7, 1) }), 1
	}
	place := float32(material-firstPillarMaterial) / (materialCount - firstPillarMaterial)
	return pattern(32, func(x, y int) color.NRGBA {
		marks := [...]bool{false, y/4%2 == 0, (x/8+y/8)%2 == 0, x%8 < 2, (x+y)/4%2 == 0}
		if marks[material%len(marks)] {
			return fromPalette(place, 0.82)
		}
		return fromPalette(place, 1)
	}), float32(material%3) / 4
}

func fromPalette(place, brightness float32) color.NRGBA {
	place *= float32(len(palette) - 1)
	i := min(int(place), len(palette)-2)
	c := palette[i].scaled(float32(i+1) - place).plus(palette[i+1].scaled(place - float32(i))).scaled(brightness)
	return color.NRGBA{uint8(c[0]), uint8(c[1]), uint8(c[2]), 255}
}

func pattern(size int, at func(x, y int) color.NRGBA) image.Image {
	picture := image.NewNRGBA(image.Rect(0, 0, size, size))
	for y := range size {
		for x := range size {
			picture.SetNRGBA(x, y, at(x, y))
		}
	}
	return picture
}
