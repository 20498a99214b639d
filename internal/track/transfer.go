package track

import (
	"github.com/scoria-vk/scoria/internal/resource"
	"github.com/scoria-vk/scoria/vk"
)

const (
	sourceLayout      = vk.ImageLayoutTransferSrcOptimal
	destinationLayout = vk.ImageLayoutTransferDstOptimal
)

// visitForTransfer returns the layout that part of a texture has for the transfer at hand.
func (r *Recording) visitForTransfer(t *resource.Resource, part resource.Part, a access) vk.ImageLayout {
	layout := sourceLayout
	if t.Layout == vk.ImageLayoutGeneral {
		layout = vk.ImageLayoutGeneral
	} else if a == write {
		layout = destinationLayout
	}
	r.visit(t, part, layout, transfer.set(), a)
	return layout
}

func (r *Recording) beforeTransfer() {
	r.barrier()
	r.counts.Copies++
}

// CopyBuffer records a copy between buffers.
func (r *Recording) CopyBuffer(to, from *resource.Resource, region vk.BufferCopy) {
	r.use(from, transfer, read)
	r.use(to, transfer, write)
	r.beforeTransfer()
	r.Commands.CmdCopyBuffer(from.Buffer(), to.Buffer(), []vk.BufferCopy{region})
}

// FillBuffer records a fill.
func (r *Recording) FillBuffer(buffer *resource.Resource, offset, size uint64, value uint32) {
	r.use(buffer, transfer, write)
	r.beforeTransfer()
	r.Commands.CmdFillBuffer(buffer.Buffer(), offset, size, value)
}

// CopyBufferToImage records a copy of packed texels into a box.
func (r *Recording) CopyBufferToImage(to *resource.Resource, box *resource.Box, from *resource.Resource, offset uint64) {
	r.use(from, transfer, read)
	layout := r.visitForTransfer(to, to.PartOf(box), write)
	r.beforeTransfer()
	r.Commands.CmdCopyBufferToImage(from.Buffer(), to.Image, layout, []vk.BufferImageCopy{box.InBuffer(offset)})
}

// CopyImageToBuffer records a copy of a box to packed texels.
func (r *Recording) CopyImageToBuffer(to *resource.Resource, offset uint64, from *resource.Resource, box *resource.Box) {
	layout := r.visitForTransfer(from, from.PartOf(box), read)
	r.use(to, transfer, write)
	r.beforeTransfer()
	r.Commands.CmdCopyImageToBuffer(from.Image, layout, to.Buffer(), []vk.BufferImageCopy{box.InBuffer(offset)})
}

// CopyImage records a copy between two boxes of one size.
func (r *Recording) CopyImage(to *resource.Resource, target *resource.Box, from *resource.Resource, source *resource.Box) {
	fromLayout := r.visitForTransfer(from, from.PartOf(source), read)
	toLayout := r.visitForTransfer(to, to.PartOf(target), write)
	r.beforeTransfer()
	r.Commands.CmdCopyImage(from.Image, fromLayout, to.Image, toLayout, []vk.ImageCopy{{
		SrcSubresource: source.Layers, SrcOffset: source.Offset,
		DstSubresource: target.Layers, DstOffset: target.Offset,
		Extent: source.Extent,
	}})
}

// GenerateMipLevels records the making of each level of a texture from the one before.
func (r *Recording) GenerateMipLevels(t *resource.Resource, chain resource.MipChain) {
	part := func(level uint32) resource.Part {
		return resource.Part{Image: t.Image, Range: levels(t.Range, level, 1)}
	}
	for level := uint32(1); level < t.Range.LevelCount; level++ {
		fromLayout := r.visitForTransfer(t, part(level-1), read)
		toLayout := r.visitForTransfer(t, part(level), write)
		r.beforeTransfer()
		blit := []vk.ImageBlit{chain.Blit(&t.Range, level)}
		r.Commands.CmdBlitImage(t.Image, fromLayout, t.Image, toLayout, blit, chain.Filter)
	}
}
