package device

import (
	"context"
	"math"
	"slices"

	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/internal/life"
	"github.com/scoria-vk/scoria/vk"
)

type swapchain struct {
	object   life.Object
	handle   vk.SwapchainKHR
	window   vk.Extent2D // the window's size when it was made
	current  vk.Extent2D // and the surface's
	images   []*Texture
	rendered []vk.Semaphore // by image
	acquired []vk.Semaphore // by frame in flight

	index   uint32
	slot    int  // of the semaphore that its acquire signals
	holding bool // that image is acquired, and not yet submitted

	stale      bool // it cannot be used again
	suboptimal bool // as of the latest frame
	noBetter   bool // it replaced a suboptimal one of the same size, and has had no better frame
}

// swapchainInfo fits a swapchain to what a surface allows.
func swapchainInfo(
	caps *vk.SurfaceCapabilitiesKHR, mode vk.PresentModeKHR, window vk.Extent2D, work, present uint32,
) vk.SwapchainCreateInfoKHR {
	info := vk.SwapchainCreateInfoKHR{
		MinImageCount: caps.MinImageCount + 1, ImageExtent: caps.CurrentExtent, ImageArrayLayers: 1,
		ImageUsage:   vk.ImageUsageColorAttachment | caps.SupportedUsageFlags&(vk.ImageUsageTransferSrc|vk.ImageUsageTransferDst),
		PreTransform: caps.CurrentTransform, PresentMode: mode, Clipped: true,
		CompositeAlpha: caps.SupportedCompositeAlpha & -caps.SupportedCompositeAlpha, // Opaque is the lowest bit.
	}
	if caps.SupportedCompositeAlpha&(vk.CompositeAlphaOpaqueKHR|vk.CompositeAlphaInheritKHR) == vk.CompositeAlphaInheritKHR {
		info.CompositeAlpha = vk.CompositeAlphaInheritKHR // The other two make the window see-through.
	}
	if work != present {
		info.ImageSharingMode, info.QueueFamilyIndices = vk.SharingModeConcurrent, []uint32{work, present}
	}
	if caps.MaxImageCount != 0 {
		info.MinImageCount = min(info.MinImageCount, caps.MaxImageCount)
	}
	if caps.CurrentExtent.Width == math.MaxUint32 {
		info.ImageExtent.Width = min(max(window.Width, caps.MinImageExtent.Width), caps.MaxImageExtent.Width)
		info.ImageExtent.Height = min(max(window.Height, caps.MinImageExtent.Height), caps.MaxImageExtent.Height)
	}
	if caps.SupportedTransforms&vk.SurfaceTransformIdentityKHR != 0 {
		info.PreTransform = vk.SurfaceTransformIdentityKHR
	}
	return info
}

// swapchainFits reports that the swapchain can serve another frame.
func (t *Target) swapchainFits(window vk.Extent2D) bool {
	switch chain := t.surface.chain; {
	case chain == nil || chain.stale || chain.window != window:
		return false
	case chain.holding || !chain.suboptimal:
		return true
	case chain.noBetter:
		// A rotated phone calls every frame suboptimal, and a new swapchain for each would not help.
		caps, err := t.dev.adapter.handle.GetPhysicalDeviceSurfaceCapabilitiesKHR(t.surface.handle)
		return err == nil && caps.CurrentExtent == chain.current
	}
	return false
}

