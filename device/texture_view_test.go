package device_test

import (
	"errors"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/vk"
)

type viewOptions = device.TextureViewOptions

const srgba = vk.FormatR8G8B8A8Srgb

func viewOf(t *testing.T, of *device.Texture, o viewOptions) *device.Texture {
	t.Helper()
	return testkit.Must(of.NewView(o))(t)
}

func bytesIn(t *testing.T, from *device.Texture, region device.Region) []byte {
	t.Helper()
	return testkit.Must(from.Read(t.Context(), region))(t)
}

func clearInPass(r *device.Recorder, onto *device.Texture, color [4]float64) {
	r.BeginRendering(device.Attachments{Color: []device.ColorAttachment{{Texture: onto, Clear: color}}})
	r.EndRendering()
}

func TestViewsInShaders(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		color := texture(t, g, device.TextureOptions{
			Width: 1, Height: 1, Data: []byte{188, 0, 255, 255}, ViewFormats: []vk.Format{srgba},
			Usage: vk.ImageUsageSampled | vk.ImageUsageStorage,
		})
		decoded := viewOf(t, color, viewOptions{Format: srgba})
		swizzle := vk.ComponentMapping{G: vk.ComponentSwizzleB, B: vk.ComponentSwizzleZero, A: vk.ComponentSwizzleZero}
		swizzled := viewOf(t, decoded, viewOptions{Swizzle: swizzle})
		both := texture(t, g, device.TextureOptions{Width: 1, Height: 1, Format: g.DepthStencilFormat()})
		stencil := viewOf(t, both, viewOptions{Aspect: vk.ImageAspectStencil})
		line := texture(t, g, device.TextureOptions{Kind: device.Texture1D, Width: 2, Data: words(red, green)})

		bindings := []bindgroup.Binding{{Type: vk.DescriptorTypeStorageBuffer, Count: 1, Stages: vk.ShaderStageCompute}}
		const sampled = vk.DescriptorTypeCombinedImageSampler
		for i, kind := range []vk.DescriptorType{sampled, sampled, sampled, vk.DescriptorTypeStorageImage} {
			bindings = append(bindings,
				bindgroup.Binding{Binding: uint32(i + 1), Type: kind, Count: 1, Stages: vk.ShaderStageCompute})
		}
		layout := testkit.Must(bindgroup.NewLayout(g.Device, bindgroup.LayoutOptions{Bindings: bindings}))(t)
		group := testkit.Must(bindgroup.New(layout, bindgroup.Options{}))(t)
		out := g.Buffer(t, vk.BufferUsageStorageBuffer, 0, 0, 0)
		sampler := testkit.Must(g.NewSampler(device.SamplerOptions{}))(t)
		require.NoError(t, group.Write(0, 0, bindgroup.Buffer(out)))
		for i, tex := range []*device.Texture{swizzled, stencil, line} {
			require.NoError(t, group.Write(uint32(i+1), 0, bindgroup.TextureSampler(tex, sampler)))
		}
		testkit.Refused(t, group.Write(4, 0, bindgroup.Texture(viewOf(t, color, viewOptions{Swizzle: swizzle}))), "usage")
		if g.FormatSupport(srgba, 0).Features&vk.FormatFeatureStorageImage == 0 {
			testkit.Refused(t, group.Write(4, 0, bindgroup.Texture(decoded)), "usage")
		}
		require.NoError(t, group.Write(4, 0, bindgroup.Texture(color)))
		pipeline := testkit.Must(g.NewComputePipeline(device.ComputePipelineOptions{
			Shader: testkit.Shader(t, "views.comp"), Layout: device.PipelineLayout{Sets: []device.SetLayout{layout}},
		}))(t)
		g.Run(t, func(r *device.Recorder) {
			r.ClearTexture(both, device.ClearValue{Stencil: 7})
			r.BindPipeline(pipeline)
			r.BindGroup(0, group)
			r.Dispatch(1, 1, 1)
		})
		got := testkit.Words(t, out)
		require.InDelta(testkit.Results(t), 0xff80, got[0], 1)
		require.Equal(testkit.Results(t), []uint32{7, green}, got[1:])
	})
}

func TestViewsAsAttachments(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		const usage = vk.ImageUsageColorAttachment | vk.ImageUsageSampled
		flat := texture(t, g, device.TextureOptions{Width: 1, Height: 1, Usage: usage, ViewFormats: []vk.Format{srgba}})
		encoded := viewOf(t, flat, viewOptions{Format: srgba, Swizzle: vk.ComponentMapping{R: vk.ComponentSwizzleG}})
		volume := texture(t, g, device.TextureOptions{
			Kind: device.Texture3D, Width: 2, Height: 2, Layers: 8, MipLevels: 2, Usage: usage,
		})
		slices := viewOf(t, volume, viewOptions{Kind: device.Texture2DArray, MipLevel: 1, Layer: 1})
		require.Equal(t, 3, slices.Layers())
		last := viewOf(t, slices, viewOptions{Layer: 2})
		require.NoError(t, slices.Write(device.Region{Layer: 1, Layers: 1}, words(green)))
		g.Run(t, func(r *device.Recorder) {
			clearInPass(r, encoded, [4]float64{0.5, 0, 0, 1})
			clearInPass(r, slices, floats(red))
			clearInPass(r, last, floats(blue))
		})
		require.InDeltaSlice(testkit.Results(t), []byte{188, 0, 0, 255}, bytesIn(t, flat, device.Region{}), 1)
		require.Equal(testkit.Results(t), []uint32{0, red, green, blue}, texels(t, volume, device.Region{MipLevel: 1}))
		require.Equal(testkit.Results(t), []uint32{blue}, pixels(t, last))
		g.Run(t, func(r *device.Recorder) {
			r.ClearTexture(volume, device.ClearValue{Color: floats(green)})
			r.GenerateMipLevels(volume)
			r.CopyTexture(volume, device.Region{}, flat, device.Region{})
			r.CopyTexture(last, device.Region{}, slices, device.Region{Layers: 1})
		})
		require.Equal(testkit.Results(t), []uint32{green, green, green}, pixels(t, slices))
		testkit.Refused(t, g.Try(t, func(r *device.Recorder) { r.ClearTexture(last, device.ClearValue{}) }), "whole")
		testkit.Refused(t, errOf(volume.NewView(viewOptions{MipLevels: 2})), "04970")
	})
}

