package device

import (
	"context"
	"errors"
	"slices"

	"github.com/scoria-vk/scoria/internal/life"
	"github.com/scoria-vk/scoria/internal/surfaces"
	"github.com/scoria-vk/scoria/vk"
)

// surface is the window side of a Target.
type surface struct {
	object life.Object
	handle vk.SurfaceKHR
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
	pick := pickWantedFormat(formats, &t.options, d.adapter.instanceHas(vk.EXTSwapchainColorSpaceExtensionName))
	t.format, t.colorSpace = pick.Format, pick.ColorSpace
	return t.choosePresentMode()
}

func (t *Target) choosePresentMode() error {
	modes, err := t.dev.adapter.handle.GetPhysicalDeviceSurfacePresentModesKHR(t.surface.handle)
	if err == nil {
		t.presentMode = pickPresentMode(modes, &t.options)
	}
	return err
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
