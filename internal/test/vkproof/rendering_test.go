package vkproof_test

import (
	"testing"

	"github.com/scoria-vk/scoria/vk"
)

func TestRenderPass(t *testing.T) {
	each(t, needs{}, func(t *testing.T, g *gpu) {
		v := g.canvas()
		g.run(v.drawInRenderPass)
		v.assertDrawn()
	})
}

func TestDynamicRendering(t *testing.T) {
	n := needs{features: []vk.DeviceCreateInfoNext{&vk.PhysicalDeviceVulkan13Features{DynamicRendering: true, Synchronization2: true}}}
	each(t, n, func(t *testing.T, g *gpu) {
		v := g.canvas()
		g.run(func(c vk.CommandBuffer) {
			c.CmdPipelineBarrier2(&vk.DependencyInfo{ImageMemoryBarriers: []vk.ImageMemoryBarrier2{{
				DstStageMask: vk.PipelineStage2ColorAttachmentOutput, DstAccessMask: vk.Access2ColorAttachmentWrite,
				NewLayout: drawing, Image: v.image, SubresourceRange: colorRange,
			}}})
			c.CmdBeginRendering(&vk.RenderingInfo{RenderArea: wholeCanvas, LayerCount: 1, ColorAttachments: []vk.RenderingAttachmentInfo{{
				ImageView: v.view, ImageLayout: drawing, LoadOp: vk.AttachmentLoadOpClear, ClearValue: background,
			}}})
			v.draw(c, 0, &vk.PipelineRenderingCreateInfo{ColorAttachmentFormats: []vk.Format{canvasFormat}})
			c.CmdEndRendering()
		})
		v.assertDrawn()
	})
}
