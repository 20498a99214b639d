package device

import (
	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/vk"
)

// FormatSupport is what a device can do with a format.
type FormatSupport struct {
	Features       vk.FormatFeatureFlags // in a texture, such as linear filtering, blending and blits
	BufferFeatures vk.FormatFeatureFlags // in a vertex buffer or a buffer view
	// Samples has the counts that a 2D texture of the usage can have, and is zero if there can be no such texture.
	Samples vk.SampleCountFlags
}

// FormatSupport says what the device can do with a format. The usage is that of [TextureOptions].
// The answer is zero for a format that Scoria does not handle, and on a closed device.
func (d *Device) FormatSupport(format vk.Format, usage vk.ImageUsageFlags) FormatSupport {
	if _, err := describeFormat(diag.Name{}, format); err != nil || d.state.Enter() != nil {
		return FormatSupport{}
	}
	defer d.state.Leave()
	properties := d.adapter.handle.GetPhysicalDeviceFormatProperties(format)
	support := FormatSupport{Features: properties.OptimalTilingFeatures, BufferFeatures: properties.BufferFeatures}
	usage = textureUsage(usage)
	if usageWith(support.Features, usage) != usage {
		return support
	}
	allowed, err := d.imageLimits(&vk.ImageCreateInfo{ImageType: vk.ImageType2D, Format: format, Usage: usage}, nil)
	if err != nil {
		return support
	}
	support.Samples = allowed.SampleCounts
	if usage&vk.ImageUsageStorage != 0 && !d.state.Features["shaderStorageImageMultisample"] {
		support.Samples &= vk.SampleCount1
	}
	return support
}

// usageWith drops from a usage whatever a view cannot have, given its format's features.
func usageWith(features vk.FormatFeatureFlags, usage vk.ImageUsageFlags) vk.ImageUsageFlags {
	keepIf := func(needed vk.FormatFeatureFlags, one vk.ImageUsageFlags) {
		if features&needed == 0 {
			usage &^= one
		}
	}
	keepIf(vk.FormatFeatureSampledImage, vk.ImageUsageSampled)
	keepIf(vk.FormatFeatureStorageImage, vk.ImageUsageStorage)
	keepIf(vk.FormatFeatureColorAttachment, vk.ImageUsageColorAttachment)
	keepIf(vk.FormatFeatureDepthStencilAttachment, vk.ImageUsageDepthStencilAttachment)
	keepIf(vk.FormatFeatureColorAttachment|vk.FormatFeatureDepthStencilAttachment, vk.ImageUsageInputAttachment)
	return usage
}

func (d *Device) imageLimits(info *vk.ImageCreateInfo, viewFormats []vk.Format) (vk.ImageFormatProperties, error) {
	if len(viewFormats) == 0 {
		return d.adapter.handle.GetPhysicalDeviceImageFormatProperties(
			info.Format, info.ImageType, vk.ImageTilingOptimal, info.Usage, info.Flags)
	}
	var answer vk.ImageFormatProperties2
	err := d.adapter.handle.GetPhysicalDeviceImageFormatProperties2(&vk.PhysicalDeviceImageFormatInfo2{
		Next:   []vk.PhysicalDeviceImageFormatInfo2Next{&vk.ImageFormatListCreateInfo{ViewFormats: viewFormats}},
		Format: info.Format, Type: info.ImageType, Usage: info.Usage, Flags: info.Flags,
	}, &answer)
	return answer.ImageFormatProperties, err
}

// DepthStencilFormat returns the most precise format that the device has for an attachment with depth and stencil.
func (d *Device) DepthStencilFormat() vk.Format {
	if d.FormatSupport(vk.FormatD32SfloatS8Uint, 0).Features&vk.FormatFeatureDepthStencilAttachment != 0 {
		return vk.FormatD32SfloatS8Uint
	}
	return vk.FormatD24UnormS8Uint // Every device has one of the two.
}

// DepthFormat returns the most precise format that the device has for a depth attachment.
func (d *Device) DepthFormat() vk.Format {
	if d.state.Enter() != nil {
		return vk.FormatD16Unorm
	}
	defer d.state.Leave()
	return pickDepthFormat(d.formatFeatures)
}

func pickDepthFormat(features func(vk.Format) vk.FormatFeatureFlags) vk.Format {
	for _, f := range []vk.Format{vk.FormatD32Sfloat, vk.FormatX8D24UnormPack32} {
		if features(f)&vk.FormatFeatureDepthStencilAttachment != 0 {
			return f
		}
	}
	return vk.FormatD16Unorm // Every device has it.
}

func (d *Device) formatFeatures(f vk.Format) vk.FormatFeatureFlags {
	return d.adapter.handle.GetPhysicalDeviceFormatProperties(f).OptimalTilingFeatures
}
