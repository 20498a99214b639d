package device_test

import (
	"errors"
	"image"
	"image/color"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/vk"
)

func TestShadersSeeEveryKind(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		out, sampler := g.Buffer(t, vk.BufferUsageStorageBuffer, make([]uint32, 6)...), testkit.Must(g.NewSampler(device.SamplerOptions{}))(t)
		var bindings []bindgroup.Binding
		var resources []bindgroup.Resource
		add := func(kind vk.DescriptorType, resource bindgroup.Resource) {
			bindings = append(bindings, bindgroup.Binding{Binding: uint32(len(bindings)), Type: kind, Count: 1, Stages: vk.ShaderStageCompute})
			resources = append(resources, resource)
		}
		add(vk.DescriptorTypeStorageBuffer, bindgroup.Buffer(out))
		for kind, layers := range []int{1, 3, 6, 12, 4} {
			tex := texture(t, g, device.TextureOptions{Kind: device.TextureKind(kind), Width: 1, Height: 1, Layers: layers, Data: words(count(layers)...)})
			require.Equal(testkit.Results(t), count(layers), pixels(t, tex))
			require.Equal(t, layers, tex.Layers())
			add(vk.DescriptorTypeCombinedImageSampler, bindgroup.TextureSampler(tex, sampler))
		}
		viewed := g.Buffer(t, vk.BufferUsageUniformTexelBuffer, count(128)...)
		view := testkit.Must(viewed.NewView(device.BufferViewOptions{Format: vk.FormatR32Uint, Offset: 256}))(t)
		viewed.Close() // The view keeps it.
		add(vk.DescriptorTypeUniformTexelBuffer, bindgroup.Texels(view))

		layout := testkit.Must(bindgroup.NewLayout(g.Device, bindgroup.LayoutOptions{Bindings: bindings}))(t)
		group := testkit.Must(bindgroup.New(layout, bindgroup.Options{}))(t)
		for i, resource := range resources {
			require.NoError(t, group.Write(uint32(i), 0, resource))
		}
		pipeline := testkit.Must(g.NewComputePipeline(device.ComputePipelineOptions{
			Shader: testkit.Shader(t, "kinds.comp"), Layout: device.PipelineLayout{Sets: []device.SetLayout{layout}},
		}))(t)
		g.Run(t, func(r *device.Recorder) {
			r.Keep(view, sampler, pipeline, group, out)
			r.BindGroup(0, group)
			r.BindPipeline(pipeline)
			r.Dispatch(1, 1, 1)
		})
		require.Equal(testkit.Results(t), []uint32{1, 3, 4, 11, 2, 66}, testkit.Words(t, out))
	})
}

func TestMipLevels(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		layer := []uint32{0, 40, 80, 120, 40, 80, 120, 160}
		tex := texture(t, g, device.TextureOptions{
			Kind: device.Texture2DArray, Width: 4, Height: 2, Layers: 2, MipLevels: device.AllMipLevels,
			Data: words(append(layer, slices.Repeat([]uint32{200}, 8)...)...),
		})
		require.Equal(t, 3, tex.MipLevels())
		require.InDeltaSlice(testkit.Results(t), []uint32{40, 120, 200, 200}, texels(t, tex, device.Region{MipLevel: 1}), 1)
		require.InDeltaSlice(testkit.Results(t), []uint32{80, 200}, texels(t, tex, device.Region{MipLevel: 2}), 1)

		volume := texture(t, g, device.TextureOptions{Kind: device.Texture3D, Width: 1, Height: 1, Layers: 4, MipLevels: device.AllMipLevels})
		require.Equal(testkit.Results(t), []uint32{0, 0}, texels(t, volume, device.Region{MipLevel: 1}))
		require.NoError(t, volume.Write(device.Region{}, words(red, red, blue, blue)))
		g.Run(t, func(r *device.Recorder) { r.GenerateMipLevels(volume) })
		require.Equal(testkit.Results(t), []uint32{red, blue}, texels(t, volume, device.Region{MipLevel: 1}))
	})
}

func TestRegionsAndViews(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		tex := texture(t, g, device.TextureOptions{Kind: device.Texture2DArray, Width: 6, Height: 4, Layers: 3, MipLevels: 2})
		require.NoError(t, tex.Write(device.Region{MipLevel: 1, X: 1, Layer: 2, Width: 1}, words(1, 2)))
		part := testkit.Must(tex.NewView(device.TextureViewOptions{Kind: device.Texture2DArray, MipLevel: 1, Layer: 1}))(t)
		last := testkit.Must(part.NewView(device.TextureViewOptions{Layer: 1}))(t)
		require.NoError(t, last.Write(device.Region{X: 2, Y: 1}, words(3)))
		require.Equal(testkit.Results(t), make([]uint32, 72), pixels(t, tex))
		tex.Close()
		require.Equal(testkit.Results(t), []uint32{0, 0, 2, 3}, texels(t, part, device.Region{X: 1, Y: 1}))
		part.Close()
		require.Equal(testkit.Results(t), []uint32{0, 1, 0, 0, 2, 3}, pixels(t, last))
		require.ErrorIs(t, errOf(tex.NewView(device.TextureViewOptions{})), device.ErrClosed)
	})
}