func (t *Target) replaceSwapchain(ctx context.Context, window vk.Extent2D) error {
	d, s, old := t.dev, t.surface, t.surface.chain
	if old != nil {
		if err := t.drain(ctx); err != nil {
			return err
		}
	}
	if err := t.choosePresentMode(); err != nil {
		return d.state.Fail(t.name, err)
	}
	caps, err := d.adapter.handle.GetPhysicalDeviceSurfaceCapabilitiesKHR(s.handle)
	if err != nil {
		return d.state.Fail(t.name, err)
	}
	info := swapchainInfo(&caps, t.presentMode, window, d.state.Family, d.presentFamily)
	if info.ImageExtent.Width == 0 || info.ImageExtent.Height == 0 {
		return ErrMinimized
	}
	if t.options.AttachmentOnly {
		info.ImageUsage &^= vk.ImageUsageTransferDst
		if !t.options.Readable {
			info.ImageUsage &^= vk.ImageUsageTransferSrc
		}
	}
	if t.options.Readable && info.ImageUsage&vk.ImageUsageTransferSrc == 0 {
		return t.name.Errorf("the window's images cannot be copied").Remedy("leave Readable off, or render offscreen")
	}
	info.Surface, info.ImageFormat, info.ImageColorSpace = s.handle, t.format, t.colorSpace
	info.Clipped = !t.options.Readable
	chain := &swapchain{window: window, current: caps.CurrentExtent}
	if old != nil {
		// Even a failed attempt retires it.
		info.OldSwapchain, s.chain = old.handle, nil
		defer old.close()
		chain.noBetter = old.suboptimal && old.current == chain.current
	}
	if err = t.fillSwapchain(chain, &info); err == nil {
		err = t.resize(int(info.ImageExtent.Width), int(info.ImageExtent.Height))
	}
	if err != nil {
		chain.close()
		return d.state.Fail(t.name, err)
	}
	s.chain = chain
	return nil
}

func (t *Target) fillSwapchain(chain *swapchain, info *vk.SwapchainCreateInfoKHR) (err error) {
	c, name := &t.dev.state, diag.Name{Kind: "swapchain image", Label: t.name.Label}
	f, problem := describeFormat(t.name, info.ImageFormat)
	if problem != nil {
		return problem
	}
	if chain.handle, err = c.VK.CreateSwapchainKHR(info); err != nil {
		return err
	}
	c.Mu.Lock()
	t.surface.object.RetainLocked()
	c.TrackLocked(&chain.object, t.name, life.DestroyFunc(func() {
		if chain.holding {
			// Only closing the device mid-frame comes here. It holds the queue's lock, and cannot fail.
			_ = chain.idleLocked(t.dev)
		}
		c.VK.DestroySwapchainKHR(chain.handle)
		for _, semaphore := range slices.Concat(chain.rendered, chain.acquired) {
			c.VK.DestroySemaphore(semaphore)
		}
		t.surface.object.ReleaseLocked()
	}))
	c.Mu.Unlock()
	images, err := c.VK.GetSwapchainImagesKHR(chain.handle)
	if err != nil {
		return err
	}
	shape := textureShape{width: int(info.ImageExtent.Width), height: int(info.ImageExtent.Height), depth: 1, format: f, usage: info.ImageUsage}
	for _, image := range images {
		texture := &Texture{dev: t.dev, textureShape: shape, image: &chain.object, frame: t.frame.Recorder, lent: true}
		texture.res.Image, texture.res.Format, texture.res.Samples, texture.res.Layout = image, info.ImageFormat, vk.SampleCount1, restingLayout(info.ImageUsage)
		texture.res.Range = vk.ImageSubresourceRange{AspectMask: vk.ImageAspectColor, LevelCount: 1, LayerCount: 1}
		chain.images = append(chain.images, texture)
		if err := texture.createViews(name); err != nil {
			return err
		}
	}
	chain.rendered, chain.acquired = make([]vk.Semaphore, len(images)), make([]vk.Semaphore, len(t.inFlight))
	for _, semaphores := range [][]vk.Semaphore{chain.rendered, chain.acquired} {
		for i := range semaphores {
			if semaphores[i], err = c.VK.CreateSemaphore(&vk.SemaphoreCreateInfo{}); err != nil {
				return err
			}
		}
	}
	return nil
}

// idleLocked waits until the semaphores may be destroyed. The caller holds queueMu.
func (s *swapchain) idleLocked(d *Device) error {
	if s.holding {
		// An idle queue says nothing of an acquire's signal unless something waits for it.
		wait := []vk.SemaphoreSubmitInfo{{Semaphore: s.acquired[s.slot], StageMask: vk.PipelineStage2AllCommands}}
		if err := d.queue.QueueSubmit2([]vk.SubmitInfo2{{WaitSemaphoreInfos: wait}}, 0); err != nil {
			return err
		}
		s.holding, s.stale = false, true
	}
	// Presents have no fence, so only an idle queue shows that their semaphores are free.
	return d.waitQueuesLocked()
}

func (s *swapchain) close() {
	for _, image := range s.images {
		image.release()
	}
	s.object.Close()
}
