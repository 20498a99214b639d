package device

import (
	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/internal/resource"
	"github.com/scoria-vk/scoria/internal/track"
	"github.com/scoria-vk/scoria/vk"
)

// transfer records a command after everything before it.
func (r *Recorder) transfer(command *diag.Command, record func(*track.Recording)) {
	if !r.check(r.checkOutsidePass(command)) {
		return
	}
	if _, ok := r.direct(); ok {
		defer r.leave()
		record(r.rec)
	}
}

// CopyBuffer copies size bytes between buffers; vk.WholeSize means the rest of the source.
func (r *Recorder) CopyBuffer(to *Buffer, toOffset uint64, from *Buffer, fromOffset, size uint64) {
	region := vk.BufferCopy{SrcOffset: fromOffset, DstOffset: toOffset, Size: from.rest(fromOffset, size)}
	if r.ready() && r.check(r.holdBufferCopy(to, from, region)) && region.Size > 0 {
		r.transfer(diag.CopyBuffer, func(rec *track.Recording) {
			rec.CopyBuffer(&to.res.Resource, &from.res.Resource, region)
		})
	}
}

func (r *Recorder) holdBufferCopy(to, from *Buffer, c vk.BufferCopy) error {
	if err := r.holdDestination("CopyBuffer", to, c.DstOffset, c.Size); err != nil {
		return err
	}
	if err := r.holdBuffer("CopyBuffer", from, 0, c.SrcOffset, c.Size); err != nil {
		return err
	}
	if to == from && c.DstOffset < c.SrcOffset+c.Size && c.SrcOffset < c.DstOffset+c.Size {
		return r.name.Errorf("a copy within %s overlaps itself", to.res.Name).
			Remedy("copy through another buffer").
			Rule("VUID-vkCmdCopyBuffer-pRegions-00117")
	}
	return nil
}

// FillBuffer repeats a 32-bit value over size bytes. The offset and the size are
// multiples of 4; vk.WholeSize means the whole words that are left.
func (r *Recorder) FillBuffer(buffer *Buffer, offset, size uint64, value uint32) {
	if size == vk.WholeSize {
		size = buffer.rest(offset, size) &^ 3
	}
	if !r.ready() || !r.check(r.holdDestination("FillBuffer", buffer, offset, size)) || size == 0 {
		return
	}
	if (offset|size)%4 != 0 {
		r.fail(r.name.Errorf("a fill has %d bytes from offset %d", size, offset).Remedy("use multiples of 4"))
		return
	}
	r.transfer(diag.FillBuffer, func(rec *track.Recording) { rec.FillBuffer(&buffer.res.Resource, offset, size, value) })
}

// holdTexels checks a copy between a region and its tightly packed texels in a buffer.
func (r *Recorder) holdTexels(
	command *diag.Command, t *Texture, usage vk.ImageUsageFlags, region Region, buffer *Buffer, offset uint64,
) (box resource.Box, err error) {
	if err := r.holdTexture(command.Name, t, usage); err != nil {
		return box, err
	}
	box, err = t.locateForCopy(region)
	if err != nil {
		return box, err
	}
	unit := uint64(t.format.bytes)
	if t.format.aspect() == vk.ImageAspectDepth {
		unit = 4
	}
	if offset%unit != 0 {
		return box, r.name.Errorf("texels of %v cannot start at offset %d", t.Format(), offset).
			Remedy("use a multiple of %d", unit)
	}
	if usage == vk.ImageUsageTransferSrc {
		return box, r.holdDestination(command.Name, buffer, offset, box.Bytes())
	}
	return box, r.holdBuffer(command.Name, buffer, 0, offset, box.Bytes())
}

// CopyBufferToTexture copies tightly packed texels from a buffer into a region.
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

// CopyTextureToBuffer copies a region into a buffer, tightly packed.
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

// CopyTexture copies a region to one of its size, in a texture of its format.
// Where the destination gives no size, it takes the source's.
func (r *Recorder) CopyTexture(to *Texture, toRegion Region, from *Texture, fromRegion Region) {
	if !r.ready() ||
		!r.check(r.holdTexture("CopyTexture", to, vk.ImageUsageTransferDst)) ||
		!r.check(r.holdTexture("CopyTexture", from, vk.ImageUsageTransferSrc)) {
		return
	}
	source, err := from.locate(fromRegion)
	if !r.check(err) {
		return
	}
	if toRegion.Width == 0 && toRegion.Height == 0 && toRegion.Layers == 0 {
		toRegion.Width, toRegion.Height = int(source.Extent.Width), int(source.Extent.Height)
		toRegion.Layers = int(source.Slices())
	}
	target, err := to.locate(toRegion)
	if r.check(err) && r.check(r.checkTextureCopy(to, &target, from, &source)) {
		r.transfer(diag.CopyTexture, func(rec *track.Recording) { rec.CopyImage(&to.res, &target, &from.res, &source) })
	}
}

func (r *Recorder) checkTextureCopy(to *Texture, target *resource.Box, from *Texture, source *resource.Box) error {
	sameTexels := to.Format() == from.Format() && to.res.Samples == from.res.Samples
	sameShape := target.Extent == source.Extent && target.Layers.LayerCount == source.Layers.LayerCount &&
		(to.kind == Texture3D) == (from.kind == Texture3D)
	if !sameTexels || !sameShape {
		return r.name.Errorf("the regions of %s and %s differ in size, format or samples", from.res.Name, to.res.Name).
			Remedy("copy through a buffer, or draw")
	}
	if to.res.PartOf(target).Overlaps(from.res.PartOf(source)) {
		return r.name.Errorf("a copy reads and writes one level and layer of %s", to.res.Name).
			Remedy("copy through another texture")
	}
	return nil
}

// GenerateMipLevels makes each mip level of a texture from the one before.
func (r *Recorder) GenerateMipLevels(t *Texture) {
	if !r.ready() || !r.check(r.holdTexture("GenerateMipLevels", t, 0)) || t.MipLevels() == 1 {
		return
	}
	if t.transient() {
		r.fail(t.lacksUsage(r.name, "GenerateMipLevels", transferUsages))
		return
	}
	r.transfer(diag.GenerateMipLevels, func(rec *track.Recording) {
		if r.check(t.checkBlit(t.res.Name)) {
			rec.GenerateMipLevels(&t.res, t.mipChain())
		}
	})
}
