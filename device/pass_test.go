package device_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/vk"
)

func depthTexture(t *testing.T, g *gpu, format vk.Format, samples vk.SampleCountFlags) *device.Texture {
	usage := vk.ImageUsageDepthStencilAttachment | vk.ImageUsageSampled
	return texture(t, g, device.TextureOptions{Width: 4, Height: 1, Format: format, Samples: samples, Usage: usage})
}

func stencilled(format vk.Format, face device.StencilFace) func(*graphicsOptions) {
	return func(o *graphicsOptions) { o.Stencil = device.StencilTarget{Format: format, Front: face, Back: face} }
}

func TestStencil(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		format := g.DepthStencilFormat()
		stencil, color := depthTexture(t, g, format, 0), canvas(t, g, 4, 1)
		marking := rectPipeline(t, g, stencilled(format, device.StencilFace{Pass: vk.StencilOpReplace, WriteMask: 0x0f}))
		untested := rectPipeline(t, g, stencilled(format, device.StencilFace{}))
		matching := rectPipeline(t, g, stencilled(format, device.StencilFace{Compare: vk.CompareOpEqual}))
		lowBit := rectPipeline(t, g, stencilled(format, device.StencilFace{Compare: vk.CompareOpEqual, CompareMask: 1}))
		a := onto(color)
		g.Run(t, func(r *device.Recorder) {
			a.Stencil = &device.StencilAttachment{Texture: stencil, Clear: 0x10}
			r.BeginRendering(a)
			r.SetStencilReference(0xf2)
			r.BindPipeline(untested)
			band(r, -1, 1, 0, 0)
			r.BindPipeline(marking)
			band(r, -0.5, 0, 0, 0)
			r.SetStencilReference(3)
			band(r, 0, 0.5, 0, 0)
			r.EndRendering()

			a.Stencil = &device.StencilAttachment{Texture: stencil, ReadOnly: true}
			r.BeginRendering(a)
			r.BindPipeline(lowBit)
			band(r, 0, 1, 0, blue)
			r.BindPipeline(matching)
			r.SetStencilReference(0x12)
			band(r, -1, 1, 0, red)
			r.SetStencilReference(0x13)
			band(r, -1, 1, 0, green)
			r.EndRendering()
		})
		require.Equal(testkit.Results(t), []uint32{0, red, green, blue}, pixels(t, color))
		testkit.Refused(t, g.Try(t, func(r *device.Recorder) {
			r.BeginRendering(a)
			r.BindPipeline(marking)
			band(r, -1, 1, 0, 0)
		}), "06887")
		testkit.Refused(t, g.Try(t, func(r *device.Recorder) {
			r.BeginRendering(a)
			r.BindPipeline(rectPipeline(t, g))
			band(r, -1, 1, 0, 0)
		}), "give the pipeline the Stencil.Format")
	})
}

func TestStencilTellsFacesAndDepthFailuresApart(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		format := g.DepthStencilFormat()
		both, color := depthTexture(t, g, format, 0), canvas(t, g, 4, 1)
		withDepth := func(o *graphicsOptions) { o.Depth = device.DepthTarget{Format: format, ReadOnly: true} }
		counting := rectPipeline(t, g, withDepth, func(o *graphicsOptions) {
			o.Stencil.Format = format
			o.Stencil.Front.DepthFail, o.Stencil.Back.DepthFail = vk.StencilOpIncrementAndWrap, vk.StencilOpDecrementAndWrap
		})
		matching := rectPipeline(t, g, withDepth, stencilled(format, device.StencilFace{Compare: vk.CompareOpEqual}))
		g.Run(t, func(r *device.Recorder) {
			a := onto(color)
			a.Depth = &device.DepthAttachment{Texture: both, Clear: 0.5}
			a.Stencil = &device.StencilAttachment{Texture: both, Clear: 5, Discard: true}
			r.BeginRendering(a)
			r.BindPipeline(counting)
			band(r, -1, -0.5, 0.75, 0) // clockwise, so at the back
			band(r, 0, -0.5, 0.75, 0)
			band(r, 0, 0.5, 0.25, 0)
			r.BindPipeline(matching)
			for reference, texel := range map[uint8]uint32{4: red, 5: green, 6: blue} {
				r.SetStencilReference(reference)
				band(r, -1, 1, 0, texel)
			}
			r.EndRendering()
		})
		require.Equal(testkit.Results(t), []uint32{red, blue, green, green}, pixels(t, color))
	})
}

