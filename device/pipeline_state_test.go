package device_test

import (
	"encoding/binary"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/vk"
)

type graphicsOptions = device.GraphicsPipelineOptions

const white uint32 = 0xffffffff

// needing returns a pipeline that needs a feature. Without that, it holds the refusal to name it, and skips the test.
func needing(t *testing.T, g *gpu, feature string, o graphicsOptions) *device.Pipeline {
	t.Helper()
	pipeline, err := g.NewGraphicsPipeline(o)
	if !g.Enabled(feature) {
		testkit.Refused(t, err, feature)
		t.Skip("the device lacks", feature)
	}
	require.NoError(t, err)
	return pipeline
}

func rectWith(t *testing.T, change func(*graphicsOptions)) graphicsOptions {
	o := rectOptions(t)
	change(&o)
	return o
}

func TestWriteMasks(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		masks := []vk.ColorComponentFlags{0, vk.ColorComponentR, vk.ColorComponentB | vk.ColorComponentA, device.WriteNone}
		got := paint(t, g, func(r *device.Recorder) {
			for i, mask := range masks {
				r.BindPipeline(rectPipeline(t, g, func(o *graphicsOptions) { o.Color[0].WriteMask = mask }))
				band(r, float32(i)/2-1, float32(i+1)/2-1, 0, white)
			}
		})
		require.Equal(testkit.Results(t), []uint32{white, 0xff, blue, 0}, got)
	})
}

func TestBlendConstantsLastForAPassAcrossPipelines(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		plain, tinted := rectPipeline(t, g), rectPipeline(t, g, func(o *graphicsOptions) {
			o.Color[0].Blend = device.Blend{SrcColor: vk.BlendFactorConstantColor, SrcAlpha: vk.BlendFactorOne}
		})
		color := canvas(t, g, 4, 1)
		g.Run(t, func(r *device.Recorder) {
			r.BeginRendering(onto(color))
			r.SetBlendConstants([4]float32{1, 0, 0, 0})
			r.BindPipeline(plain)
			band(r, -1, 1, 0, white)
			r.BindPipeline(tinted)
			band(r, -0.5, 0, 0, white)
			r.SetBlendConstants([4]float32{0, 1, 0, 0})
			band(r, 0, 0.5, 0, white)
			r.EndRendering()
			r.BeginRendering(device.Attachments{Color: []device.ColorAttachment{{Texture: color, Load: true}}})
			band(r, 0.5, 1, 0, white)
			r.EndRendering()
		})
		require.Equal(testkit.Results(t), []uint32{white, red, green, 0xff000000}, pixels(t, color))
	})
}

func TestDualSourceBlending(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		o := rectWith(t, func(o *graphicsOptions) {
			o.Fragment = testkit.Shader(t, "dual.frag")
			o.Color[0].Blend = device.Blend{SrcColor: vk.BlendFactorSrc1Color, SrcAlpha: vk.BlendFactorSrc1Alpha}
		})
		pipeline := needing(t, g, "dualSrcBlend", o)
		got := paint(t, g, func(r *device.Recorder) {
			r.BindPipeline(pipeline)
			band(r, -1, 0, 0, 0)
		})
		require.Equal(testkit.Results(t), []uint32{green, green, 0, 0}, got)
		if g.Info().Limits.MaxFragmentDualSrcAttachments == 1 {
			o.Color = append(o.Color, device.ColorTarget{Format: rgba})
			testkit.Must(g.NewGraphicsPipeline(o))(t)
			o.Fragment = testkit.Shader(t, "second.frag")
			testkit.Refused(t, errOf(g.NewGraphicsPipeline(o)), "09239")
		}
	})
}

