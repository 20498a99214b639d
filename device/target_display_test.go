package device_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/vk"
)

func TestWindowTakesWhatItsSurfaceOffers(t *testing.T) {
	eachScreen(t, map[string]func(*testing.T, *screen){"all": func(t *testing.T, s *screen) {
		modes := testkit.Must(s.gpu.PhysicalDevice().GetPhysicalDeviceSurfacePresentModesKHR(s.surface))(t)
		formats := testkit.Must(s.gpu.PhysicalDevice().GetPhysicalDeviceSurfaceFormatsKHR(s.surface))(t)
		t.Log(modes, formats)
		require.Equal(t, vk.PresentModeFifoKHR, s.PresentMode())
		reopen := func(o device.TargetOptions) {
			s.Close()
			o.Window = s
			s.Target = testkit.Must(s.gpu.NewTarget(o))(t)
			require.NoError(t, s.draw(t.Context()))
		}
		for _, mode := range []vk.PresentModeKHR{device.PresentImmediate, vk.PresentModeMailboxKHR, vk.PresentModeFifoRelaxedKHR} {
			reopen(device.TargetOptions{PresentMode: mode, ColorSpace: vk.ColorSpaceHDR10St2084EXT})
			require.Contains(t, modes, s.PresentMode())
			require.Equal(t, slices.Contains(modes, max(mode, 0)), s.PresentMode() == max(mode, 0))
			require.Contains(t, formats, vk.SurfaceFormatKHR{Format: s.Format(), ColorSpace: s.ColorSpace()})
		}
		for _, f := range formats {
			reopen(device.TargetOptions{Format: f.Format, ColorSpace: f.ColorSpace})
			require.Equal(t, f, vk.SurfaceFormatKHR{Format: s.Format(), ColorSpace: s.ColorSpace()})
		}
		s.Close()
		s.open(t)
	}})
}

func TestDeepOffscreenTargets(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		for space, want := range map[vk.ColorSpaceKHR][]byte{
			vk.ColorSpaceHDR10St2084EXT:        words(0xc00003ff),
			vk.ColorSpaceExtendedSrgbLinearEXT: words(0x4000, 0x3c000000), // The half floats 2, 0, 0 and 1.
		} {
			target := testkit.Must(g.NewTarget(device.TargetOptions{Width: 1, Height: 1, ColorSpace: space}))(t)
			require.Equal(t, space, target.ColorSpace())
			frame := testkit.Must(target.Begin(t.Context()))(t)
			frame.BeginClear([4]float64{2, 0, 0, 1})
			frame.EndRendering()
			read := frame.ReadTexture(frame.Color, device.Region{})
			testkit.Must(frame.Submit())(t)
			require.Equal(testkit.Results(t), want, testkit.Must(read.Wait(t.Context()))(t))
			testkit.Refused(t, errOf(target.Image(t.Context())), "8-bit", "ReadTexture")
		}
		for want, o := range map[string]device.TargetOptions{
			"both NoVSync":   {NoVSync: true, PresentMode: vk.PresentModeFifoKHR},
			"PresentMode is": {PresentMode: vk.PresentModeSharedDemandRefreshKHR},
			"not a colour":   {Format: vk.FormatD16Unorm},
		} {
			testkit.Refused(t, errOf(g.NewTarget(o)), want)
		}
	})
}
