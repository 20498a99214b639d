package device

import (
	"github.com/scoria-vk/scoria/internal/diag"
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
	if err := r.holdSource("CopyBuffer", from, c.SrcOffset, c.Size); err != nil {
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
