package device

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/scoria-vk/scoria/vk"
)

func TestSwapchainInfo(t *testing.T) {
	const (
		fifo, mailbox, immediate = vk.PresentModeFifoKHR, vk.PresentModeMailboxKHR, vk.PresentModeImmediateKHR
		opaque, blended, inherit = vk.CompositeAlphaOpaqueKHR, vk.CompositeAlphaPreMultipliedKHR, vk.CompositeAlphaInheritKHR
		upright, turned          = vk.SurfaceTransformIdentityKHR, vk.SurfaceTransformRotate90KHR
		draw                     = vk.ImageUsageColorAttachment
		copies                   = draw | vk.ImageUsageTransferSrc | vk.ImageUsageTransferDst
		all                      = copies | vk.ImageUsageSampled | vk.ImageUsageStorage
	)
	size := func(width, height uint32) vk.Extent2D { return vk.Extent2D{Width: width, Height: height} }
	type modes = []vk.PresentModeKHR
	// The window believes that it is 5000 by 600.
	for name, c := range map[string]struct {
		caps  vk.SurfaceCapabilitiesKHR
		modes modes
		want  vk.SwapchainCreateInfoKHR // with NoVSync
	}{
		"discrete": {
			vk.SurfaceCapabilitiesKHR{MinImageCount: 2, MaxImageCount: 8, CurrentExtent: size(800, 600), SupportedTransforms: upright, CurrentTransform: upright, SupportedCompositeAlpha: opaque, SupportedUsageFlags: all},
			modes{fifo, vk.PresentModeFifoRelaxedKHR, mailbox, immediate},
			vk.SwapchainCreateInfoKHR{MinImageCount: 3, ImageExtent: size(800, 600), PreTransform: upright, CompositeAlpha: opaque, ImageUsage: copies, PresentMode: mailbox},
		},
		"integrated, minimized": {
			vk.SurfaceCapabilitiesKHR{MinImageCount: 3, SupportedTransforms: upright, CurrentTransform: upright, SupportedCompositeAlpha: opaque | inherit, SupportedUsageFlags: all},
			modes{immediate, fifo},
			vk.SwapchainCreateInfoKHR{MinImageCount: 4, PreTransform: upright, CompositeAlpha: opaque, ImageUsage: copies, PresentMode: immediate},
		},
		"Wayland": {
			vk.SurfaceCapabilitiesKHR{MinImageCount: 4, CurrentExtent: size(math.MaxUint32, math.MaxUint32), MinImageExtent: size(1, 1), MaxImageExtent: size(4096, 4096), SupportedTransforms: upright, CurrentTransform: upright, SupportedCompositeAlpha: opaque | blended, SupportedUsageFlags: all},
			modes{mailbox, fifo},
			vk.SwapchainCreateInfoKHR{MinImageCount: 5, ImageExtent: size(4096, 600), PreTransform: upright, CompositeAlpha: opaque, ImageUsage: copies, PresentMode: mailbox},
		},
		"mobile, on its side": {
			vk.SurfaceCapabilitiesKHR{MinImageCount: 3, MaxImageCount: 64, CurrentExtent: size(2400, 1080), SupportedTransforms: upright | turned, CurrentTransform: turned, SupportedCompositeAlpha: blended | inherit, SupportedUsageFlags: all},
			modes{fifo},
			vk.SwapchainCreateInfoKHR{MinImageCount: 4, ImageExtent: size(2400, 1080), PreTransform: upright, CompositeAlpha: inherit, ImageUsage: copies, PresentMode: fifo},
		},
		"the least that is allowed": {
			vk.SurfaceCapabilitiesKHR{MinImageCount: 1, MaxImageCount: 1, CurrentExtent: size(1, 1), SupportedTransforms: turned, CurrentTransform: turned, SupportedCompositeAlpha: blended, SupportedUsageFlags: draw},
			modes{fifo},
			vk.SwapchainCreateInfoKHR{MinImageCount: 1, ImageExtent: size(1, 1), PreTransform: turned, CompositeAlpha: blended, ImageUsage: draw, PresentMode: fifo},
		},
	} {
		want := c.want
		want.ImageArrayLayers, want.Clipped = 1, true
		assert.Equal(t, want, swapchainInfo(&c.caps, pickPresentMode(c.modes, &TargetOptions{NoVSync: true}), size(5000, 600), 1, 1), name)

		want.PresentMode, want.ImageSharingMode, want.QueueFamilyIndices = fifo, vk.SharingModeConcurrent, []uint32{0, 2}
		assert.Equal(t, want, swapchainInfo(&c.caps, pickPresentMode(c.modes, &TargetOptions{}), size(5000, 600), 0, 2), "%s, with VSync and a separate present family", name)
	}
}

func TestPickSurfaceFormat(t *testing.T) {
	plain := func(f vk.Format) vk.SurfaceFormatKHR {
		return vk.SurfaceFormatKHR{Format: f, ColorSpace: vk.ColorSpaceSrgbNonlinearKHR}
	}
	bgra, bgraSRGB := plain(vk.FormatB8G8R8A8Unorm), plain(vk.FormatB8G8R8A8Srgb)
	rgba, rgbaSRGB := plain(vk.FormatR8G8B8A8Unorm), plain(vk.FormatR8G8B8A8Srgb)
	deep := plain(vk.FormatA2B10G10R10UnormPack32)
	wide := vk.SurfaceFormatKHR{Format: vk.FormatB8G8R8A8Unorm, ColorSpace: vk.ColorSpaceDisplayP3NonlinearEXT}
	type formats = []vk.SurfaceFormatKHR
	for name, c := range map[string]struct {
		offered     formats
		unorm, srgb vk.SurfaceFormatKHR
	}{
		"discrete":        {formats{wide, bgra, bgraSRGB, deep}, bgra, bgraSRGB},
		"integrated":      {formats{bgraSRGB, bgra}, bgra, bgraSRGB},
		"Wayland":         {formats{plain(vk.FormatR16G16B16A16Sfloat), deep, bgraSRGB, bgra, rgbaSRGB, rgba}, bgra, rgbaSRGB},
		"mobile":          {formats{rgba, rgbaSRGB, plain(vk.FormatR5G6B5UnormPack16)}, rgba, rgbaSRGB},
		"no sRGB":         {formats{deep, bgra}, bgra, bgra},
		"only sRGB":       {formats{deep, rgbaSRGB}, rgbaSRGB, rgbaSRGB},
		"a 30-bit screen": {formats{wide, deep}, deep, deep},
		"only wide":       {formats{wide}, wide, wide},
	} {
		assert.Equal(t, c.unorm, pickSurfaceFormat(c.offered, false), name)
		assert.Equal(t, c.srgb, pickSurfaceFormat(c.offered, true), name)
	}
}
