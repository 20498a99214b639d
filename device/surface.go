package device

import (
	"context"
	"errors"
	"slices"

	"github.com/scoria-vk/scoria/internal/life"
	"github.com/scoria-vk/scoria/internal/surfaces"
	"github.com/scoria-vk/scoria/internal/track"
	"github.com/scoria-vk/scoria/vk"
)

// surface is the window side of a Target.
type surface struct {
	object life.Object
	handle vk.SurfaceKHR
	format vk.SurfaceFormatKHR
	chain  *swapchain // nil until the first frame
}

func (t *Target) openSurface() error {
	d := t.dev
	if !d.state.Extensions[vk.KHRSwapchainExtensionName] {
		return t.name.Errorf("the device was opened without a window").
			Remedy("set Options.Window, or enable %s on an adopted device", vk.KHRSwapchainExtensionName)
	}
	handle, err := t.options.Window.CreateSurface(d.instance)
	if err != nil {
		return err
	}
	t.surface = &surface{handle: handle}
	release := surfaces.Hold(handle)
	d.state.Track(&t.surface.object, t.name, func() {
		d.instance.DestroySurfaceKHR(handle)
		release()
	})
	if ok, err := d.adapter.handle.GetPhysicalDeviceSurfaceSupportKHR(d.presentFamily, handle); err != nil {
		return err
	} else if !ok {
		return t.name.Errorf("%s cannot present to this window", d.adapter.Name).
			Remedy("open the device with this window as Options.Window")
	}
	formats, err := d.adapter.handle.GetPhysicalDeviceSurfaceFormatsKHR(handle)
	if err != nil {
		return err
	}
	if len(formats) == 0 {
		return vk.ErrorSurfaceLostKHR
	}
	t.surface.format = pickSurfaceFormat(formats, t.options.SRGB)
	t.format = t.surface.format.Format
	return nil
}

// pickSurfaceFormat settles for the other encoding, and then for anything, where it must.
func pickSurfaceFormat(offered []vk.SurfaceFormatKHR, srgb bool) vk.SurfaceFormatKHR {
	wanted := []vk.Format{vk.FormatB8G8R8A8Unorm, vk.FormatR8G8B8A8Unorm, vk.FormatB8G8R8A8Srgb, vk.FormatR8G8B8A8Srgb}
	if srgb {
		slices.Reverse(wanted)
	}
	for _, f := range wanted {
		if pick := (vk.SurfaceFormatKHR{Format: f, ColorSpace: vk.ColorSpaceSrgbNonlinearKHR}); slices.Contains(offered, pick) {
			return pick
		}
	}
	// Any other colour space would change what the shaders' values mean.
	return offered[max(0, slices.IndexFunc(offered, func(f vk.SurfaceFormatKHR) bool { return f.ColorSpace == vk.ColorSpaceSrgbNonlinearKHR }))]
}

// acquireTries bounds the swapchains made for one frame, so that the caller gets back to its events.
const acquireTries = 4

// acquire makes a swapchain image the frame's Color. One that a dropped frame
// acquired is used again, since Vulkan has no way to give it back.
func (t *Target) acquire(ctx context.Context) error {
	s, c := t.surface, &t.dev.state
	for range acquireTries {
		width, height := t.options.Window.Size()
		if width <= 0 || height <= 0 {
			return ErrMinimized
		}
		if window := (vk.Extent2D{Width: uint32(width), Height: uint32(height)}); !t.swapchainFits(window) {
			if err := t.replaceSwapchain(ctx, window); err != nil {
				return err
			}
		}
		chain := s.chain
		if !chain.holding {
			var result vk.Result
			err := c.Await(ctx, func(timeout uint64) (_ vk.Result, err error) {
				chain.index, result, err = c.VK.AcquireNextImageKHR(chain.handle, timeout, chain.acquired[t.next], 0)
				return result, err
			})
			if chain.stale = errors.Is(err, vk.ErrorOutOfDateKHR); chain.stale {
				continue
			} else if err != nil {
				return err
			}
			chain.holding, chain.slot, chain.suboptimal = true, t.next, result == vk.SuboptimalKHR
		}
		t.frame.Color = chain.images[chain.index]
		return nil
	}
	return t.name.Errorf("the window changes faster than its swapchain can be made").
		Remedy("handle its events, and try again").Because(errors.Join(ErrMinimized, vk.ErrorOutOfDateKHR))
}

