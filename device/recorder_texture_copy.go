package device

import (
	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/internal/resource"
	"github.com/scoria-vk/scoria/internal/track"
	"github.com/scoria-vk/scoria/vk"
)

// holdTexels checks a copy between a region and its texels in a buffer.
func (r *Recorder) holdTexels(
	command *diag.Command, t *Texture, usage vk.ImageUsageFlags, region Region, buffer *Buffer, offset uint64,
) (box resource.Box, err error) {
	if err := r.holdTexture(command.Name, t, usage); err != nil {
		return box, err
	}
	box, spacing, err := t.locateForCopy(region)
	if err != nil {
		return box, err
	}
	unit := uint64(t.blockBytes())
	if spacing.row%unit != 0 {
		return box, r.name.Errorf("rows of %v cannot be %d bytes apart in a buffer", t.Format(), spacing.row).
			Remedy("make RowPitch a multiple of %d", unit)
	}
	box.RowLength = uint32(region.RowPitch / t.blockBytes() * t.format.width)
	box.ImageHeight = uint32(region.RowsPerLayer * t.format.height)
	if t.aspect() != vk.ImageAspectColor {
		unit = 4
	}
	if offset%unit != 0 {
		return box, r.name.Errorf("texels of %v cannot start at offset %d", t.Format(), offset).
			Remedy("use a multiple of %d", unit)
	}
	if usage == vk.ImageUsageTransferSrc {
		return box, r.holdDestination(command.Name, buffer, offset, spacing.reach)
	}
	return box, r.holdSource(command.Name, buffer, offset, spacing.reach)
}

// CopyBufferToTexture copies texels from a buffer into a region. They are tightly packed, or as the region says.
func (r *Recorder) CopyBufferToTexture(to *Texture, region Region, from *Buffer, offset uint64) {
	if !r.ready() {
		return
	}
	box, err := r.holdTexels(diag.CopyBufferToTexture, to, vk.ImageUsageTransferDst, region, from, offset)
	if r.check(err) {
		r.transfer(diag.CopyBufferToTexture, func(rec *track.Recording) {
			rec.CopyBufferToImage(&to.res, &box, &from.res.Resource, offset)
		})
	}
}

// CopyTextureToBuffer copies a region into a buffer, tightly packed or as the region says.
func (r *Recorder) CopyTextureToBuffer(to *Buffer, offset uint64, from *Texture, region Region) {
	if !r.ready() {
		return
	}
	box, err := r.holdTexels(diag.CopyTextureToBuffer, from, vk.ImageUsageTransferSrc, region, to, offset)
	if r.check(err) {
		r.transfer(diag.CopyTextureToBuffer, func(rec *track.Recording) {
			rec.CopyImageToBuffer(&to.res.Resource, offset, &from.res, &box)
		})
	}
}

// CopyTexture copies the bits of a region to one of its size. Where the destination gives no size, it takes
// the source's. Colour formats may differ if their texels are of one size, and a compressed block counts as
// one texel. The regions may lie in one level if they do not overlap.
func (r *Recorder) CopyTexture(to *Texture, toRegion Region, from *Texture, fromRegion Region) {
	if !r.holdBoth(diag.CopyTexture, to, from) || !r.check(r.checkCopyable(to, from)) {
		return
	}
	source, err := from.locate(fromRegion)
	if !r.check(err) {
		return
	}
	if toRegion.Width == 0 && toRegion.Height == 0 && toRegion.Layers == 0 {
		toRegion = to.sizeLike(toRegion, &source, from.format)
	}
	target, err := to.locate(toRegion)
	if r.check(err) && r.check(r.checkCopiedBoxes(to, &target, from, &source)) {
		target.Layers.AspectMask, source.Layers.AspectMask = to.aspects&from.aspects, to.aspects&from.aspects
		r.transfer(diag.CopyTexture, func(rec *track.Recording) { rec.CopyImage(&to.res, &target, &from.res, &source) })
	}
}

// holdBoth begins a command that reads one texture and writes another.
func (r *Recorder) holdBoth(command *diag.Command, to, from *Texture) bool {
	return r.ready() &&
		r.check(r.holdTexture(command.Name, to, vk.ImageUsageTransferDst)) &&
		r.check(r.holdTexture(command.Name, from, vk.ImageUsageTransferSrc))
}

// sizeLike gives a region the size of a box that has another format.
func (t *Texture) sizeLike(r Region, source *resource.Box, f *format) Region {
	r.Width, r.Height, r.Layers = int(source.Extent.Width), int(source.Extent.Height), int(source.Slices())
	if f.compressed() == t.format.compressed() {
		return r
	}
	convert := func(length, fromBlock, toBlock, room int) int {
		n := blocks(length, fromBlock)
		if n == blocks(room, toBlock) {
			return room // The last block may hang over the edge.
		}
		return n * toBlock
	}
	width, height, _ := t.levelSize(max(r.MipLevel, 0))
	r.Width = convert(r.Width, f.width, t.format.width, width-r.X)
	r.Height = convert(r.Height, f.height, t.format.height, height-r.Y)
	return r
}

func (r *Recorder) checkCopyable(to, from *Texture) error {
	differ := func(what string) *Error {
		return r.name.Errorf("%s (%v) and %s (%v) differ in %s", from.res.Name, from.Format(), to.res.Name, to.Format(), what)
	}
	a, b := to.format, from.format
	switch {
	case to.res.Samples != from.res.Samples:
		return differ("samples").Remedy("resolve it in a pass").Rule("VUID-vkCmdCopyImage-srcImage-00136")
	case !sizeCompatible(to.made.format, a, from.made.format, b):
		return differ("format").
			Remedy("use colour formats with texels of one size, or one depth format; BlitTexture converts colours").
			Rule("VUID-vkCmdCopyImage-srcImage-01548")
	case a.compressed() && b.compressed() && (a.width != b.width || a.height != b.height):
		return differ("the shape of their blocks").
			Remedy("copy through a buffer").
			Rule("VUID-vkCmdCopyImage-srcImage-09247")
	case to.aspects&from.aspects == 0:
		return differ("aspect").Remedy("copy through a buffer").Rule("VUID-vkCmdCopyImage-srcImage-01551")
	case (to.kind == Texture1D) != (from.kind == Texture1D) && !r.dev.state.Features["maintenance5"]:
		return differ("that only one is 1D").Remedy("copy through a buffer").Rule("VUID-vkCmdCopyImage-srcImage-07743")
	}
	return nil
}

func (r *Recorder) checkCopiedBoxes(to *Texture, target *resource.Box, from *Texture, source *resource.Box) error {
	a, b := target.Extent, source.Extent
	sameSize := a.Width == b.Width && a.Height == b.Height
	if to.format.compressed() != from.format.compressed() {
		sameSize = target.RowBytes == source.RowBytes && target.Rows() == source.Rows()
	}
	if !sameSize || target.Slices() != source.Slices() {
		return r.name.Errorf("the regions of %s and %s differ in size", from.res.Name, to.res.Name).
			Remedy("leave the destination's size out, or use BlitTexture")
	}
	if to.res.Image == from.res.Image && target.Overlaps(source) {
		return r.name.Errorf("a copy reads and writes the same texels of %s", to.res.Name).
			Remedy("copy through another texture").
			Rule("VUID-vkCmdCopyImage-pRegions-00124")
	}
	return nil
}
