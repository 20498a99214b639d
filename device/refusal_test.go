package device_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/vk"
)

func TestRecorderRefusals(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		color, other, small := canvas(t, g, 2, 2), canvas(t, g, 2, 2), canvas(t, g, 1, 1)
		sampled := texture(t, g, device.TextureOptions{Width: 2, Height: 2})
		many := texture(t, g, device.TextureOptions{Width: 2, Height: 2, Samples: vk.SampleCount4, Usage: vk.ImageUsageColorAttachment})
		volume := texture(t, g, device.TextureOptions{Kind: device.Texture3D, Width: 2, Height: 2, Usage: vk.ImageUsageColorAttachment})
		b, plain, closed := g.Buffer(t, vk.BufferUsageIndexBuffer|vk.BufferUsageIndirectBuffer|vk.BufferUsageStorageBuffer, count(8)...), g.Buffer(t, 0, 1), g.Buffer(t, 0, 1)
		closed.Close()
		rect, m, s := rectPipeline(t, g), newMesh(t, g), newStepper(t, g)
		group, whole := s.over(t, b), device.Region{}

		r := g.Recorder(t)
		begin := func(textures ...*device.Texture) {
			var a device.Attachments
			for _, tex := range textures {
				a.Color = append(a.Color, device.ColorAttachment{Texture: tex})
			}
			r.BeginRendering(a)
		}
		ready := func() { begin(color); m.bind(r) }
		indexed := func() { ready(); r.BindIndexBuffer(b, 0, vk.IndexTypeUint32) }
		for _, c := range []struct {
			want   string
			record func()
		}{
			{"still open", func() { begin(color) }},
			{"BeginRendering is inside", func() { begin(color); begin(other) }},
			{"0 colour attachments", func() { begin() }},
			{"nil texture", func() { begin(nil) }},
			{"TextureOptions.Usage", func() { begin(sampled) }},
			{"3D texture", func() { begin(volume) }},
			{"attached twice", func() { begin(color, color) }},
			{"one size", func() { begin(color, small) }},
			{"give them the same", func() { begin(color, many) }},
			{"cannot be resolved", func() {
				r.BeginRendering(device.Attachments{Color: []device.ColorAttachment{{Texture: color, Resolve: other}}})
			}},
			{"EndRendering is outside", r.EndRendering},
			{"InputAttachmentBarrier is outside", r.InputAttachmentBarrier},
			{"SetScissor is outside", func() { r.SetScissor(vk.Rect2D{}) }},
			{"SetViewport is outside", func() { r.SetViewport(vk.Viewport{}) }},
			{"out of range", func() { begin(color); r.SetViewport(vk.Viewport{Width: 1, Height: float32(math.NaN())}) }},

			{"given nil", func() { r.BindPipeline(nil) }},
			{"nil or foreign", func() { r.BindGroup(0, nil) }},
			{"00360", func() { r.BindGroup(1<<20, group) }},
			{"00359", func() { r.BindGroup(0, group, 0) }},
			{"no pipeline bound", func() { r.PushConstants(0, words(1)) }},
			{"00368", func() { s.bind(r, group, 1, 1); r.PushConstants(2, words(1)) }},
			{"00369", func() { s.bind(r, group, 1, 1); r.PushConstants(0, []byte{1}) }},
			{"byte 8 is in no", func() { s.bind(r, group, 1, 1); r.PushConstants(4, words(1, 2)) }},
			{"byte 0 is in no", func() { s.bind(r, group, 1, 1); m.bind(r); r.PushConstants(0, words(1)) }},
			{"BufferOptions.Usage", func() { r.BindVertexBuffer(0, plain, 0) }},
			{"no vertex binding", func() { r.BindVertexBuffer(1<<20, m.vertices, 0) }},
			{"past its end", func() { r.BindVertexBuffer(0, m.vertices, m.vertices.Size()) }},
			{"cannot start at offset 2", func() { r.BindIndexBuffer(b, 2, vk.IndexTypeUint32) }},

			{"outside any pass", func() { ready(); r.Draw(4, 1, 0, 0); r.EndRendering(); r.Draw(4, 1, 0, 0) }},
			{"no graphics pipeline", func() { begin(color); s.bind(r, group, 1, 1); r.Draw(3, 1, 0, 0) }},
			{"no graphics pipeline", func() { ready(); r.Raw(func(vk.CommandBuffer) {}); r.Draw(3, 1, 0, 0) }},
			{"and the pass has", func() { begin(many); r.BindPipeline(rect); r.Draw(3, 1, 0, 0) }},
			{"04007", func() { begin(color); r.BindPipeline(m.pipeline); r.Draw(3, 1, 0, 0) }},
			{"misaligns", func() { ready(); r.BindVertexBuffer(0, m.vertices, 2); r.Draw(3, 1, 0, 0) }},
			{"4 vertices from 3", func() { ready(); r.Draw(4, 1, 2, 0); r.Draw(4, 1, 3, 0) }},
			{"2 instances from 4294967295", func() { ready(); r.Draw(4, 2, 0, math.MaxUint32) }},
			{"no index buffer", func() { ready(); r.Draw(4, 1, 0, 0); r.DrawIndexed(0, 1, 0, 0, 0) }},
			{"no index buffer", func() { ready(); r.DrawIndexedIndirect(b, 0, 1) }},
			{"9 indices", func() { indexed(); r.DrawIndexed(9, 1, 0, 0, 0) }},
			{"5 instances", func() { indexed(); r.DrawIndexed(3, 5, 0, 0, 0) }},
			{"02710", func() { ready(); r.DrawIndirect(b, 2, 1) }},
			{"past its end", func() { ready(); r.DrawIndirect(b, 0, 3) }},

			{"no compute pipeline", func() { r.BindPipeline(rect); r.Dispatch(1, 1, 1) }},
			{"no group is bound", func() { r.BindPipeline(s.pipeline); r.Dispatch(1, 1, 1) }},
			{"Dispatch is inside", func() { s.bind(r, group, 1, 1); r.Dispatch(1, 1, 1); begin(color); r.Dispatch(1, 1, 1) }},
			{"maxComputeWorkGroupCount", func() { s.bind(r, group, 1, 1); r.Dispatch(1, math.MaxUint32, 1) }},
			{"past its end", func() { s.bind(r, group, 1, 1); r.DispatchIndirect(b, 24) }},

			{"nil buffer", func() { r.CopyBuffer(nil, 0, b, 0, 4) }},
			{"is closed", func() { r.CopyBuffer(b, 0, closed, 0, 4) }},
			{"overlaps itself", func() { r.CopyBuffer(b, 0, b, 4, 8) }},
			{"CopyBuffer is inside", func() { begin(color); r.CopyBuffer(b, 0, plain, 0, 4) }},
			{"multiples of 4", func() { r.FillBuffer(b, 0, 3, 0) }},
			{"cannot start at offset 2", func() { r.CopyBufferToTexture(color, whole, b, 2) }},
			{"past its end", func() { r.CopyTextureToBuffer(plain, 0, color, whole) }},
			{"multisampled", func() { r.CopyTextureToBuffer(b, 0, many, whole) }},
			{"outside that level", func() { r.CopyTexture(small, whole, color, whole) }},
			{"differ in", func() { r.CopyTexture(color, whole, many, whole) }},
			{"reads and writes", func() { r.CopyTexture(color, whole, color, whole) }},
			{"cannot keep", func() { r.Keep(r) }},
			{"nil semaphore", func() { r.WaitFor(nil, 1) }},
		} {
			r.FillBuffer(plain, 0, 4, 99)
			c.record()
			if first := r.Err(); first != nil {
				r.Draw(3, 1, 0, 0)
				r.BindPipeline(nil)
				require.Same(t, first, r.Err())
			}
			testkit.Refused(t, errOf(r.Submit()), c.want)
		}
		require.Equal(testkit.Results(t), []uint32{1}, testkit.Words(t, plain), "a refused recording ran")
		r.FillBuffer(plain, 0, 4, 2)
		testkit.Must(r.Submit())(t)
		require.Equal(testkit.Results(t), []uint32{2}, testkit.Words(t, plain))
	})
}

