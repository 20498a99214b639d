package device_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/caps"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/vk"
)

func TestFormatsAgainstThePass(t *testing.T) {
	for _, optional := range [][]string{nil, {"dynamicRenderingUnusedAttachments"}} {
		testkit.Each(t, device.Options{Optional: optional}, func(t *testing.T, g *gpu) {
			both, color := g.DepthStencilFormat(), canvas(t, g, 4, 1)
			depth := texture(t, g, device.TextureOptions{Width: 4, Height: 1, Format: both,
				Usage: vk.ImageUsageDepthStencilAttachment})
			withDepth, withStencil := onto(color), onto(color)
			withDepth.Depth, withStencil.Stencil = &device.DepthAttachment{Texture: depth},
				&device.StencilAttachment{Texture: depth}
			for rule, c := range map[string]struct {
				pass       device.Attachments
				change     func(*graphicsOptions)
				onlyUnused bool
			}{
				"06179": {onto(color), func(o *graphicsOptions) { o.Color = append(o.Color, o.Color[0]) }, true},
				"08910": {onto(color), func(o *graphicsOptions) { o.Color[0].Format = vk.FormatR8Unorm }, false},
				"08913": {onto(color), func(o *graphicsOptions) { o.Depth.Format = both }, true},
				"08914": {withDepth, func(*graphicsOptions) {}, true},
				"08916": {onto(color), func(o *graphicsOptions) { o.Stencil.Format = both }, true},
				"08917": {withStencil, func(*graphicsOptions) {}, true},
				"07285": {onto(color), func(o *graphicsOptions) { o.Samples = vk.SampleCount4 }, false},
			} {
				err := g.Try(t, func(r *device.Recorder) {
					r.BeginRendering(c.pass)
					r.BindPipeline(rectPipeline(t, g, c.change))
					band(r, -1, 0, 0, green)
					r.EndRendering()
				})
				if c.onlyUnused && g.Enabled("dynamicRenderingUnusedAttachments") {
					require.NoError(t, err, rule)
					assert.Equal(testkit.Results(t), []uint32{green, green, 0, 0}, pixels(t, color), rule)
				} else {
					testkit.Refused(t, err, rule)
				}
			}
		})
	}
}

func TestInstancesInViews(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		device.Redescribe(g.Device, func(c *caps.Caps) { c.Multiview.MaxMultiviewInstanceIndex = 9 })
		o := greenOptions(t)
		o.Vertex, o.ViewMask = testkit.Shader(t, "dot.vert"), 3
		pipeline, layers := needing(t, g, "multiview", o), layeredCanvas(t, g, 2)
		indices := g.Buffer(t, vk.BufferUsageIndexBuffer, 0, 1, 2)
		try := func(plain, indexed uint32) error {
			return g.Try(t, func(r *device.Recorder) {
				r.BeginRendering(device.Attachments{ViewMask: 3, Color: []device.ColorAttachment{{Texture: layers}}})
				r.BindPipeline(pipeline)
				r.BindIndexBuffer(indices, 0, vk.IndexTypeUint32)
				r.Draw(3, 2, 0, plain)
				r.DrawIndexed(3, 2, 0, 0, indexed)
				r.EndRendering()
			})
		}
		require.NoError(t, try(8, 8))
		testkit.Refused(t, try(9, 8), "vkCmdDraw-maxMultiviewInstanceIndex")
		testkit.Refused(t, try(8, 9), "vkCmdDrawIndexed-maxMultiviewInstanceIndex")
	})
}

func TestDispatchCountsNameTheirAxis(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		device.Redescribe(g.Device, func(c *caps.Caps) { c.Limits.MaxComputeWorkGroupCount = [3]uint32{1, 1, 1} })
		pipeline := testkit.Must(g.NewComputePipeline(device.ComputePipelineOptions{Shader: testkit.Shader(t,
			"shared.comp")}))(t)
		for rule, count := range map[string][3]uint32{"00386": {2, 1, 1}, "00387": {1, 2, 1}, "00388": {1, 1, 2}} {
			testkit.Refused(t, g.Try(t, func(r *device.Recorder) {
				r.BindPipeline(pipeline)
				r.Dispatch(count[0], count[1], count[2])
			}), rule)
		}
	})
}