func TestCoverageByMaskAndAlpha(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		samples := texture(t, g, device.TextureOptions{Width: 4, Height: 1, Samples: vk.SampleCount4, Usage: transientColor})
		resolved := canvas(t, g, 4, 1)
		pipeline := func(mask uint32, byAlpha bool) *device.Pipeline {
			return rectPipeline(t, g, func(o *graphicsOptions) {
				o.Samples, o.SampleMask, o.AlphaToCoverage = vk.SampleCount4, mask, byAlpha
			})
		}
		g.Run(t, func(r *device.Recorder) {
			r.BeginRendering(device.Attachments{Color: []device.ColorAttachment{{Texture: samples, Resolve: resolved}}})
			r.BindPipeline(pipeline(0b0100, false))
			band(r, -1, -0.5, 0, 200)
			r.BindPipeline(pipeline(0b1011, false))
			band(r, -0.5, 0, 0, 200)
			r.BindPipeline(pipeline(0, true))
			band(r, 0, 0.5, 0, 200)
			band(r, 0.5, 1, 0, 0xff000000|200)
			r.EndRendering()
		})
		require.Equal(testkit.Results(t), []uint32{50, 150, 0, 0xff000000 | 200}, pixels(t, resolved))
	})
}

// depths returns the steps that a row of four 16-bit depths has after draw, from a clear to 0.75.
func depths(t *testing.T, g *gpu, pipeline *device.Pipeline, draw func(*device.Recorder)) (steps []float64) {
	depth := texture(t, g, device.TextureOptions{
		Width: 4, Height: 1, Format: vk.FormatD16Unorm, Usage: vk.ImageUsageDepthStencilAttachment,
	})
	g.Run(t, func(r *device.Recorder) {
		r.BeginRendering(device.Attachments{Depth: &device.DepthAttachment{Texture: depth, Clear: 0.75}})
		r.BindPipeline(pipeline)
		draw(r)
		r.EndRendering()
	})
	data := testkit.Must(depth.Read(t.Context(), device.Region{}))(t)
	for i := range 4 {
		steps = append(steps, float64(binary.LittleEndian.Uint16(data[2*i:])))
	}
	return steps
}

func depthOnly(t *testing.T, depth device.DepthTarget) graphicsOptions {
	depth.Format = vk.FormatD16Unorm
	return rectWith(t, func(o *graphicsOptions) { o.Fragment, o.Color, o.Depth = nil, nil, depth })
}

func TestDepthBias(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		const quarter = 0xffff / 4.0
		draw := func(r *device.Recorder) { band(r, -1, 0, 0.25, 0) }
		biased := needing(t, g, "depthBiasClamp", depthOnly(t, device.DepthTarget{Bias: device.DepthBias{Constant: 1000}}))
		got := depths(t, g, biased, draw)
		// The least step of a normalized format may be up to twice its unit.
		assert.InDelta(testkit.Results(t), quarter+1500, got[0], 502)
		assert.InDelta(testkit.Results(t), 3*quarter, got[3], 1)

		bias := device.DepthBias{Constant: 1000, Clamp: 100.0 / 0xffff}
		clamped := needing(t, g, "depthBiasClamp", depthOnly(t, device.DepthTarget{Bias: bias}))
		assert.InDelta(testkit.Results(t), quarter+100, depths(t, g, clamped, draw)[0], 1)

		sloped := depthOnly(t, device.DepthTarget{Bias: device.DepthBias{Slope: 2}})
		sloped.Vertex, sloped.Layout = testkit.Shader(t, "slope.vert"), device.PipelineLayout{}
		got = depths(t, g, testkit.Must(g.NewGraphicsPipeline(sloped))(t), func(r *device.Recorder) { r.Draw(3, 1, 0, 0) })
		// The depth rises by 1/16 a pixel, from 1/32 in the middle of the first.
		assert.InDelta(testkit.Results(t), 0xffff*(1.0/32+2.0/16), got[0], 2)
	})
}

func TestDepthClampAndNever(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		const cleared = 0xffff * 0.75
		draw := func(r *device.Recorder) {
			band(r, -1, 0, -0.5, 0)
			band(r, 0.5, 1, 0, 0)
		}
		for depth, want := range map[device.DepthTarget][]float64{
			{}:                             {cleared, cleared, cleared, 0},
			{Clamp: true}:                  {0, 0, cleared, 0},
			{Compare: device.CompareNever}: {cleared, cleared, cleared, cleared},
		} {
			got := depths(t, g, needing(t, g, "depthClamp", depthOnly(t, depth)), draw)
			assert.InDeltaSlice(testkit.Results(t), want, got, 1, "%+v", depth)
		}
	})
}