func TestUsageThatOnlyAViewFormatHas(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		tex := texture(t, g, device.TextureOptions{
			Width: 1, Height: 1, Format: srgba, ViewFormats: []vk.Format{rgba}, Data: words(red),
			Usage: vk.ImageUsageSampled | vk.ImageUsageStorage,
		})
		require.Equal(testkit.Results(t), []uint32{red}, pixels(t, viewOf(t, tex, viewOptions{Format: rgba})))
	})
}

func TestStencilBytes(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		const usage = vk.ImageUsageDepthStencilAttachment
		for _, format := range []vk.Format{g.DepthStencilFormat(), vk.FormatS8Uint} {
			o := device.TextureOptions{Width: 3, Height: 1, Format: format, Usage: usage}
			if format == vk.FormatS8Uint && g.FormatSupport(format, usage).Samples == 0 {
				require.True(t, errors.Is(errOf(g.NewTexture(o)), vk.ErrorFormatNotSupported))
				continue
			}
			first, second := texture(t, g, o), texture(t, g, o)
			stencil := viewOf(t, first, viewOptions{Aspect: vk.ImageAspectStencil})
			require.NoError(t, stencil.Write(device.Region{X: 1}, []byte{5, 6}))
			g.Run(t, func(r *device.Recorder) {
				if format != vk.FormatS8Uint {
					r.ClearTexture(viewOf(t, first, viewOptions{Aspect: vk.ImageAspectDepth}), device.ClearValue{Depth: 0.5})
				}
				r.CopyTexture(second, device.Region{}, first, device.Region{})
				r.ClearTexture(stencil, device.ClearValue{Depth: 9, Stencil: 9})
			})
			copied := viewOf(t, second, viewOptions{Aspect: vk.ImageAspectStencil})
			require.Equal(testkit.Results(t), []byte{0, 5, 6}, bytesIn(t, copied, device.Region{}))
			require.Equal(testkit.Results(t), []byte{9, 9, 9}, bytesIn(t, stencil, device.Region{}))
			if format == vk.FormatD32SfloatS8Uint {
				require.Equal(testkit.Results(t), device.Bytes([]float32{0.5, 0.5, 0.5}), bytesIn(t, first, device.Region{}))
			}
		}
	})
}

func TestViewRefusals(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		plain := canvas(t, g, 1, 1)
		for want, o := range map[string]viewOptions{
			"12397":                {Format: srgba},
			"09594":                {Aspect: vk.ImageAspectStencil},
			"components-parameter": {Swizzle: vk.ComponentMapping{A: 99}},
			"that kind":            {Kind: device.Texture1D},
		} {
			testkit.Refused(t, errOf(plain.NewView(o)), want)
		}
		mutable := texture(t, g, device.TextureOptions{Width: 1, Height: 1, ViewFormats: []vk.Format{srgba}})
		testkit.Refused(t, errOf(mutable.NewView(viewOptions{Format: vk.FormatR32Uint})), "01585")
		volume := texture(t, g, device.TextureOptions{Kind: device.Texture3D, Width: 1, Height: 1})
		testkit.Refused(t, errOf(volume.NewView(viewOptions{})), "06728")
		for want, o := range map[string]device.TextureOptions{
			"06722":           {ViewFormats: []vk.Format{vk.FormatR8Unorm}},
			"Texture1D":       {Kind: device.Texture1D},
			"both Data":       {Data: words(1), Levels: [][]byte{words(1)}},
			"Levels has 1":    {MipLevels: 2, Levels: [][]byte{words(1, 2, 3, 4)}},
			"level 1 has 8 b": {Levels: [][]byte{words(1, 2, 3, 4), words(1, 2)}},
		} {
			o.Width, o.Height = 2, 2
			testkit.Refused(t, errOf(g.NewTexture(o)), want)
		}
		require.NotZero(t, g.FormatSupport(rgba, vk.ImageUsageColorAttachment).Samples&vk.SampleCount4)
		require.Zero(t, g.FormatSupport(rgba, vk.ImageUsageDepthStencilAttachment).Samples)
		require.Zero(t, g.FormatSupport(vk.FormatUndefined, 0))
	})
}
