package device_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/vk"
)

const transientColor = vk.ImageUsageColorAttachment | vk.ImageUsageTransientAttachment

func TestTransientAttachmentsAreTestedAndResolved(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		options := device.TextureOptions{Width: 4, Height: 1, Samples: vk.SampleCount4, Usage: transientColor}
		samples, resolved := texture(t, g, options), canvas(t, g, 4, 1)
		options.Format = g.DepthFormat()
		options.Usage = vk.ImageUsageDepthStencilAttachment | vk.ImageUsageTransientAttachment
		depth := texture(t, g, options)
		pipeline := rectPipeline(t, g, func(o *device.GraphicsPipelineOptions) {
			o.Samples, o.Depth.Format = vk.SampleCount4, depth.Format()
		})
		for _, near := range []uint32{red, green} {
			g.Run(t, func(r *device.Recorder) {
				r.BeginRendering(device.Attachments{
					Color: []device.ColorAttachment{{Texture: samples, Resolve: resolved}},
					Depth: &device.DepthAttachment{Texture: depth},
				})
				r.BindPipeline(pipeline)
				band(r, -1, 0, 0.25, near)
				band(r, -1, 0.5, 0.5, blue)
				r.EndRendering()
			})
			require.Equal(testkit.Results(t), []uint32{near, near, blue, 0}, pixels(t, resolved))
		}
	})
}

func TestTransientTexturesKeepNothing(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		for want, o := range map[string]device.TextureOptions{
			"00963":   {Usage: transientColor | vk.ImageUsageSampled},
			"00966":   {Usage: vk.ImageUsageTransientAttachment},
			"no Data": {Usage: transientColor, Data: words(1)},
		} {
			o.Width, o.Height = 1, 1
			testkit.Refused(t, errOf(g.NewTexture(o)), "transient", want)
		}
		transient := texture(t, g, device.TextureOptions{Width: 2, Height: 1, MipLevels: 2, Usage: transientColor})
		samples := texture(t, g, device.TextureOptions{Width: 2, Height: 1, Samples: vk.SampleCount4, Usage: transientColor})
		buffer, other, all := g.Buffer(t, 0, 1, 2), canvas(t, g, 2, 1), device.Region{}
		testkit.Refused(t, transient.Write(all, words(1, 2)), "transient")
		testkit.Refused(t, errOf(transient.Read(t.Context(), all)), "transient")
		pass := func(c device.ColorAttachment) func(*device.Recorder) {
			return func(r *device.Recorder) { r.BeginRendering(device.Attachments{Color: []device.ColorAttachment{c}}) }
		}
		for _, misuse := range []func(*device.Recorder){
			pass(device.ColorAttachment{Texture: transient, Load: true}),
			pass(device.ColorAttachment{Texture: samples, Resolve: transient}),
			func(r *device.Recorder) { r.CopyBufferToTexture(transient, all, buffer, 0) },
			func(r *device.Recorder) { r.CopyTexture(other, all, transient, all) },
			func(r *device.Recorder) { r.GenerateMipLevels(transient) },
		} {
			testkit.Refused(t, g.Try(t, misuse), "transient")
		}
	})
}

func TestPassRendersToPartOfWhatWasJustCopied(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		layers := texture(t, g, device.TextureOptions{
			Kind: device.Texture2DArray, Width: 2, Height: 1, Layers: 2,
			Usage: vk.ImageUsageColorAttachment | vk.ImageUsageSampled,
		})
		second, pipeline := testkit.Must(layers.NewView(device.TextureViewOptions{Layer: 1}))(t), rectPipeline(t, g)
		data := g.Buffer(t, 0, count(4)...)
		g.Run(t, func(r *device.Recorder) {
			r.CopyBufferToTexture(layers, device.Region{}, data, 0)
			r.BeginRendering(device.Attachments{Color: []device.ColorAttachment{{Texture: second, Load: true}}})
			r.BindPipeline(pipeline)
			band(r, 0, 1, 0, red)
			r.EndRendering()
			r.CopyTextureToBuffer(data, 0, layers, device.Region{})
		})
		require.Equal(testkit.Results(t), []uint32{1, 2, 3, red}, testkit.Words(t, data))
	})
}