// prepareImage starts a frame by taking its image from the presentation engine.
func (t *Target) prepareImage() {
	r, color := t.frame.Recorder, t.frame.Color
	if !r.ready() || !r.check(r.hold(&color.res.Object)) {
		return
	}
	if commands, ok := r.direct(); ok {
		defer r.leave()
		// The transition follows the semaphore by way of the stage that waits for it.
		const stage = vk.PipelineStage2ColorAttachmentOutput
		r.waits = append(r.waits, vk.SemaphoreSubmitInfo{Semaphore: t.surface.chain.acquired[t.surface.chain.slot], StageMask: stage})
		take := track.Transition(color.res.Image, color.res.Range, vk.ImageLayoutUndefined, color.res.Layout)
		take.SrcStageMask = stage
		track.ImageBarrier(commands, take)
	}
}

func (t *Target) submitAndPresent() (Submission, error) {
	d, r, chain := t.dev, t.frame.Recorder, t.surface.chain
	color := chain.images[chain.index]
	if t.picture != nil {
		r.CopyTexture(t.picture, Region{}, color, Region{})
	}
	commands, ok := r.direct()
	if !ok {
		return Submission{}, r.err
	}
	defer r.leave()
	give := track.Transition(color.res.Image, color.res.Range, color.res.Layout, vk.ImageLayoutPresentSrcKHR)
	give.DstAccessMask = 0
	track.ImageBarrier(commands, give)
	// One semaphore for each image: only acquiring it again shows that its present has used it.
	rendered := chain.rendered[chain.index]
	// Held until the present is made, so that nothing which waits can come between.
	d.queueMu.Lock()
	defer d.queueMu.Unlock()
	if err := d.checkPresentable(r.name, r.waits); err != nil {
		return Submission{}, err
	}
	submission, err := r.sendLocked([]vk.SemaphoreSubmitInfo{{Semaphore: rendered, StageMask: vk.PipelineStage2AllCommands}})
	if err != nil {
		return Submission{}, err
	}
	chain.holding = false
	result, err := d.present.QueuePresentKHR(&vk.PresentInfoKHR{
		WaitSemaphores: []vk.Semaphore{rendered}, Swapchains: []vk.SwapchainKHR{chain.handle}, ImageIndices: []uint32{chain.index},
	})
	chain.stale, chain.suboptimal = err != nil, chain.suboptimal || result == vk.SuboptimalKHR
	chain.noBetter = chain.noBetter && chain.suboptimal
	if errors.Is(err, vk.ErrorOutOfDateKHR) {
		err = nil
	}
	return submission, d.state.Fail(t.name, err)
}

// drain returns when nothing uses the swapchain any more.
func (t *Target) drain(ctx context.Context) error {
	d := t.dev
	// Waiting for an idle queue cannot be cancelled and blocks every submitter, so leave it little to wait for.
	if err := d.state.Wait(ctx, d.state.Submitted()); err != nil {
		return err
	}
	d.queueMu.Lock()
	defer d.queueMu.Unlock()
	return d.state.Fail(t.name, t.surface.chain.idleLocked(d))
}

func (t *Target) closeSurface() {
	s := t.surface
	if s.chain != nil {
		if t.dev.state.Enter() != nil {
			return // Closing the device frees the rest.
		}
		defer t.dev.state.Leave()
		// A lack of memory may pass, and until the swapchain is gone the window can have no other.
		for try := 1; t.drain(context.Background()) != nil; try++ {
			if try == 3 {
				return
			}
		}
		s.chain.close()
	}
	s.object.Close()
}