func TestPolygonModeLine(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		o := rectWith(t, func(o *graphicsOptions) { o.PolygonMode = vk.PolygonModeLine })
		pipeline, color := needing(t, g, "fillModeNonSolid", o), canvas(t, g, 16, 16)
		g.Run(t, func(r *device.Recorder) {
			r.BeginRendering(onto(color))
			r.BindPipeline(pipeline)
			band(r, -1+3.0/16, 1, 0, red) // Its left edge is through the middle of column 1.
			r.EndRendering()
		})
		require.Equal(testkit.Results(t), []uint32{0, red, 0, 0}, pixels(t, color)[4*16:][:4])
	})
}

func TestPrimitiveRestart(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		o := graphicsOptions{
			Vertex: testkit.Shader(t, "strip.vert"), Fragment: testkit.Shader(t, "green.frag"),
			Topology: device.TriangleStrip, PrimitiveRestart: true, Color: []device.ColorTarget{{Format: rgba}},
		}
		indices := g.Buffer(t, vk.BufferUsageIndexBuffer, 0, 1, 2, 3, 0xffffffff, 6, 7, 8, 9)
		got := paint(t, g, func(r *device.Recorder) {
			r.BindPipeline(testkit.Must(g.NewGraphicsPipeline(o))(t))
			r.BindIndexBuffer(indices, 0, vk.IndexTypeUint32)
			r.DrawIndexed(9, 1, 0, 0, 0)
		})
		require.Equal(testkit.Results(t), []uint32{green, 0, 0, green}, got)
		o.Topology = device.TriangleList
		testkit.Refused(t, errOf(g.NewGraphicsPipeline(o)), "primitiveTopologyListRestart", "06252")
	})
}

func TestEditChangesWhatTheDriverGets(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		pipeline := rectPipeline(t, g, func(o *graphicsOptions) {
			o.Edit = func(info *vk.GraphicsPipelineCreateInfo) {
				info.ColorBlendState.Attachments[0].ColorWriteMask = vk.ColorComponentG
			}
		})
		got := paint(t, g, func(r *device.Recorder) {
			r.BindPipeline(pipeline)
			band(r, -1, 1, 0, white)
		})
		require.Equal(testkit.Results(t), uint32(0xff00), got[0])

		step, word := newStepper(t, g), g.Buffer(t, vk.BufferUsageStorageBuffer, 1, 1)
		step.pipeline = testkit.Must(g.NewComputePipeline(device.ComputePipelineOptions{
			Shader: testkit.Shader(t, "step.comp"),
			Layout: device.PipelineLayout{
				Sets:          []device.SetLayout{step.layout},
				PushConstants: []vk.PushConstantRange{{StageFlags: vk.ShaderStageCompute, Size: 8}},
			},
			Edit: func(info *vk.ComputePipelineCreateInfo) { info.Flags |= vk.PipelineCreateDispatchBase },
		}))(t)
		g.Run(t, func(r *device.Recorder) {
			step.bind(r, step.over(t, word), 2, 3)
			// The layer refuses this without the flag.
			r.Raw(func(commands vk.CommandBuffer) { commands.CmdDispatchBase(1, 0, 0, 1, 1, 1) })
		})
		require.Equal(testkit.Results(t), []uint32{1, 5}, testkit.Words(t, word))
	})
}

func TestPipelineStateRefusals(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		both := g.DepthStencilFormat()
		for want, change := range map[string]func(*graphicsOptions){
			"PolygonMode":       func(o *graphicsOptions) { o.PolygonMode = 9 },
			"WriteMask":         func(o *graphicsOptions) { o.Color[0].WriteMask = device.WriteNone | vk.ColorComponentR },
			"to give an alpha":  func(o *graphicsOptions) { o.AlphaToCoverage, o.Fragment = true, nil },
			"no Stencil.Format": func(o *graphicsOptions) { o.Stencil.Back.Pass = vk.StencilOpZero },
			"a stencil test":    func(o *graphicsOptions) { o.Stencil.Format, o.Stencil.Front.Fail = both, 99 },
			"06588":             func(o *graphicsOptions) { o.Stencil.Format = vk.FormatD16Unorm },
			"06589":             func(o *graphicsOptions) { o.Stencil.Format, o.Depth.Format = both, vk.FormatD16Unorm },
		} {
			testkit.Refused(t, errOf(g.NewGraphicsPipeline(rectWith(t, change))), want)
		}
	})
}
