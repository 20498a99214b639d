package device

import (
	"github.com/scoria-vk/scoria/internal/core"
	"github.com/scoria-vk/scoria/vk"
)

// transfer records a command after everything before it.
func (r *Recorder) transfer(command string, record func(vk.CommandBuffer)) {
	if !r.checkOutsidePass(command) {
		return
	}
	if commands, ok := r.direct(); ok {
		defer r.leave()
		memoryBarrier(commands)
		record(commands)
	}
}

// CopyBuffer copies size bytes between buffers; vk.WholeSize means the rest of the source.
func (r *Recorder) CopyBuffer(to *Buffer, toOffset uint64, from *Buffer, fromOffset, size uint64) {
	size = from.rest(fromOffset, size)
	if !r.holdBuffer("CopyBuffer", to, 0, toOffset, size) || !r.holdBuffer("CopyBuffer", from, 0, fromOffset, size) || size == 0 {
		return
	}
	if to == from && toOffset < fromOffset+size && fromOffset < toOffset+size {
		r.fail(r.name.Errorf("a copy within %s overlaps itself", to.res.Name).Remedy("copy through another buffer").Rule("vkCmdCopyBuffer-pRegions-00117"))
	}
	r.transfer("vkCmdCopyBuffer", func(commands vk.CommandBuffer) {
		commands.CmdCopyBuffer(from.Handle(), to.Handle(), []vk.BufferCopy{{SrcOffset: fromOffset, DstOffset: toOffset, Size: size}})
	})
}

// FillBuffer repeats a 32-bit value over size bytes. The offset and the size are
// multiples of 4; vk.WholeSize means the whole words that are left.
func (r *Recorder) FillBuffer(buffer *Buffer, offset, size uint64, value uint32) {
	if size == vk.WholeSize {
		size = buffer.rest(offset, size) &^ 3
	}
	if !r.holdBuffer("FillBuffer", buffer, 0, offset, size) || size == 0 {
		return
	}
	if (offset|size)%4 != 0 {
		r.fail(r.name.Errorf("a fill has %d bytes from offset %d", size, offset).Remedy("use multiples of 4"))
	}
	r.transfer("vkCmdFillBuffer", func(commands vk.CommandBuffer) { commands.CmdFillBuffer(buffer.Handle(), offset, size, value) })
}

// holdTexels checks a copy between a region and its tightly packed texels in a buffer.
func (r *Recorder) holdTexels(command string, t *Texture, usage vk.ImageUsageFlags, region Region, buffer *Buffer, offset uint64) (box, bool) {
	if !r.holdTexture(command, t, usage) {
		return box{}, false
	}
	b, err := t.locateForCopy(region)
	if r.refuse(err) {
		return b, false
	}
	unit := uint64(t.format.bytes)
	if t.format.aspect() == vk.ImageAspectDepth {
		unit = 4
	}
	if offset%unit != 0 {
		r.fail(r.name.Errorf("texels of %v cannot start at offset %d", t.Format(), offset).Remedy("use a multiple of %d", unit))
	}
	return b, r.holdBuffer(command, buffer, 0, offset, b.bytes)
}

// CopyBufferToTexture copies tightly packed texels from a buffer into a region.
func (r *Recorder) CopyBufferToTexture(to *Texture, region Region, from *Buffer, offset uint64) {
	if b, ok := r.holdTexels("CopyBufferToTexture", to, vk.ImageUsageTransferDst, region, from, offset); ok {
		r.transfer("vkCmdCopyBufferToImage", func(commands vk.CommandBuffer) { to.copyIn(commands, b, from.Handle(), offset) })
	}
}

// CopyTextureToBuffer copies a region into a buffer, tightly packed.
func (r *Recorder) CopyTextureToBuffer(to *Buffer, offset uint64, from *Texture, region Region) {
	b, ok := r.holdTexels("CopyTextureToBuffer", from, vk.ImageUsageTransferSrc, region, to, offset)
	if !ok {
		return
	}
	r.transfer("vkCmdCopyImageToBuffer", func(commands vk.CommandBuffer) {
		there, back := from.visit(b.part, vk.ImageLayoutTransferSrcOptimal)
		imageBarrier(commands, there)
		commands.CmdCopyImageToBuffer(from.Handle(), there.NewLayout, to.Handle(), []vk.BufferImageCopy{b.inBuffer(offset)})
		imageBarrier(commands, back)
	})
}

// CopyTexture copies a region to one of its size, in a texture of its format.
// Where the destination gives no size, it takes the source's.
func (r *Recorder) CopyTexture(to *Texture, toRegion Region, from *Texture, fromRegion Region) {
	if !r.holdTexture("CopyTexture", to, vk.ImageUsageTransferDst) || !r.holdTexture("CopyTexture", from, vk.ImageUsageTransferSrc) {
		return
	}
	source, err := from.locate(fromRegion)
	if r.refuse(err) {
		return
	}
	if toRegion.Width == 0 && toRegion.Height == 0 && toRegion.Layers == 0 {
		toRegion.Width, toRegion.Height, toRegion.Layers = int(source.extent.Width), int(source.extent.Height), int(source.extent.Depth*source.part.LayerCount)
	}
	target, err := to.locate(toRegion)
	switch {
	case r.refuse(err):
	case to.Format() != from.Format() || to.res.Samples != from.res.Samples || target.extent != source.extent ||
		target.part.LayerCount != source.part.LayerCount || (to.kind == Texture3D) != (from.kind == Texture3D):
		r.fail(r.name.Errorf("the regions of %s and %s differ in size, format or samples", from.res.Name, to.res.Name).Remedy("copy through a buffer, or draw"))
	case core.Part{Image: to.Handle(), Range: target.part}.Overlaps(core.Part{Image: from.Handle(), Range: source.part}):
		r.fail(r.name.Errorf("a copy reads and writes one level and layer of %s", to.res.Name).Remedy("copy through another texture"))
	}
	r.transfer("vkCmdCopyImage", func(commands vk.CommandBuffer) {
		read, readBack := from.visit(source.part, vk.ImageLayoutTransferSrcOptimal)
		write, writeBack := to.visit(target.part, vk.ImageLayoutTransferDstOptimal)
		imageBarrier(commands, read, write)
		commands.CmdCopyImage(from.Handle(), read.NewLayout, to.Handle(), write.NewLayout, []vk.ImageCopy{{
			SrcSubresource: source.layers, SrcOffset: source.offset, DstSubresource: target.layers, DstOffset: target.offset, Extent: source.extent,
		}})
		imageBarrier(commands, readBack, writeBack)
	})
}

// GenerateMipLevels makes each mip level of a texture from the one before.
func (r *Recorder) GenerateMipLevels(t *Texture) {
	if !r.holdTexture("GenerateMipLevels", t, 0) || t.MipLevels() == 1 {
		return
	}
	r.transfer("vkCmdBlitImage", func(commands vk.CommandBuffer) {
		if !r.refuse(t.checkBlit(t.res.Name)) {
			t.blitLevels(commands)
		}
	})
}
