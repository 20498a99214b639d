package trait

import (
	"slices"

	"github.com/scoria-vk/scoria/vk"
)

// imageFormats has the one format that is compatible with each of SPIR-V's, by its number there.
// https://docs.vulkan.org/spec/latest/appendices/spirvenv.html#spirvenv-image-formats
var imageFormats = [...]vk.Format{
	vk.FormatUndefined,
	vk.FormatR32G32B32A32Sfloat, vk.FormatR16G16B16A16Sfloat, vk.FormatR32Sfloat,
	vk.FormatR8G8B8A8Unorm, vk.FormatR8G8B8A8Snorm,
	vk.FormatR32G32Sfloat, vk.FormatR16G16Sfloat, vk.FormatB10G11R11UfloatPack32, vk.FormatR16Sfloat,
	vk.FormatR16G16B16A16Unorm, vk.FormatA2B10G10R10UnormPack32,
	vk.FormatR16G16Unorm, vk.FormatR8G8Unorm, vk.FormatR16Unorm, vk.FormatR8Unorm,
	vk.FormatR16G16B16A16Snorm, vk.FormatR16G16Snorm, vk.FormatR8G8Snorm, vk.FormatR16Snorm, vk.FormatR8Snorm,
	vk.FormatR32G32B32A32Sint, vk.FormatR16G16B16A16Sint, vk.FormatR8G8B8A8Sint, vk.FormatR32Sint,
	vk.FormatR32G32Sint, vk.FormatR16G16Sint, vk.FormatR8G8Sint, vk.FormatR16Sint, vk.FormatR8Sint,
	vk.FormatR32G32B32A32Uint, vk.FormatR16G16B16A16Uint, vk.FormatR8G8B8A8Uint, vk.FormatR32Uint,
	vk.FormatA2B10G10R10UintPack32,
	vk.FormatR32G32Uint, vk.FormatR16G16Uint, vk.FormatR8G8Uint, vk.FormatR16Uint, vk.FormatR8Uint,
	vk.FormatR64Uint, vk.FormatR64Sint,
}

// ImageFormatOf returns SPIR-V's number for a format, or 0.
func ImageFormatOf(format vk.Format) uint32 {
	return uint32(max(0, slices.Index(imageFormats[:], format)))
}

// formatOf returns the format whose code is among the traits, or vk.FormatUndefined.
func formatOf(s Set) vk.Format {
	if i := slices.Index(formatCodes, s&formats); i >= 0 && i < len(imageFormats) {
		return imageFormats[i]
	}
	return vk.FormatUndefined
}
