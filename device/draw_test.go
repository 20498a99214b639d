package device_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/vk"
)

// paint returns the pixels of a cleared row of four after draw.
func paint(t *testing.T, g *gpu, draw func(*device.Recorder)) []uint32 {
	t.Helper()
	color := canvas(t, g, 4, 1)
	defer color.Close()
	g.Run(t, func(r *device.Recorder) {
		r.BeginRendering(onto(color))
		draw(r)
		r.EndRendering()
	})
	return pixels(t, color)
}

func TestRenderToFaceAndLevel(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		cube := texture(t, g, device.TextureOptions{
			Kind: device.TextureCube, Width: 4, Height: 4, MipLevels: 2, Usage: vk.ImageUsageColorAttachment | vk.ImageUsageSampled,
		})
		face, pipeline := testkit.Must(cube.NewView(device.TextureViewOptions{MipLevel: 1, Layer: 3}))(t), rectPipeline(t, g)
		g.Run(t, func(r *device.Recorder) {
			r.BeginRendering(device.Attachments{Color: []device.ColorAttachment{{Texture: face, Clear: floats(blue)}}})
			r.EndRendering()
			r.BeginRendering(device.Attachments{Color: []device.ColorAttachment{{Texture: face, Load: true}}})
			r.BindPipeline(pipeline)
			band(r, 0, 1, 0, red)
			r.EndRendering()
		})
		want := make([]uint32, 24)
		copy(want[12:], []uint32{blue, red, blue, red})
		require.Equal(testkit.Results(t), want, texels(t, cube, device.Region{MipLevel: 1}))
		require.Equal(testkit.Results(t), make([]uint32, 96), pixels(t, cube))
	})
}

func TestIntegerClears(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		var a device.Attachments
		for format, value := range map[vk.Format]float32{vk.FormatR32Uint: 7, vk.FormatR32Sint: -7} {
			tex := texture(t, g, device.TextureOptions{Width: 1, Height: 1, Format: format, Usage: vk.ImageUsageColorAttachment})
			a.Color = append(a.Color, device.ColorAttachment{Texture: tex, Clear: [4]float64{float64(value)}})
		}
		g.Run(t, func(r *device.Recorder) { r.BeginRendering(a); r.EndRendering() })
		for _, c := range a.Color {
			require.Equal(testkit.Results(t), []uint32{uint32(int32(c.Clear[0]))}, pixels(t, c.Texture))
		}
	})
}

func TestDepth(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		for _, c := range []struct {
			target device.DepthTarget
			want   []uint32
			middle float32
		}{
			{device.DepthTarget{Format: vk.FormatD32Sfloat}, []uint32{red, red, green}, 0.25},
			{device.DepthTarget{Format: vk.FormatD32SfloatS8Uint, Compare: vk.CompareOpGreater}, []uint32{red, green, green}, 0.5},
			{device.DepthTarget{Format: vk.FormatD32Sfloat, ReadOnly: true}, []uint32{red, green, green}, 1},
		} {
			color := canvas(t, g, 3, 1)
			depth := texture(t, g, device.TextureOptions{
				Width: 3, Height: 1, Format: c.target.Format, Usage: vk.ImageUsageDepthStencilAttachment | vk.ImageUsageSampled,
			})
			pipeline := rectPipeline(t, g, func(o *device.GraphicsPipelineOptions) { o.Depth = c.target })
			a := onto(color)
			a.Depth = &device.DepthAttachment{Texture: depth, ClearToZero: c.target.Compare == vk.CompareOpGreater}
			g.Run(t, func(r *device.Recorder) {
				r.BeginRendering(a)
				r.BindPipeline(pipeline)
				band(r, -1, 0.33, 0.25, red)
				band(r, -0.33, 1, 0.5, green)
				r.EndRendering()
			})
			require.Equal(testkit.Results(t), c.want, pixels(t, color))
			require.Equal(testkit.Results(t), c.middle, math.Float32frombits(pixels(t, depth)[1]))
		}
	})
}

