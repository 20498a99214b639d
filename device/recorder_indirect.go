package device

import (
	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/internal/stream"
	"github.com/scoria-vk/scoria/vk"
)

// DrawIndirect makes count draws, from vk.DrawIndirectCommand values packed in a buffer.
func (r *Recorder) DrawIndirect(buffer *Buffer, offset uint64, count uint32) {
	r.drawIndirect(diag.DrawIndirect, stream.Vertices, buffer, offset, count)
}

// DrawIndexedIndirect makes count draws, from vk.DrawIndexedIndirectCommand values packed in a buffer.
func (r *Recorder) DrawIndexedIndirect(buffer *Buffer, offset uint64, count uint32) {
	r.drawIndirect(diag.DrawIndexedIndirect, stream.Indices, buffer, offset, count)
}

// DrawMeshTasksIndirect makes count draws, from vk.DrawMeshTasksIndirectCommandEXT values packed in a buffer.
func (r *Recorder) DrawMeshTasksIndirect(buffer *Buffer, offset uint64, count uint32) {
	r.drawIndirect(diag.DrawMeshTasksIndirect, stream.MeshTasks, buffer, offset, count)
}

// DrawIndirectCount is DrawIndirect with a count of at most maxCount, from a uint32 in a
// buffer. It needs the feature drawIndirectCount, which Open enables where there is one.
func (r *Recorder) DrawIndirectCount(buffer *Buffer, offset uint64, count *Buffer, countOffset uint64, maxCount uint32) {
	r.drawIndirectCount(diag.DrawIndirectCount, stream.Vertices, buffer, offset, count, countOffset, maxCount)
}

// DrawIndexedIndirectCount is to DrawIndexedIndirect what [Recorder.DrawIndirectCount] is to DrawIndirect.
func (r *Recorder) DrawIndexedIndirectCount(
	buffer *Buffer, offset uint64, count *Buffer, countOffset uint64, maxCount uint32,
) {
	r.drawIndirectCount(diag.DrawIndexedIndirectCount, stream.Indices, buffer, offset, count, countOffset, maxCount)
}

// DrawMeshTasksIndirectCount is to DrawMeshTasksIndirect what [Recorder.DrawIndirectCount] is to DrawIndirect.
func (r *Recorder) DrawMeshTasksIndirectCount(
	buffer *Buffer, offset uint64, count *Buffer, countOffset uint64, maxCount uint32,
) {
	r.drawIndirectCount(diag.DrawMeshTasksIndirectCount, stream.MeshTasks, buffer, offset, count, countOffset, maxCount)
}

func (r *Recorder) drawIndirect(command *diag.Command, what stream.Indirect, buffer *Buffer, offset uint64, count uint32) {
	if !r.prepareIndirect(command, what, buffer, offset, count) {
		return
	}
	if count > r.dev.maxIndirectDraws && !r.check(r.checkSplit(command, count)) {
		return
	}
	for count > 0 && r.ready() {
		n := min(count, r.dev.maxIndirectDraws)
		r.stream.DrawIndirect(what, buffer.Handle(), offset, n)
		offset += uint64(n) * what.Stride()
		count -= n
	}
}

func (r *Recorder) drawIndirectCount(
	command *diag.Command, what stream.Indirect, buffer *Buffer, offset uint64, count *Buffer, countOffset uint64, most uint32,
) {
	if !r.ready() || !r.check(r.holdCount(command, count, countOffset)) {
		return
	}
	if r.prepareIndirect(command, what, buffer, offset, most) {
		r.rec.UseIndirect(count.resource())
		r.stream.DrawIndirectCount(what, buffer.Handle(), offset, count.Handle(), countOffset, most)
	}
}

func (r *Recorder) prepareIndirect(
	command *diag.Command, what stream.Indirect, buffer *Buffer, offset uint64, count uint32,
) bool {
	if !r.ready() || !r.check(r.holdIndirect(command, buffer, offset, uint64(count)*what.Stride())) {
		return false
	}
	kind := drawCommand
	if what == stream.MeshTasks {
		kind = meshCommand
	}
	if !r.readyToDraw(command, kind) {
		return false
	}
	if what == stream.Indices && r.indices.buffer == nil {
		return r.check(r.badIndexRun(command, run{}))
	}
	if r.pipeline.draws.read != 0 && count > 0 && !r.check(r.checkIndirectParameters(command, count)) {
		return false
	}
	r.rec.UseIndirect(buffer.resource())
	return true
}

func (r *Recorder) holdIndirect(command *diag.Command, buffer *Buffer, offset, size uint64) error {
	if offset%4 != 0 {
		return r.name.Errorf("indirect commands start at offset %d", offset).
			Remedy("use a multiple of 4").
			Rule(command.IndirectOffset)
	}
	return r.holdBuffer(command.Name, buffer, vk.BufferUsageIndirectBuffer, offset, size)
}

func (r *Recorder) holdCount(command *diag.Command, buffer *Buffer, offset uint64) error {
	switch {
	case !r.dev.state.Features["drawIndirectCount"]:
		return r.name.Errorf("%s needs the feature drawIndirectCount", command.Name).
			Remedy("where Device.Enabled says that it is off, make every draw, with zeros in those that are not wanted").
			Rule(command.CountFeature)
	case offset%4 != 0:
		return r.name.Errorf("the count of draws is at offset %d", offset).
			Remedy("use a multiple of 4").
			Rule(command.CountOffset)
	}
	return r.holdBuffer(command.Name, buffer, vk.BufferUsageIndirectBuffer, offset, 4)
}