func TestPassSamplesItsReadOnlyDepth(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		layout := testkit.Must(bindgroup.NewLayout(g.Device, bindgroup.LayoutOptions{Bindings: []bindgroup.Binding{
			{Type: vk.DescriptorTypeSampledImage, Count: 1, Stages: vk.ShaderStageFragment},
		}}))(t)
		for _, withStencil := range []bool{false, true} {
			format, stencilWrites := g.DepthFormat(), func(*graphicsOptions) {}
			if withStencil {
				format = g.DepthStencilFormat()
				stencilWrites = stencilled(format, device.StencilFace{Pass: vk.StencilOpInvert})
			}
			depth, color := depthTexture(t, g, format, 0), canvas(t, g, 4, 1)
			group := testkit.Must(bindgroup.New(layout, bindgroup.Options{}))(t)
			require.NoError(t, group.Write(0, 0, bindgroup.Texture(depth)))
			writing := rectPipeline(t, g, func(o *graphicsOptions) { o.Depth.Format = format })
			sampling := rectPipeline(t, g, stencilWrites, func(o *graphicsOptions) {
				o.Depth = device.DepthTarget{Format: format, ReadOnly: true}
				o.Fragment, o.Layout.Sets = testkit.Shader(t, "depth.frag"), []device.SetLayout{layout}
			})
			try := func(readOnly bool, second *device.Pipeline, stencil bool) error {
				return g.Try(t, func(r *device.Recorder) {
					a := onto(color)
					a.Depth = &device.DepthAttachment{Texture: depth}
					r.BeginRendering(a)
					r.BindPipeline(writing)
					band(r, -1, -0.5, 0.2, 0)
					band(r, -0.5, 0, 0.6, 0)
					r.EndRendering()

					a.Depth = &device.DepthAttachment{Texture: depth, Load: !readOnly, ReadOnly: readOnly}
					if stencil {
						a.Stencil = &device.StencilAttachment{Texture: depth}
					}
					r.BeginRendering(a)
					r.BindPipeline(second)
					r.BindGroup(0, group)
					band(r, -1, 1, 0.4, 0)
					r.EndRendering()
				})
			}
			require.NoError(t, try(true, sampling, withStencil))
			assert.Equal(testkit.Results(t), []uint32{0, 153, 255, 255}, pixels(t, color))
			testkit.Refused(t, try(false, sampling, withStencil), "being rendered to", "set ReadOnly")
			testkit.Refused(t, try(true, writing, false), "06886")
		}
	})
}

func TestDepthResolve(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		const format = vk.FormatD32Sfloat
		samples, resolved := depthTexture(t, g, format, vk.SampleCount4), depthTexture(t, g, format, 0)
		firstSample := rectPipeline(t, g, func(o *graphicsOptions) {
			o.Fragment, o.Color, o.Depth.Format, o.Samples, o.SampleMask = nil, nil, format, vk.SampleCount4, 1
		})
		try := func(mode vk.ResolveModeFlags) error {
			return g.Try(t, func(r *device.Recorder) {
				r.BeginRendering(device.Attachments{Depth: &device.DepthAttachment{
					Texture: samples, Clear: 0.5, Discard: true, Resolve: resolved, ResolveMode: mode,
				}})
				r.BindPipeline(firstSample)
				band(r, -1, 0, 0.25, 0)
				r.EndRendering()
			})
		}
		near, far := math.Float32bits(0.25), math.Float32bits(0.5)
		require.NoError(t, try(0))
		assert.Equal(testkit.Results(t), []uint32{near, near, far, far}, pixels(t, resolved))
		if err := try(vk.ResolveModeMax); err != nil {
			testkit.Refused(t, err, "06102")
		} else {
			assert.Equal(testkit.Results(t), []uint32{far, far, far, far}, pixels(t, resolved))
		}
		testkit.Refused(t, try(vk.ResolveModeMin|vk.ResolveModeMax), "06102")
	})
}

