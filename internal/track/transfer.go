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
	r.visitIn(layout, t, part, a)
	return layout
}

// visitBoth is visitForTransfer for a transfer between two boxes, which may lie in one subresource.
func (r *Recording) visitBoth(
	to *resource.Resource, target *resource.Box, from *resource.Resource, source *resource.Box,
) (toLayout, fromLayout vk.ImageLayout) {
	toPart, fromPart := to.PartOf(target), from.PartOf(source)
	if !toPart.Overlaps(fromPart) {
		fromLayout = r.visitForTransfer(from, fromPart, read)
		return r.visitForTransfer(to, toPart, write), fromLayout
	}
	// A subresource has one layout, and only the general one serves both ends.
	a, b := &toPart.Range, &fromPart.Range
	end := max(a.BaseArrayLayer+a.LayerCount, b.BaseArrayLayer+b.LayerCount)
	a.BaseArrayLayer = min(a.BaseArrayLayer, b.BaseArrayLayer)
	a.LayerCount = end - a.BaseArrayLayer
	r.visitIn(vk.ImageLayoutGeneral, to, toPart, write)
	return vk.ImageLayoutGeneral, vk.ImageLayoutGeneral
}

func (r *Recording) visitIn(layout vk.ImageLayout, t *resource.Resource, part resource.Part, a access) {
	r.visit(t, part, layout, transfer.set(), a)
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

// CopyBufferToImage records a copy of texels into a box.
func (r *Recording) CopyBufferToImage(to *resource.Resource, box *resource.Box, from *resource.Resource, offset uint64) {
	r.use(from, transfer, read)
	layout := r.visitForTransfer(to, to.PartOf(box), write)
	r.beforeTransfer()
	r.Commands.CmdCopyBufferToImage(from.Buffer(), to.Image, layout, []vk.BufferImageCopy{box.InBuffer(offset)})
}

// CopyImageToBuffer records a copy of a box to a buffer.
func (r *Recording) CopyImageToBuffer(to *resource.Resource, offset uint64, from *resource.Resource, box *resource.Box) {
	layout := r.visitForTransfer(from, from.PartOf(box), read)
	r.use(to, transfer, write)
	r.beforeTransfer()
	r.Commands.CmdCopyImageToBuffer(from.Image, layout, to.Buffer(), []vk.BufferImageCopy{box.InBuffer(offset)})
}

// CopyImage records a copy between two boxes with the same numbers of blocks.
func (r *Recording) CopyImage(
	to *resource.Resource, target *resource.Box, from *resource.Resource, source *resource.Box,
) {
	toLayout, fromLayout := r.visitBoth(to, target, from, source)
	r.beforeTransfer()
	extent := source.Extent
	extent.Depth = max(extent.Depth, target.Extent.Depth) // Layers may go to the slices of a 3D image.
	r.Commands.CmdCopyImage(from.Image, fromLayout, to.Image, toLayout, []vk.ImageCopy{{
		SrcSubresource: source.Layers, SrcOffset: source.Offset,
		DstSubresource: target.Layers, DstOffset: target.Offset,
		Extent: extent,
	}})
}

// Blit is how one box is stretched over another.
type Blit struct {
	Filter       vk.Filter
	FlipX, FlipY bool
}

// BlitImage records a blit between two boxes.
func (r *Recording) BlitImage(
	to *resource.Resource, target *resource.Box, from *resource.Resource, source *resource.Box, how Blit,
) {
	toLayout, fromLayout := r.visitBoth(to, target, from, source)
	r.beforeTransfer()
	corners := target.Corners()
	if how.FlipX {
		corners[0].X, corners[1].X = corners[1].X, corners[0].X
	}
	if how.FlipY {
		corners[0].Y, corners[1].Y = corners[1].Y, corners[0].Y
	}
	r.Commands.CmdBlitImage(from.Image, fromLayout, to.Image, toLayout, []vk.ImageBlit{{
		SrcSubresource: source.Layers, SrcOffsets: source.Corners(),
		DstSubresource: target.Layers, DstOffsets: corners,
	}}, how.Filter)
}

// ClearImage records a clear of some aspects of all a texture's levels and layers.
func (r *Recording) ClearImage(t *resource.Resource, aspects vk.ImageAspectFlags, value vk.ClearValue) {
	layout := r.visitForTransfer(t, t.PartIn(t.Range), write)
	r.beforeTransfer()
	cleared := []vk.ImageSubresourceRange{t.Range}
	cleared[0].AspectMask = aspects
	if aspects == vk.ImageAspectColor {
		color := value.Color()
		r.Commands.CmdClearColorImage(t.Image, layout, &color, cleared)
	} else {
		depthStencil := value.DepthStencil()
		r.Commands.CmdClearDepthStencilImage(t.Image, layout, &depthStencil, cleared)
	}
}

// GenerateMipLevels records the making of each level of a texture from the one before.
func (r *Recording) GenerateMipLevels(t *resource.Resource, chain resource.MipChain) {
	part := func(level uint32) resource.Part {
		return t.PartIn(levels(t.Range, level, 1))
	}
	for level := uint32(1); level < t.Range.LevelCount; level++ {
		fromLayout := r.visitForTransfer(t, part(level-1), read)
		toLayout := r.visitForTransfer(t, part(level), write)
		r.beforeTransfer()
		blit := []vk.ImageBlit{chain.Blit(&t.Range, level)}
		r.Commands.CmdBlitImage(t.Image, fromLayout, t.Image, toLayout, blit, chain.Filter)
	}
}