func TestFormatsKeepTheirBytes(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		compressed := 0
		for format, size := range map[vk.Format]int{ // of 5x5 texels
			vk.FormatR8Unorm: 25, vk.FormatR5G6B5UnormPack16: 50, vk.FormatR16G16B16A16Uint: 200, vk.FormatR32G32B32A32Uint: 400,
			vk.FormatD16Unorm: 50, vk.FormatD32Sfloat: 100, vk.FormatD32SfloatS8Uint: 100,
			vk.FormatBC1RGBAUnormBlock: 32, vk.FormatBC7UnormBlock: 64, vk.FormatETC2R8G8B8UnormBlock: 32,
		} {
			data := make([]byte, size)
			for i := range data {
				data[i] = byte(1 + i%60) // As floats, these lie between 0 and 1.
			}
			tex, err := g.NewTexture(device.TextureOptions{Width: 5, Height: 5, Format: format, Data: data})
			if errors.Is(err, vk.ErrorFormatNotSupported) && format >= vk.FormatD32SfloatS8Uint {
				continue
			}
			require.NoError(t, err)
			require.Equal(testkit.Results(t), data, testkit.Must(tex.Read(t.Context(), device.Region{}))(t), format)
			if format >= vk.FormatBC1RGBAUnormBlock {
				compressed++
				require.Equal(testkit.Results(t), data[size*3/4:], testkit.Must(tex.Read(t.Context(), device.Region{X: 4, Y: 4}))(t), format)
				testkit.Refused(t, errOf(tex.Read(t.Context(), device.Region{Width: 2})), "cuts through")
			}
		}
		require.NotZero(t, compressed, "every device has BC or ETC2")
	})
}

func TestPictures(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		faint := color.NRGBA{200, 100, 50, 1}
		plain, deep := image.NewNRGBA(image.Rect(0, 0, 4, 4)), image.NewNRGBA64(image.Rect(2, 3, 4, 4))
		plain.SetNRGBA(3, 3, faint)
		deep.SetNRGBA64(3, 3, color.NRGBA64{200 << 8, 100 << 8, 50 << 8, 1 << 8})
		for _, picture := range []image.Image{plain.SubImage(deep.Rect), deep} {
			tex := testkit.Must(g.NewTextureFromImage(picture, device.TextureOptions{}))(t)
			require.Equal(testkit.Results(t), []byte{0, 0, 0, 0, 200, 100, 50, 1}, testkit.Must(tex.Image(t.Context()))(t).Pix)
		}
		bgra := texture(t, g, device.TextureOptions{Width: 1, Height: 1, Format: vk.FormatB8G8R8A8Unorm, Data: []byte{50, 100, 200, 1}})
		require.Equal(testkit.Results(t), faint, testkit.Must(bgra.Image(t.Context()))(t).NRGBAAt(0, 0))
		testkit.Refused(t, errOf(g.NewTextureFromImage(image.Black, device.TextureOptions{})), "the device allows")
		testkit.Refused(t, errOf(g.NewTextureFromImage(nil, device.TextureOptions{})), "nil")
	})
}

func TestTextureRefusals(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		for want, o := range map[string]device.TextureOptions{
			"it is 0x1":          {Height: 1},
			"the device allows":  {Width: 1 << 30, Height: 1},
			"allows attachments": {Width: 1 << 30, Height: 1, Usage: vk.ImageUsageColorAttachment},
			"Texture2D with 2":   {Width: 1, Height: 1, Layers: 2},
			"cube of 2x1":        {Kind: device.TextureCube, Width: 2, Height: 1},
			"kind 9":             {Kind: 9, Width: 1, Height: 1},
			"can have 1 to 2":    {Width: 2, Height: 2, MipLevels: 3},
			"allows one of":      {Width: 1, Height: 1, Samples: 3},
			"multisampled":       {Width: 1, Height: 1, Samples: vk.SampleCount4, Data: words(1)},
			"data has 4 bytes":   {Width: 2, Height: 1, Data: words(1)},
			"does not have":      {Width: 1, Height: 1, Usage: vk.ImageUsageDepthStencilAttachment},
		} {
			testkit.Refused(t, errOf(g.NewTexture(o)), want)
		}
		tex := canvas(t, g, 2, 2)
		for _, region := range []device.Region{{X: 2}, {X: -1}, {Y: 1, Height: 2}, {Layer: 1}, {Width: -1}} {
			testkit.Refused(t, tex.Write(region, words(1)), "outside")
		}
		testkit.Refused(t, tex.Write(device.Region{MipLevel: 1}, words(1)), "no level 1")
		testkit.Refused(t, tex.Write(device.Region{}, words(1)), "data has 4 bytes")
		testkit.Refused(t, errOf(tex.NewView(device.TextureViewOptions{Layer: 1})), "not within")
		testkit.Refused(t, errOf(tex.NewView(device.TextureViewOptions{Kind: device.Texture3D})), "that kind")
		testkit.Refused(t, errOf(g.NewSampler(device.SamplerOptions{Filter: 9})), "Vulkan 1.0")
	})
}

func TestCopies(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		b := g.Buffer(t, 0, count(8)...)
		first, second := canvas(t, g, 2, 2), texture(t, g, device.TextureOptions{Width: 3, Height: 2, Usage: vk.ImageUsageStorage})
		g.Run(t, func(r *device.Recorder) {
			r.FillBuffer(b, 4, 8, 9)
			r.CopyBuffer(b, 8, b, 28, 4)
			r.CopyBufferToTexture(first, device.Region{}, b, 4)
			r.CopyTexture(second, device.Region{X: 1}, first, device.Region{X: 1})
			r.CopyTextureToBuffer(b, 8, second, device.Region{})
		})
		require.Equal(testkit.Results(t), []uint32{9, 8, 4, 5}, pixels(t, first))
		require.Equal(testkit.Results(t), []uint32{1, 9, 0, 8, 0, 0, 5, 0}, testkit.Words(t, b))
	})
}
