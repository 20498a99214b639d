package track

import (
	"github.com/scoria-vk/scoria/internal/resource"
	"github.com/scoria-vk/scoria/vk"
)

const (
	sourceLayout      = vk.ImageLayoutTransferSrcOptimal
	destinationLayout = vk.ImageLayoutTransferDstOptimal
)

// Visit returns the transitions of part of a texture from its resting layout to another, and back.
func Visit(
	texture *resource.Resource, part vk.ImageSubresourceRange, layout vk.ImageLayout,
) (enter, leave vk.ImageMemoryBarrier2) {
	return Transition(texture.Image, part, texture.Layout, layout), Transition(texture.Image, part, layout, texture.Layout)
}

// CopyBuffer records a copy between buffers.
func (r *Recording) CopyBuffer(to, from *resource.Resource, region vk.BufferCopy) {
	MemoryBarrier(r.Commands)
	r.Commands.CmdCopyBuffer(from.Buffer(), to.Buffer(), []vk.BufferCopy{region})
}

// FillBuffer records a fill.
func (r *Recording) FillBuffer(buffer *resource.Resource, offset, size uint64, value uint32) {
	MemoryBarrier(r.Commands)
	r.Commands.CmdFillBuffer(buffer.Buffer(), offset, size, value)
}

// CopyBufferToImage records a copy of packed texels into a box.
func (r *Recording) CopyBufferToImage(to *resource.Resource, box *resource.Box, from *resource.Resource, offset uint64) {
	enter, leave := Visit(to, to.PartOf(box).Range, destinationLayout)
	MemoryBarrier(r.Commands, enter)
	r.Commands.CmdCopyBufferToImage(from.Buffer(), to.Image, destinationLayout, []vk.BufferImageCopy{box.InBuffer(offset)})
	ImageBarrier(r.Commands, leave)
}

// CopyImageToBuffer records a copy of a box to packed texels.
func (r *Recording) CopyImageToBuffer(to *resource.Resource, offset uint64, from *resource.Resource, box *resource.Box) {
	enter, leave := Visit(from, from.PartOf(box).Range, sourceLayout)
	MemoryBarrier(r.Commands, enter)
	r.Commands.CmdCopyImageToBuffer(from.Image, sourceLayout, to.Buffer(), []vk.BufferImageCopy{box.InBuffer(offset)})
	ImageBarrier(r.Commands, leave)
}

// CopyImage records a copy between two boxes of one size.
func (r *Recording) CopyImage(to *resource.Resource, target *resource.Box, from *resource.Resource, source *resource.Box) {
	enterSource, leaveSource := Visit(from, from.PartOf(source).Range, sourceLayout)
	enterTarget, leaveTarget := Visit(to, to.PartOf(target).Range, destinationLayout)
	MemoryBarrier(r.Commands, enterSource, enterTarget)
	r.Commands.CmdCopyImage(from.Image, sourceLayout, to.Image, destinationLayout, []vk.ImageCopy{{
		SrcSubresource: source.Layers, SrcOffset: source.Offset,
		DstSubresource: target.Layers, DstOffset: target.Offset,
		Extent: source.Extent,
	}})
	ImageBarrier(r.Commands, leaveSource, leaveTarget)
}

// GenerateMipLevels records the making of each level of a texture from the one before.
func (r *Recording) GenerateMipLevels(t *resource.Resource, chain resource.MipChain) {
	for level := uint32(1); level < t.Range.LevelCount; level++ {
		enterSource, leaveSource := Visit(t, levels(t.Range, level-1, 1), sourceLayout)
		enterTarget, leaveTarget := Visit(t, levels(t.Range, level, 1), destinationLayout)
		MemoryBarrier(r.Commands, enterSource, enterTarget)
		blit := []vk.ImageBlit{chain.Blit(&t.Range, level)}
		r.Commands.CmdBlitImage(t.Image, sourceLayout, t.Image, destinationLayout, blit, chain.Filter)
		ImageBarrier(r.Commands, leaveSource, leaveTarget)
	}
}
