package resource

import (
	"cmp"
	"iter"
	"math"

	"github.com/scoria-vk/scoria/vk"
)

// Part is some levels and layers of an image.
type Part struct {
	Image vk.Image
	Range vk.ImageSubresourceRange
}

// Overlaps reports whether two parts share texels.
func (p Part) Overlaps(other Part) bool {
	a, b := &p.Range, &other.Range
	return p.Image == other.Image &&
		runsOverlap(a.BaseMipLevel, a.LevelCount, b.BaseMipLevel, b.LevelCount) &&
		runsOverlap(a.BaseArrayLayer, a.LayerCount, b.BaseArrayLayer, b.LayerCount)
}

func runsOverlap(firstA, countA, firstB, countB uint32) bool {
	return firstA < firstB+countB && firstB < firstA+countA
}

// Box is some texels of one mip level, with their shape when they are tightly packed in a buffer.
type Box struct {
	Layers vk.ImageSubresourceLayers
	Offset vk.Offset3D
	Extent vk.Extent3D

	BlockHeight uint32 // the rows of texels in a row of blocks
	RowBytes    uint64 // in a row of blocks

	// RowLength and ImageHeight, in texels, space the rows and layers out in a buffer. Zero packs them tightly.
	RowLength, ImageHeight uint32
}

// Rows returns the rows of blocks in each layer or slice.
func (b *Box) Rows() uint32 { return (b.Extent.Height + b.BlockHeight - 1) / b.BlockHeight }

// Slices returns the layers, or the depth of a 3D box.
func (b *Box) Slices() uint32 { return b.Layers.LayerCount * b.Extent.Depth }

// Bytes returns the size of the packed texels.
func (b *Box) Bytes() uint64 { return b.RowBytes * uint64(b.Rows()) * uint64(b.Slices()) }

// Range returns the box's level and layers, with the given aspects.
func (b *Box) Range(aspects vk.ImageAspectFlags) vk.ImageSubresourceRange {
	return vk.ImageSubresourceRange{
		AspectMask:   aspects,
		BaseMipLevel: b.Layers.MipLevel, LevelCount: 1,
		BaseArrayLayer: b.Layers.BaseArrayLayer, LayerCount: b.Layers.LayerCount,
	}
}

// InBuffer describes a copy between the box and its texels at an offset.
func (b *Box) InBuffer(offset uint64) vk.BufferImageCopy {
	return vk.BufferImageCopy{
		BufferOffset: offset, BufferRowLength: b.RowLength, BufferImageHeight: b.ImageHeight,
		ImageSubresource: b.Layers, ImageOffset: b.Offset, ImageExtent: b.Extent,
	}
}

// Overlaps reports whether two boxes of one image share texels.
func (b *Box) Overlaps(o *Box) bool {
	return runsOverlap(uint32(b.Offset.X), b.Extent.Width, uint32(o.Offset.X), o.Extent.Width) &&
		runsOverlap(uint32(b.Offset.Y), b.Extent.Height, uint32(o.Offset.Y), o.Extent.Height) &&
		runsOverlap(uint32(b.Offset.Z), b.Extent.Depth, uint32(o.Offset.Z), o.Extent.Depth) &&
		runsOverlap(b.Layers.BaseArrayLayer, b.Layers.LayerCount, o.Layers.BaseArrayLayer, o.Layers.LayerCount) &&
		b.Layers.MipLevel == o.Layers.MipLevel
}

// Corners returns the box as a blit takes it.
func (b *Box) Corners() [2]vk.Offset3D {
	o, e := b.Offset, b.Extent
	return [2]vk.Offset3D{o, {X: o.X + int32(e.Width), Y: o.Y + int32(e.Height), Z: o.Z + int32(e.Depth)}}
}

// MipChain says how to make each mip level of a texture from the one before.
type MipChain struct {
	Extent vk.Extent3D // of the texture's first level
	Filter vk.Filter
	Aspect vk.ImageAspectFlags // zero means the format's first
}

// Blit describes the making of a level of a part, counted from the part's first.
func (c MipChain) Blit(part *vk.ImageSubresourceRange, level uint32) vk.ImageBlit {
	describe := func(level uint32) (vk.ImageSubresourceLayers, [2]vk.Offset3D) {
		layers := vk.ImageSubresourceLayers{
			AspectMask: cmp.Or(c.Aspect, part.AspectMask&-part.AspectMask), MipLevel: part.BaseMipLevel + level,
			BaseArrayLayer: part.BaseArrayLayer, LayerCount: part.LayerCount,
		}
		shrink := func(size uint32) int32 { return int32(max(size>>level, 1)) }
		corner := vk.Offset3D{X: shrink(c.Extent.Width), Y: shrink(c.Extent.Height), Z: shrink(c.Extent.Depth)}
		return layers, [2]vk.Offset3D{{}, corner}
	}
	var blit vk.ImageBlit
	blit.SrcSubresource, blit.SrcOffsets = describe(level - 1)
	blit.DstSubresource, blit.DstOffsets = describe(level)
	return blit
}

// Pieces yields the box in parts of about so many bytes, in the order of its packed texels.
// A part is some whole layers or slices, or else some rows of one.
func (b Box) Pieces(bytes uint64) iter.Seq[Box] {
	return func(yield func(Box) bool) {
		rowsEach := uint32(min(max(bytes/b.RowBytes, 1), math.MaxUint32))
		slicesEach := max(rowsEach/b.Rows(), 1)
		for slice := uint32(0); slice < b.Slices(); slice += slicesEach {
			piece := b.slices(slice, min(slicesEach, b.Slices()-slice))
			for row := uint32(0); row < b.Rows(); row += rowsEach {
				top := row * b.BlockHeight
				piece.Offset.Y = b.Offset.Y + int32(top)
				piece.Extent.Height = min(min(rowsEach, b.Rows())*b.BlockHeight, b.Extent.Height-top)
				if !yield(piece) {
					return
				}
			}
		}
	}
}

func (b Box) slices(first, count uint32) Box {
	if b.Extent.Depth > 1 {
		b.Offset.Z += int32(first)
		b.Extent.Depth = count
	} else {
		b.Layers.BaseArrayLayer += first
		b.Layers.LayerCount = count
	}
	return b
}

// PartOf returns the level and layers that a box of a texture lies in.
func (r *Resource) PartOf(b *Box) Part {
	return r.PartIn(b.Range(r.Range.AspectMask))
}

// PartIn returns some levels and layers of a texture as a barrier must name them.
func (r *Resource) PartIn(subresources vk.ImageSubresourceRange) Part {
	if r.Sliceable {
		// With the feature maintenance9, a count of 1 would mean the first slice alone.
		subresources.LayerCount = vk.RemainingArrayLayers
	}
	return Part{Image: r.Image, Range: subresources}
}
