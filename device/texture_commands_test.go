package device_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/invariant"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/vk"
)

// blockFormat returns a format with blocks of 4x4 texels and 8 bytes. Every device has one of the two.
func blockFormat(g *gpu) vk.Format {
	if g.FormatSupport(vk.FormatBC1RGBAUnormBlock, 0).Samples != 0 {
		return vk.FormatBC1RGBAUnormBlock
	}
	return vk.FormatETC2R8G8B8UnormBlock
}

func TestCompressedLevelsAndCopies(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		levels := [][]byte{words(count(8)...), words(9, 10), words(11, 12), words(13, 14)}
		packed := texture(t, g, device.TextureOptions{Width: 8, Height: 8, Format: blockFormat(g), Levels: levels})
		for level, want := range levels {
			require.Equal(testkit.Results(t), want, bytesIn(t, packed, device.Region{MipLevel: level}))
		}
		plain := texture(t, g, device.TextureOptions{Width: 2, Height: 2, Format: vk.FormatR32G32Uint})
		g.Run(t, func(r *device.Recorder) {
			r.CopyTexture(plain, device.Region{}, packed, device.Region{})
			r.CopyTexture(plain, device.Region{X: 1}, packed, device.Region{MipLevel: 3})
			r.CopyTexture(packed, device.Region{MipLevel: 2}, plain, device.Region{X: 1, Y: 1})
		})
		require.Equal(testkit.Results(t), []uint32{1, 2, 13, 14, 5, 6, 7, 8}, pixels(t, plain))
		require.Equal(testkit.Results(t), []uint32{7, 8}, texels(t, packed, device.Region{MipLevel: 2}))
	})
}

func TestCopiesWithinALevelAndWithAPitch(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		tex := texture(t, g, device.TextureOptions{Kind: device.Texture2DArray, Width: 2, Height: 2, Layers: 2})
		spaced := device.Region{Width: 1, RowPitch: 8, RowsPerLayer: 3}
		require.NoError(t, tex.Write(spaced, words(count(12)...)))
		require.Equal(testkit.Results(t), []uint32{1, 0, 3, 0, 7, 0, 9, 0}, pixels(t, tex))
		volume := texture(t, g, device.TextureOptions{
			Kind: device.Texture3D, Width: 2, Height: 2, Layers: 2, Format: vk.FormatR32Uint,
		})
		in, out := g.Buffer(t, 0, count(10)...), g.Buffer(t, 0, make([]uint32, 9)...)
		g.Run(t, func(r *device.Recorder) {
			r.CopyBufferToTexture(tex, spaced, in, 4)
			r.CopyTexture(tex, device.Region{X: 1, Layer: 1}, tex, device.Region{Width: 1, Layer: 1})
			r.CopyTexture(volume, device.Region{}, tex, device.Region{})
			r.CopyTextureToBuffer(out, 0, volume, spaced)
		})
		require.Equal(testkit.Results(t), []uint32{2, 0, 4, 0, 8, 8, 10, 10}, pixels(t, volume))
		require.Equal(testkit.Results(t), []uint32{2, 0, 4, 0, 0, 0, 8, 0, 10}, testkit.Words(t, out))
		testkit.Refused(t, tex.Write(spaced, words(count(8)...)), "ends at 36")
		testkit.Refused(t, errOf(tex.Read(t.Context(), spaced)), "tightly packed")
	})
}

func TestBlitsAndClears(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		from := texture(t, g, device.TextureOptions{Width: 2, Height: 1, Data: words(red, green)})
		to := texture(t, g, device.TextureOptions{Width: 4, Height: 2, Format: vk.FormatB8G8R8A8Unorm})
		record := func(r *device.Recorder) {
			r.ClearTexture(to, device.ClearValue{Color: [4]float64{1, 1, 1, 1}})
			r.BlitTexture(to, device.Region{Height: 1}, from, device.Region{}, device.BlitOptions{FlipX: true})
			r.BlitTexture(to, device.Region{Y: 1, Width: 1}, to, device.Region{X: 2, Height: 1},
				device.BlitOptions{Filter: vk.FilterLinear})
		}
		g.Run(t, record)
		const white, swappedRed = 0xffffffff, blue
		want := []uint32{green, green, swappedRed, swappedRed, swappedRed, white, white, white}
		require.Equal(testkit.Results(t), want, pixels(t, to))
		g.Run(t, record)
		require.Equal(t, 3, g.Stats().Copies)
		if !invariant.Enabled {
			g.Run(t, func(r *device.Recorder) { require.Zero(t, testing.AllocsPerRun(10, func() { record(r) })) })
		}
	})
}

func TestTextureCommandRefusals(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		of := func(f vk.Format) *device.Texture {
			return texture(t, g, device.TextureOptions{Width: 4, Height: 4, Format: f})
		}
		color, depth, packed := of(rgba), of(vk.FormatD16Unorm), of(blockFormat(g))
		unsigned, signed := of(vk.FormatR8G8B8A8Uint), of(vk.FormatR8G8B8A8Sint)
		many := texture(t, g, device.TextureOptions{
			Width: 4, Height: 4, Samples: vk.SampleCount4, Usage: vk.ImageUsageColorAttachment,
		})
		array := texture(t, g, device.TextureOptions{Kind: device.Texture2DArray, Width: 1, Height: 1, Layers: 2})
		volume := texture(t, g, device.TextureOptions{Kind: device.Texture3D, Width: 1, Height: 1})
		mutable := texture(t, g, device.TextureOptions{Width: 1, Height: 1, ViewFormats: []vk.Format{srgba}})
		encoded, buffer := viewOf(t, mutable, viewOptions{Format: srgba}), g.Buffer(t, 0, count(16)...)
		var whole device.Region
		type command = func(*device.Recorder)
		blit := func(to, from *device.Texture, filter vk.Filter) command {
			return func(r *device.Recorder) { r.BlitTexture(to, whole, from, whole, device.BlitOptions{Filter: filter}) }
		}
		fill := func(region device.Region) command {
			return func(r *device.Recorder) { r.CopyBufferToTexture(color, region, buffer, 0) }
		}
		for want, record := range map[string]command{
			"00233": blit(color, many, 0), "00234": blit(many, color, 0), "00231": blit(color, depth, 0),
			"00229": blit(color, signed, 0), "00230": blit(color, unsigned, 0), "00217": blit(color, color, 0),
			"02001": blit(unsigned, unsigned, vk.FilterLinear), "08800": blit(color, array, 0),
			"00240": blit(volume, array, 0), "own format": blit(color, encoded, 0),
			"the filter": blit(color, mutable, 7), "nil texture": blit(nil, color, 0),
			"09101": fill(device.Region{RowPitch: 8}), "09102": fill(device.Region{RowsPerLayer: -1}),
			"multiple of 4": fill(device.Region{RowPitch: 17}), "past its end": fill(device.Region{RowPitch: 20}),
			"more than a copy": fill(device.Region{RowPitch: 1 << 40}),
			"01548":            func(r *device.Recorder) { r.CopyTexture(color, whole, packed, whole) },
			"00007":            func(r *device.Recorder) { r.ClearTexture(packed, device.ClearValue{}) },
			"00022":            func(r *device.Recorder) { r.ClearTexture(depth, device.ClearValue{Depth: 2}) },
			"inside a pass": func(r *device.Recorder) {
				r.BeginRendering(onto(many))
				r.ClearTexture(color, device.ClearValue{})
			},
		} {
			testkit.Refused(t, g.Try(t, record), want)
		}
	})
}