func TestAreaBoundsTheClearAndTheDraws(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		color := texture(t, g, device.TextureOptions{
			Width: 6, Height: 1, Usage: vk.ImageUsageColorAttachment | vk.ImageUsageSampled, Data: words(count(6)...),
		})
		g.Run(t, func(r *device.Recorder) {
			r.BeginRendering(device.Attachments{
				Color: []device.ColorAttachment{{Texture: color, Clear: floats(red)}},
				Area:  vk.Rect2D{Offset: vk.Offset2D{X: 1}, Extent: vk.Extent2D{Width: 4, Height: 1}},
			})
			r.BindPipeline(rectPipeline(t, g))
			band(r, -1, -0.5, 0, green)
			r.SetViewport(vk.Viewport{Width: 6, Height: 1, MaxDepth: 1})
			r.SetScissor(vk.Rect2D{Offset: vk.Offset2D{X: 4}, Extent: vk.Extent2D{Width: 9, Height: 9}})
			band(r, -1, 1, 0, blue)
			r.EndRendering()
		})
		require.Equal(testkit.Results(t), []uint32{1, green, red, red, blue, 6}, pixels(t, color))
	})
}

func TestMultiview(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		const mask = 0b101
		o := rectWith(t, func(o *graphicsOptions) { o.Fragment, o.ViewMask = testkit.Shader(t, "view.frag"), mask })
		pipeline, layers := needing(t, g, "multiview", o), layeredCanvas(t, g, 3)
		a := device.Attachments{ViewMask: mask, Color: []device.ColorAttachment{{Texture: layers, Clear: floats(9)}}}
		draw := func(r *device.Recorder) {
			r.BeginRendering(a)
			r.BindPipeline(pipeline)
			band(r, -1, 0, 0, 0)
			r.EndRendering()
		}
		g.Run(t, draw)
		require.Equal(testkit.Results(t), []uint32{1, 1, 9, 9, 0, 0, 0, 0, 3, 3, 9, 9}, pixels(t, layers))
		a.ViewMask = 0b11
		testkit.Refused(t, g.Try(t, draw), "06178")
	})
}

func TestPassDrawsToTwoSlicesOfOneLevel(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		volume := texture(t, g, device.TextureOptions{
			Kind: device.Texture3D, Width: 1, Height: 1, Layers: 3, Usage: vk.ImageUsageColorAttachment | vk.ImageUsageSampled,
		})
		try := func(first, second int) error {
			slice := func(i int) *device.Texture {
				return testkit.Must(volume.NewView(device.TextureViewOptions{Layer: i}))(t)
			}
			return g.Try(t, func(r *device.Recorder) {
				r.BeginRendering(device.Attachments{Color: []device.ColorAttachment{
					{Texture: slice(first), Clear: floats(red)}, {Texture: slice(second), Clear: floats(green)},
				}})
				r.EndRendering()
			})
		}
		require.NoError(t, try(2, 0))
		require.Equal(testkit.Results(t), []uint32{green, 0, red}, pixels(t, volume))
		testkit.Refused(t, try(1, 1), "attached twice")
	})
}

func TestPassRefusals(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		color := onto(canvas(t, g, 4, 1)).Color
		depth, both := depthTexture(t, g, vk.FormatD16Unorm, 0), depthTexture(t, g, g.DepthStencilFormat(), 0)
		type depths = device.DepthAttachment
		type stencils = device.StencilAttachment
		for want, a := range map[string]device.Attachments{
			"is empty":             {Color: color, Area: vk.Rect2D{Offset: vk.Offset2D{X: 1}}},
			"within attachments":   {Color: color, Area: vk.Rect2D{Extent: vk.Extent2D{Width: 5, Height: 1}}},
			"07817":                {Color: color, Layers: -1},
			"renders to 2":         {Color: color, Layers: 2},
			"renders to 3":         {Color: color, ViewMask: 0b100},
			"both Layers":          {Color: color, Layers: 2, ViewMask: 1},
			"00022":                {Depth: &depths{Texture: depth, Clear: float32(math.NaN())}},
			"both ClearToZero":     {Depth: &depths{Texture: depth, Clear: 0.5, ClearToZero: true}},
			"ReadOnly and Discard": {Depth: &depths{Texture: depth, ReadOnly: true, Discard: true}},
			"cannot be resolved":   {Depth: &depths{Texture: depth, Resolve: both}},
			"06548":                {Stencil: &stencils{Texture: depth}},
			"06085":                {Depth: &depths{Texture: depth}, Stencil: &stencils{Texture: both}},
			"nil texture":          {Depth: &depths{Texture: both}, Stencil: &stencils{}},
		} {
			testkit.Refused(t, g.Try(t, func(r *device.Recorder) { r.BeginRendering(a) }), want)
		}
	})
}