func TestDepthAloneLeavesColor(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		target := testkit.Must(g.NewTarget(device.TargetOptions{Width: 2, Height: 1, Depth: true}))(t)
		deep := func(o *device.GraphicsPipelineOptions) { o.Depth.Format = target.DepthFormat() }
		mask, full := rectPipeline(t, g, deep, func(o *device.GraphicsPipelineOptions) { o.Fragment = nil }), rectPipeline(t, g, deep)
		f := testkit.Must(target.Begin(t.Context()))(t)
		f.BeginClear(floats(blue))
		f.BindPipeline(mask)
		band(f.Recorder, -1, 0, 0.25, red)
		f.BindPipeline(full)
		band(f.Recorder, -1, 1, 0.5, green)
		f.EndRendering()
		testkit.Must(f.Submit())(t)
		require.Equal(testkit.Results(t), words(blue, green), testkit.Must(target.Image(t.Context()))(t).Pix)
	})
}

func TestBlending(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		opaque := rectPipeline(t, g)
		for blend, want := range map[device.Blend][]byte{device.BlendAlpha(): {51, 0, 204, 255}, device.BlendPremultiplied(): {255, 0, 204, 255}} {
			pipeline := rectPipeline(t, g, func(o *device.GraphicsPipelineOptions) { o.Color[0].Blend = blend })
			got := paint(t, g, func(r *device.Recorder) {
				r.BindPipeline(opaque)
				band(r, -1, 1, 0, blue)
				r.BindPipeline(pipeline)
				band(r, -1, 1, 0, 0x330000ff)
			})
			require.InDeltaSlice(testkit.Results(t), want, words(got[0]), 1)
		}
	})
}

func TestMultisampleResolve(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		samples := texture(t, g, device.TextureOptions{Width: 2, Height: 1, Samples: vk.SampleCount4, Usage: vk.ImageUsageColorAttachment})
		color, pipeline := canvas(t, g, 2, 1), rectPipeline(t, g, func(o *device.GraphicsPipelineOptions) { o.Samples = vk.SampleCount4 })
		g.Run(t, func(r *device.Recorder) {
			r.BeginRendering(device.Attachments{Color: []device.ColorAttachment{{Texture: samples, Resolve: color}}})
			r.BindPipeline(pipeline)
			band(r, -1, 0.5, 0, red)
			r.EndRendering()
		})
		require.InDeltaSlice(testkit.Results(t), []byte{255, 0, 0, 255, 128, 0, 0, 128}, words(pixels(t, color)...), 1)
		testkit.Refused(t, errOf(samples.Read(t.Context(), device.Region{})), "multisampled")
	})
}

func TestViewportAndScissor(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		pipeline := rectPipeline(t, g)
		require.Equal(testkit.Results(t), []uint32{blue, 0, red, 0}, paint(t, g, func(r *device.Recorder) {
			r.SetViewport(vk.Viewport{X: 2, Y: 1, Width: 2, Height: -1, MaxDepth: 1})
			// What raw commands do to the two does not last.
			r.Raw(func(commands vk.CommandBuffer) {
				commands.CmdSetViewport(0, []vk.Viewport{{Width: 1, Height: 1}})
				commands.CmdSetScissor(0, []vk.Rect2D{{}})
			})
			r.BindPipeline(pipeline)
			band(r, -1, 0, 0, red)
			r.SetViewport(vk.Viewport{Width: 4, Height: 1, MaxDepth: 1})
			r.SetScissor(vk.Rect2D{Offset: vk.Offset2D{X: -5, Y: -5}, Extent: vk.Extent2D{Width: 6, Height: math.MaxUint32}})
			band(r, -1, 1, 0, blue)
		}))
	})
}

