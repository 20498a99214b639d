package device_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/caps"
	"github.com/scoria-vk/scoria/internal/spirv"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/vk"
)

// No driver at hand is of the portability subset, so the devices are only said to be.
func TestPortabilitySubset(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		pipeline := func(p program, feature string) func() error {
			if !p.runsOn(g) || feature != "" && !g.Enabled(feature) {
				return nil
			}
			return func() error { return errOf(g.NewGraphicsPipeline(p.options(t))) }
		}
		vertex := writing(vertexStage)
		blended := func(b device.Blend) program {
			return linked(vertex).with(func(o *graphicsOptions) {
				o.Color = []device.ColorTarget{{Format: rgba, Blend: b}}
			})
		}
		divided := func(modes ...[]uint32) program {
			return linked(vertex, writing(controlStage),
				stageSpec{kind: evaluationStage, modes: append(modes, []uint32{1}, []uint32{4})})
		}
		strided := func(stride uint32) program {
			return linked(reading(vertexStage, varying{})).with(func(o *graphicsOptions) {
				o.VertexBuffers = []device.VertexBuffer{{Stride: stride,
					Attributes: []device.VertexAttribute{{Format: rgba, Offset: 4}}}}
			})
		}
		view := func(o device.TextureOptions, v device.TextureViewOptions) func() error {
			o.Width, o.Height = 4, 4
			return func() error {
				whole, err := g.NewTexture(o)
				if err != nil {
					return err
				}
				return errOf(whole.NewView(v))
			}
		}
		const attachment = vk.ImageUsageColorAttachment
		device.Redescribe(g.Device, func(c *caps.Caps) {
			c.Extensions[vk.KHRPortabilitySubsetExtensionName], c.VertexStrideAlignment = true, 4
		})
		for _, c := range []struct {
			feature, rule string
			try           func() error
		}{
			{"constantAlphaColorBlendFactors", "04454",
				pipeline(blended(device.Blend{SrcColor: vk.BlendFactorConstantAlpha}), "")},
			{"constantAlphaColorBlendFactors", "04455",
				pipeline(blended(device.Blend{DstColor: vk.BlendFactorConstantAlpha}), "")},
			{"pointPolygons", "04458", pipeline(
				linked(vertex).with(func(o *graphicsOptions) { o.PolygonMode = vk.PolygonModePoint }),
				"fillModeNonSolid")},
			{"tessellationIsolines", "06326", pipeline(divided([]uint32{spirv.ModeIsolines}), "")},
			{"tessellationPointMode", "06327",
				pipeline(divided([]uint32{spirv.ModeQuads}, []uint32{spirv.ModePointMode}), "")},
			{"shaderSampleRateInterpolationFunctions", "06325", pipeline(
				linked(vertex, stageSpec{kind: fragmentStage, capabilities: []uint32{52}}), "sampleRateShading")},
			{"vertexAttributeAccessBeyondStride", "04457", pipeline(strided(4), "")},
			{"samplerMipLodBias", "04467", func() error {
				return errOf(g.NewSampler(device.SamplerOptions{MipLodBias: 1}))
			}},
			{"imageViewFormatSwizzle", "04465", view(device.TextureOptions{},
				device.TextureViewOptions{Swizzle: vk.ComponentMapping{R: vk.ComponentSwizzleG}})},
			{"imageViewFormatReinterpretation", "04466",
				view(device.TextureOptions{ViewFormats: []vk.Format{vk.FormatR32Uint}},
					device.TextureViewOptions{Format: vk.FormatR32Uint})},
			{"imageView2DOn3DImage", "04459",
				view(device.TextureOptions{Kind: device.Texture3D, Layers: 2, Usage: attachment},
					device.TextureViewOptions{})},
			{"multisampleArrayImage", "04460", view(
				device.TextureOptions{Kind: device.Texture2DArray, Layers: 2, Samples: vk.SampleCount4,
					Usage: attachment},
				device.TextureViewOptions{})},
		} {
			if c.try == nil {
				continue
			}
			testkit.Refused(t, c.try(), c.feature, c.rule)
			device.Redescribe(g.Device, func(d *caps.Caps) { d.Features[c.feature] = true })
			require.NoError(t, c.try(), c.feature)
			device.Redescribe(g.Device, func(d *caps.Caps) { d.Features[c.feature] = false })
		}
		require.NoError(t, pipeline(strided(8), "")())
		testkit.Refused(t, pipeline(strided(9), "")(), "minVertexInputBindingStrideAlignment", "04456")
	})
}
