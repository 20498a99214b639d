package vkproof_test

import (
	"bytes"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/vk"
)

const (
	side, blue   = 8, 42
	canvasFormat = vk.FormatR8G8B8A8Uint
	drawing      = vk.ImageLayoutColorAttachmentOptimal
)

var (
	wholeCanvas = vk.Rect2D{Extent: vk.Extent2D{Width: side, Height: side}}
	scissor     = vk.Rect2D{Offset: vk.Offset2D{X: 1, Y: 2}, Extent: vk.Extent2D{Width: 5, Height: 3}}
	background  = vk.ClearValueColor(vk.ClearColorValueUint32([4]uint32{10, 20, 30, 40}))
	colorRange  = vk.ImageSubresourceRange{AspectMask: vk.ImageAspectColor, LevelCount: 1, LayerCount: 1}
)

// canvas is an image in which each pixel inside the scissor is given its own position.
type canvas struct {
	*gpu
	image vk.Image
	view  vk.ImageView
}

func (g *gpu) canvas() canvas {
	image := keep(g.t, g.DestroyImage)(g.CreateImage(&vk.ImageCreateInfo{
		ImageType: vk.ImageType2D, Format: canvasFormat, Extent: vk.Extent3D{Width: side, Height: side, Depth: 1},
		MipLevels: 1, ArrayLayers: 1, Samples: vk.SampleCount1, Usage: vk.ImageUsageColorAttachment | vk.ImageUsageTransferSrc,
	}))
	require.NoError(g.t, g.BindImageMemory(image, g.allocate(g.GetImageMemoryRequirements(image), 0), 0))
	view := keep(g.t, g.DestroyImageView)(g.CreateImageView(&vk.ImageViewCreateInfo{
		Image: image, ViewType: vk.ImageViewType2D, Format: canvasFormat, SubresourceRange: colorRange,
	}))
	return canvas{g, image, view}
}

func (v canvas) draw(c vk.CommandBuffer, pass vk.RenderPass, next ...vk.GraphicsPipelineCreateInfoNext) {
	layout := keep(v.t, v.DestroyPipelineLayout)(v.CreatePipelineLayout(&vk.PipelineLayoutCreateInfo{
		PushConstantRanges: []vk.PushConstantRange{{StageFlags: vk.ShaderStageFragment, Size: 4}},
	}))
	pipelines, _, err := v.CreateGraphicsPipelines(0, []vk.GraphicsPipelineCreateInfo{{
		Next: next, Layout: layout, RenderPass: pass,
		Stages:             []vk.PipelineShaderStageCreateInfo{v.stage(vk.ShaderStageVertex, "cover.vert"), v.stage(vk.ShaderStageFragment, "position.frag")},
		VertexInputState:   &vk.PipelineVertexInputStateCreateInfo{},
		InputAssemblyState: &vk.PipelineInputAssemblyStateCreateInfo{Topology: vk.PrimitiveTopologyTriangleList},
		ViewportState:      &vk.PipelineViewportStateCreateInfo{Viewports: []vk.Viewport{{Width: side, Height: side, MaxDepth: 1}}, ScissorCount: 1},
		RasterizationState: &vk.PipelineRasterizationStateCreateInfo{LineWidth: 1},
		MultisampleState:   &vk.PipelineMultisampleStateCreateInfo{RasterizationSamples: vk.SampleCount1, SampleMask: []vk.SampleMask{1}},
		ColorBlendState: &vk.PipelineColorBlendStateCreateInfo{Attachments: []vk.PipelineColorBlendAttachmentState{{
			ColorWriteMask: vk.ColorComponentR | vk.ColorComponentG | vk.ColorComponentB | vk.ColorComponentA,
		}}},
		DynamicState: &vk.PipelineDynamicStateCreateInfo{DynamicStates: []vk.DynamicState{vk.DynamicStateScissor}},
	}})
	require.NoError(v.t, err)
	c.CmdBindPipeline(vk.PipelineBindPointGraphics, keep(v.t, v.DestroyPipeline)(pipelines[0], nil))
	c.CmdSetScissor(0, []vk.Rect2D{scissor})
	c.CmdPushConstants(layout, vk.ShaderStageFragment, 0, bytesOf[uint32](blue))
	c.CmdDraw(3, 1, 0, 0)
}

// drawInRenderPass clears and draws.
func (v canvas) drawInRenderPass(c vk.CommandBuffer) {
	pass := keep(v.t, v.DestroyRenderPass)(v.CreateRenderPass(&vk.RenderPassCreateInfo{
		Attachments: []vk.AttachmentDescription{{Format: canvasFormat, Samples: vk.SampleCount1, LoadOp: vk.AttachmentLoadOpClear, FinalLayout: drawing}},
		Subpasses:   []vk.SubpassDescription{{ColorAttachments: []vk.AttachmentReference{{Layout: drawing}}}},
	}))
	framebuffer := keep(v.t, v.DestroyFramebuffer)(v.CreateFramebuffer(&vk.FramebufferCreateInfo{
		RenderPass: pass, Attachments: []vk.ImageView{v.view}, Width: side, Height: side, Layers: 1,
	}))
	c.CmdBeginRenderPass(&vk.RenderPassBeginInfo{
		RenderPass: pass, Framebuffer: framebuffer, RenderArea: wholeCanvas, ClearValues: []vk.ClearValue{background},
	}, vk.SubpassContentsInline)
	v.draw(c, pass)
	c.CmdEndRenderPass()
}

func (v canvas) assertDrawn() {
	v.t.Helper()
	pixels := v.buffer(vk.BufferUsageTransferDst, make([]byte, 4*side*side))
	v.run(func(c vk.CommandBuffer) {
		c.CmdPipelineBarrier(vk.PipelineStageColorAttachmentOutput, vk.PipelineStageTransfer, 0, nil, nil, []vk.ImageMemoryBarrier{{
			SrcAccessMask: vk.AccessColorAttachmentWrite, DstAccessMask: vk.AccessTransferRead,
			OldLayout: drawing, NewLayout: vk.ImageLayoutTransferSrcOptimal, Image: v.image, SubresourceRange: colorRange,
		}})
		c.CmdCopyImageToBuffer(v.image, vk.ImageLayoutTransferSrcOptimal, pixels.handle, []vk.BufferImageCopy{{
			ImageSubresource: vk.ImageSubresourceLayers{AspectMask: vk.ImageAspectColor, LayerCount: 1},
			ImageExtent:      vk.Extent3D{Width: side, Height: side, Depth: 1},
		}})
	})
	want := bytes.Repeat([]byte{10, 20, 30, 40}, side*side)
	for y := 2; y < 5; y++ {
		for x := 1; x < 6; x++ {
			copy(want[4*(y*side+x):], []byte{byte(x), byte(y), blue, 255})
		}
	}
	assert.Equal(testkit.Results(v.t), want, pixels.bytes)
}
