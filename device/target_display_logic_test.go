package device

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/scoria-vk/scoria/vk"
)

func TestPickPresentMode(t *testing.T) {
	const fifo, mailbox, immediate = vk.PresentModeFifoKHR, vk.PresentModeMailboxKHR, vk.PresentModeImmediateKHR
	const relaxed = vk.PresentModeFifoRelaxedKHR
	type modes = []vk.PresentModeKHR
	windows := []modes{{immediate, mailbox, fifo, relaxed}, {mailbox, fifo}, {immediate, fifo}}
	for asked, want := range map[vk.PresentModeKHR]modes{
		0:                {fifo, fifo, fifo},
		PresentImmediate: {immediate, mailbox, immediate},
		mailbox:          {mailbox, mailbox, fifo},
		relaxed:          {relaxed, fifo, fifo},
	} {
		for i, offered := range windows {
			assert.Equal(t, want[i], pickPresentMode(offered, &TargetOptions{PresentMode: asked}), "%v of %v", asked, offered)
		}
	}
}

func TestPickWantedFormat(t *testing.T) {
	type pair = vk.SurfaceFormatKHR
	plain, deep := pair{Format: vk.FormatB8G8R8A8Unorm}, pair{Format: vk.FormatA2R10G10B10UnormPack32}
	hdr10 := pair{Format: vk.FormatA2B10G10R10UnormPack32, ColorSpace: vk.ColorSpaceHDR10St2084EXT}
	scRGB := pair{Format: vk.FormatR16G16B16A16Sfloat, ColorSpace: vk.ColorSpaceExtendedSrgbLinearEXT}
	all := []pair{hdr10, scRGB, deep, plain}
	for asked, want := range map[pair]pair{
		{}: plain, hdr10: hdr10, {ColorSpace: hdr10.ColorSpace}: hdr10, {ColorSpace: scRGB.ColorSpace}: scRGB,
		{Format: hdr10.Format}: deep, {Format: scRGB.Format}: plain, {ColorSpace: vk.ColorSpaceHDR10HlgEXT}: plain,
	} {
		o := &TargetOptions{Format: asked.Format, ColorSpace: asked.ColorSpace}
		assert.Equal(t, want, pickWantedFormat(all, o, true), asked)
		assert.Equal(t, plain, pickWantedFormat([]pair{plain}, o, true), asked)
		assert.Zero(t, pickWantedFormat(all, o, false).ColorSpace, asked)
	}
}