func TestDraws(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		m := newMesh(t, g)
		short, long := g.Buffer(t, vk.BufferUsageIndexBuffer, 9, 1<<16, 2|3<<16), g.Buffer(t, vk.BufferUsageIndexBuffer, 9, 0, 1, 2, 3)
		plain := g.Buffer(t, vk.BufferUsageIndirectBuffer, 9, 4, 1, 0, 0, 4, 2, 2, 0)
		indexed := g.Buffer(t, vk.BufferUsageIndirectBuffer, 4, 3, 1, 0, 0, 4, 1, 1, 2, 0)
		for name, c := range map[string]struct {
			want []uint32
			draw func(*device.Recorder)
		}{
			"instanced":     {[]uint32{0, green, blue, red}, func(r *device.Recorder) { r.Draw(4, 3, 0, 1) }},
			"first vertex":  {[]uint32{0, red, 0, 0}, func(r *device.Recorder) { r.Draw(4, 1, 2, 0) }},
			"buffer offset": {[]uint32{0, 0, blue, 0}, func(r *device.Recorder) { r.BindVertexBuffer(1, m.instances, 16); r.Draw(4, 1, 0, 0) }},
			"16-bit": {[]uint32{red, green, 0, 0}, func(r *device.Recorder) {
				r.BindIndexBuffer(short, 4, vk.IndexTypeUint16)
				r.DrawIndexed(4, 2, 0, 0, 0)
			}},
			"32-bit":           {[]uint32{0, 0, green, 0}, func(r *device.Recorder) { r.DrawIndexed(4, 1, 1, 2, 1) }},
			"indirect":         {[]uint32{red, red, green, 0}, func(r *device.Recorder) { r.DrawIndirect(plain, 4, 2) }},
			"indexed indirect": {[]uint32{red, red, blue, 0}, func(r *device.Recorder) { r.DrawIndexedIndirect(indexed, 0, 2) }},
		} {
			require.Equal(testkit.Results(t), c.want, paint(t, g, func(r *device.Recorder) {
				m.bind(r)
				r.BindIndexBuffer(long, 0, vk.IndexTypeUint32)
				c.draw(r)
			}), name)
		}
	})
}

func TestPushConstantsAcrossRanges(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		first, second := rectPipeline(t, g), rectPipeline(t, g)
		require.Equal(testkit.Results(t), []uint32{red, green, 0x33003300, 0}, paint(t, g, func(r *device.Recorder) {
			push := func(offset uint32, values ...float32) { r.PushConstants(offset, device.Bytes(values)) }
			r.BindPipeline(first)
			band(r, -1, -0.5, 0, red)
			push(32, 0)
			push(36, 1)
			push(0, -0.5, -1, 0)
			r.Draw(6, 1, 0, 0)
			r.BindPipeline(second)
			push(0, 0)
			push(8, 0.5, 1, 0, 0.2)
			r.Draw(6, 1, 0, 0)
		}))
	})
}

func TestDispatchesRunInOrder(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		s, values := newStepper(t, g), g.Buffer(t, vk.BufferUsageStorageBuffer, 1, 2, 3, 4)
		size := g.Buffer(t, vk.BufferUsageStorageBuffer|vk.BufferUsageIndirectBuffer, 0, 1, 0, 0)
		overValues, overSize := s.over(t, values), s.over(t, size)
		g.Run(t, func(r *device.Recorder) {
			s.bind(r, overValues, 10, 1)
			r.Dispatch(3, 1, 1)
			s.bind(r, overSize, 1, 1)
			r.Dispatch(4, 1, 1)
			s.bind(r, overValues, 10, 2)
			r.DispatchIndirect(size, 4)
		})
		require.Equal(testkit.Results(t), []uint32{112, 212, 31, 4}, testkit.Words(t, values))
	})
}

func TestRecordingsLongerThanAPiece(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		const n = 400
		color, pipeline := canvas(t, g, n, 1), rectPipeline(t, g)
		s, value, want := newStepper(t, g), g.Buffer(t, vk.BufferUsageStorageBuffer, 0), uint32(0)
		group := s.over(t, value)
		g.Run(t, func(r *device.Recorder) {
			r.BeginRendering(onto(color))
			r.BindPipeline(pipeline)
			for i, texel := range count(n) {
				band(r, 2*float32(i)/n-1, 1, 0, texel)
			}
			r.EndRendering()
			for _, term := range count(n) {
				s.bind(r, group, 3, term)
				r.Dispatch(1, 1, 1)
				want = 3*want + term
			}
		})
		require.Equal(testkit.Results(t), count(n), pixels(t, color))
		require.Equal(testkit.Results(t), []uint32{want}, testkit.Words(t, value))
	})
}