func TestPipelineRefusals(t *testing.T) {
	type options = device.GraphicsPipelineOptions
	attributes := func(list ...device.VertexAttribute) func(*options) {
		return func(o *options) { o.VertexBuffers = []device.VertexBuffer{{Attributes: list}} }
	}
	float := device.VertexAttribute{Format: vk.FormatR32Sfloat}
	each(t, func(t *testing.T, g *gpu) {
		for want, spoil := range map[string]func(*options){
			"no vertex shader":  func(o *options) { o.Vertex = nil },
			"unknown value":     func(o *options) { o.Topology = -1 },
			"9 colour targets":  func(o *options) { o.Color = make([]device.ColorTarget, 9) },
			"allows one of":     func(o *options) { o.Samples = 3 },
			"DepthFormat":       func(o *options) { o.Depth.Format = rgba },
			"not in Vulkan 1.0": func(o *options) { o.Color[0].Blend.DstAlpha = 99 },
			"00292":             func(o *options) { o.Layout.PushConstants[1].StageFlags = vk.ShaderStageVertex },
			"00295":             func(o *options) { o.Layout.PushConstants[1].Offset = 2 },
			"00298":             func(o *options) { o.Layout.PushConstants[1].Size = math.MaxUint32 - 3 },
			"two attributes":    attributes(float, float),
			"cannot read":       attributes(device.VertexAttribute{Format: vk.FormatD16Unorm}),
			"start at offset 2": attributes(device.VertexAttribute{Format: vk.FormatR32Sfloat, Offset: 2}),
			"stride of 5": func(o *options) {
				o.Vertex = testkit.Shader(t, "mesh.vert")
				attributes(float, device.VertexAttribute{Location: 1, Format: vk.FormatR8Unorm, Offset: 4})(o)
			},
		} {
			o := rectOptions(t)
			spoil(&o)
			testkit.Refused(t, errOf(g.NewGraphicsPipeline(o)), want)
		}
		testkit.Refused(t, errOf(g.NewComputePipeline(device.ComputePipelineOptions{})), "no shader")
	})
}

// Apple's driver has the feature for integer formats too, where Vulkan then ignores the blend.
func TestBlendingFollowsTheFormatsFeatures(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		o := rectOptions(t)
		o.Fragment, o.Color[0] = nil, device.ColorTarget{Format: vk.FormatR32Uint, Blend: device.BlendAlpha()}
		features := g.PhysicalDevice().GetPhysicalDeviceFormatProperties(vk.FormatR32Uint).OptimalTilingFeatures
		if features&vk.FormatFeatureColorAttachmentBlend != 0 {
			require.NoError(t, errOf(g.NewGraphicsPipeline(o)))
		} else {
			testkit.Refused(t, errOf(g.NewGraphicsPipeline(o)), "BLEND")
		}
	})
}
