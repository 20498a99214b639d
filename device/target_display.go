package device

import (
	"slices"

	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/vk"
)

// PresentImmediate is vk.PresentModeImmediateKHR, which is zero, for [TargetOptions.PresentMode].
const PresentImmediate vk.PresentModeKHR = -1

// PresentMode returns the present mode that the window has given. Offscreen, where nothing waits
// for a display, it is vk.PresentModeImmediateKHR.
func (t *Target) PresentMode() vk.PresentModeKHR { return t.presentMode }

// ColorSpace returns the colour space that shaders must write each frame's Color in. It never changes.
func (t *Target) ColorSpace() vk.ColorSpaceKHR { return t.colorSpace }

func checkDisplayOptions(name diag.Name, o *TargetOptions) error {
	if o.PresentMode < PresentImmediate || o.PresentMode > vk.PresentModeFifoRelaxedKHR {
		return name.Errorf("PresentMode is %v", o.PresentMode).
			Remedy("use FIFO, relaxed FIFO, mailbox or PresentImmediate")
	}
	if o.PresentMode != 0 && o.NoVSync {
		return name.Errorf("it has both NoVSync and PresentMode").Remedy("leave one out")
	}
	if o.Format == vk.FormatUndefined {
		return nil
	}
	f, err := describeFormat(name, o.Format)
	if err != nil {
		return err
	}
	if f.aspect() != vk.ImageAspectColor || f.compressed() {
		return name.Errorf("%v is not a colour format that can be drawn to", o.Format).
			Remedy("use one such as vk.FormatA2B10G10R10UnormPack32 or vk.FormatR16G16B16A16Sfloat")
	}
	return nil
}

// pickPresentMode ends at FIFO, which every window has.
func pickPresentMode(offered []vk.PresentModeKHR, o *TargetOptions) vk.PresentModeKHR {
	var wanted []vk.PresentModeKHR
	switch {
	case o.NoVSync:
		wanted = []vk.PresentModeKHR{vk.PresentModeMailboxKHR, vk.PresentModeImmediateKHR}
	case o.PresentMode == PresentImmediate:
		wanted = []vk.PresentModeKHR{vk.PresentModeImmediateKHR, vk.PresentModeMailboxKHR}
	case o.PresentMode != 0:
		wanted = []vk.PresentModeKHR{o.PresentMode}
	}
	for _, mode := range wanted {
		if slices.Contains(offered, mode) {
			return mode
		}
	}
	return vk.PresentModeFifoKHR
}

// wantedFormats lists the formats that would meet Format and ColorSpace, the best first.
func wantedFormats(o *TargetOptions) (formats []vk.Format) {
	tenBits := []vk.Format{vk.FormatA2B10G10R10UnormPack32, vk.FormatA2R10G10B10UnormPack32}
	if o.Format != vk.FormatUndefined {
		formats = append(formats, o.Format)
	}
	// Shaders cannot tell the order of channels.
	for _, twins := range [][]vk.Format{
		tenBits,
		{vk.FormatR8G8B8A8Unorm, vk.FormatB8G8R8A8Unorm},
		{vk.FormatR8G8B8A8Srgb, vk.FormatB8G8R8A8Srgb},
	} {
		if slices.Contains(twins, o.Format) {
			formats = append(formats, twins...)
		}
	}
	switch o.ColorSpace {
	case vk.ColorSpaceSrgbNonlinearKHR:
		return formats
	case vk.ColorSpaceExtendedSrgbLinearEXT, vk.ColorSpaceExtendedSrgbNonlinearEXT,
		vk.ColorSpaceDisplayP3LinearEXT, vk.ColorSpaceBt709LinearEXT, vk.ColorSpaceBt2020LinearEXT:
		// Values beyond 1 need floats, and linear ones show bands in 10 bits.
		return append(formats, vk.FormatR16G16B16A16Sfloat)
	}
	return append(append(formats, tenBits...), vk.FormatR16G16B16A16Sfloat)
}

// pickWantedFormat falls back on what the target would have had without Format and ColorSpace.
// colorSpaces says that the instance may use others than sRGB, which some drivers list regardless.
func pickWantedFormat(offered []vk.SurfaceFormatKHR, o *TargetOptions, colorSpaces bool) vk.SurfaceFormatKHR {
	for _, format := range wantedFormats(o) {
		pick := vk.SurfaceFormatKHR{Format: format, ColorSpace: o.ColorSpace}
		if slices.Contains(offered, pick) && (colorSpaces || o.ColorSpace == vk.ColorSpaceSrgbNonlinearKHR) {
			return pick
		}
	}
	return pickSurfaceFormat(offered, o.SRGB)
}

// pickOffscreenFormat treats the device as a window that offers whatever it can draw to.
func (d *Device) pickOffscreenFormat(o *TargetOptions) vk.SurfaceFormatKHR {
	for _, format := range wantedFormats(o) {
		can := d.adapter.handle.GetPhysicalDeviceFormatProperties(format).OptimalTilingFeatures
		if can&vk.FormatFeatureColorAttachment != 0 {
			return vk.SurfaceFormatKHR{Format: format, ColorSpace: o.ColorSpace}
		}
	}
	if o.SRGB {
		return vk.SurfaceFormatKHR{Format: vk.FormatR8G8B8A8Srgb}
	}
	return vk.SurfaceFormatKHR{Format: vk.FormatR8G8B8A8Unorm}
}

// checkPicture refuses frames that an image.NRGBA would misrepresent.
func (t *Target) checkPicture() error {
	switch t.format {
	case vk.FormatR8G8B8A8Unorm, vk.FormatR8G8B8A8Srgb, vk.FormatB8G8R8A8Unorm, vk.FormatB8G8R8A8Srgb:
		return nil
	}
	return t.name.Errorf("its frames are %v, and Image gives 8-bit RGBA", t.format).
		Remedy("read the frame's Color with Recorder.ReadTexture")
}
