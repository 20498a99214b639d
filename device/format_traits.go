package device

import (
	"strings"

	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/internal/spirv"
	"github.com/scoria-vk/scoria/internal/trait"
	"github.com/scoria-vk/scoria/vk"
)

// textureTexels describes a format as shaders see one aspect of it.
func (d *Device) textureTexels(value vk.Format, f *format, aspect vk.ImageAspectFlags) trait.Texels {
	texels := texelsOf(value, f, d.formatFeatures2(value, f).OptimalTilingFeatures)
	if aspect == vk.ImageAspectStencil {
		texels.Number = spirv.NumberUint
		texels.Features &^= vk.FormatFeature2SampledImageDepthComparison
	}
	return texels
}

// bufferTexels describes the format of a buffer view, which has been checked.
func (d *Device) bufferTexels(value vk.Format) trait.Texels {
	f, _ := describeFormat(diag.Name{}, value)
	return texelsOf(value, f, d.formatFeatures2(value, f).BufferFeatures)
}

func texelsOf(value vk.Format, f *format, features vk.FormatFeatureFlags2) trait.Texels {
	numbers := [...]spirv.Number{
		numberFloat: spirv.NumberFloat, numberUint: spirv.NumberUint, numberSint: spirv.NumberSint,
	}
	return trait.Texels{
		Format: value, Number: numbers[f.number], Wide: f.component == 8, Features: features,
		Components: len(strings.Fields(componentBits(value))),
	}
}

// formatFeatures2 asks for a format's features.
// An older device has no flags for three of them, which follow from other things.
func (d *Device) formatFeatures2(value vk.Format, f *format) (all vk.FormatProperties3) {
	if d.state.Version >= vk.Version13 || d.adapter.extensions[vk.KHRFormatFeatureFlags2ExtensionName] {
		chain := vk.FormatProperties2{Next: []vk.FormatProperties2Next{&all}}
		d.adapter.handle.GetPhysicalDeviceFormatProperties2(value, &chain)
		return all
	}
	old := d.adapter.handle.GetPhysicalDeviceFormatProperties(value)
	implied := vk.FormatFeature2StorageReadWithoutFormat | vk.FormatFeature2StorageWriteWithoutFormat
	if f.aspects&vk.ImageAspectDepth != 0 {
		implied |= vk.FormatFeature2SampledImageDepthComparison
	}
	all.OptimalTilingFeatures = vk.FormatFeatureFlags2(old.OptimalTilingFeatures) | implied
	all.BufferFeatures = vk.FormatFeatureFlags2(old.BufferFeatures) | implied
	return all
}
