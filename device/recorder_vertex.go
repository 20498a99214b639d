package device

import (
	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/vk"
)

// BindVertexBuffer binds a buffer, from an offset on, as one of the pipeline's VertexBuffers.
func (r *Recorder) BindVertexBuffer(binding uint32, buffer *Buffer, offset uint64) {
	if !r.ready() || !r.check(r.holdBuffer("BindVertexBuffer", buffer, vk.BufferUsageVertexBuffer, offset, 1)) {
		return
	}
	if uint(binding) >= uint(len(r.vertex)) && !r.check(r.addVertexBinding(binding)) {
		return
	}
	if p := r.pipeline; p != nil && offset&p.vertexAlignMask != 0 {
		r.recheck()
	}
	bound := &r.vertex[binding]
	bound.buffer, bound.offset, bound.bytes = buffer, offset, buffer.Size()-offset
	if r.watchVertices {
		r.useVertices(buffer)
	}
	r.stream.BindVertexBuffer(binding, buffer.Handle(), offset)
}

func (r *Recorder) addVertexBinding(binding uint32) error {
	if most := r.dev.state.Limits.MaxVertexInputBindings; binding >= most {
		return r.name.Errorf("there is no vertex binding %d: maxVertexInputBindings allows %d", binding, most).
			Remedy("use a lower number").
			Rule("VUID-vkCmdBindVertexBuffers-firstBinding-00624")
	}
	for len(r.vertex) <= int(binding) {
		r.vertex = append(r.vertex, boundVertices{})
	}
	return nil
}

// BindIndexBuffer binds a buffer, from an offset on, as vk.IndexTypeUint16 or vk.IndexTypeUint32 indices.
func (r *Recorder) BindIndexBuffer(buffer *Buffer, offset uint64, kind vk.IndexType) {
	if !r.ready() || !r.check(r.holdBuffer("BindIndexBuffer", buffer, vk.BufferUsageIndexBuffer, offset, 1)) {
		return
	}
	sizeShift := 1
	if kind == vk.IndexTypeUint32 {
		sizeShift = 2
	}
	if kind != vk.IndexTypeUint16 && kind != vk.IndexTypeUint32 || offset&(1<<sizeShift-1) != 0 {
		r.fail(r.badIndices(kind, offset))
		return
	}
	bound := &r.indices
	bound.buffer, bound.offset, bound.kind, bound.count = buffer, offset, kind, (buffer.Size()-offset)>>sizeShift
	if r.watchVertices {
		r.useVertices(buffer)
	}
	r.stream.BindIndexBuffer(buffer.Handle(), offset, kind)
}

type boundIndices struct {
	buffer        *Buffer
	offset, count uint64
	kind          vk.IndexType
}

// useVertices tells the pass of a buffer, and stops that once no other could add to its barrier.
func (r *Recorder) useVertices(buffer *Buffer) {
	r.rec.UseVertices(buffer.resource())
	r.watchVertices = !r.rec.UseAnyVertices()
}

// useBoundVertices starts a pass with the buffers that are bound already.
func (r *Recorder) useBoundVertices() {
	r.watchVertices = true
	for i := range r.vertex {
		if buffer := r.vertex[i].buffer; buffer != nil {
			r.useVertices(buffer)
		}
	}
	if r.indices.buffer != nil {
		r.useVertices(r.indices.buffer)
	}
}

func (r *Recorder) badIndices(kind vk.IndexType, offset uint64) error {
	return r.name.Errorf("indices of %v cannot start at offset %d", kind, offset).
		Remedy("use 16- or 32-bit indices, at a multiple of their size")
}

// run is some vertices, instances or indices. An empty one reads nothing, or nothing that the CPU can know.
type run struct{ first, count uint32 }

func (r run) end() uint64 { return uint64(r.first) + uint64(r.count) }

// checkVertexBuffers refuses a draw whose buffers are missing or misaligned.
func (r *Recorder) checkVertexBuffers(command *diag.Command) error {
	for i := range r.pipeline.vertex {
		use := &r.pipeline.vertex[i]
		if use.binding >= len(r.vertex) || r.vertex[use.binding].bytes == 0 {
			return r.missingVertexBuffer(command, use)
		}
		if r.vertex[use.binding].offset%use.alignment != 0 {
			return r.misalignedVertexBuffer(command, use)
		}
	}
	return nil
}

// reaches refuses a draw that reads past the end of a vertex buffer, or has more instances than views allow.
func (r *Recorder) reaches(command *diag.Command, vertices, instances run) bool {
	for i := range r.pipeline.vertex {
		use, read := &r.pipeline.vertex[i], vertices
		if use.perInstance {
			read = instances
		}
		if read.count > 0 && !use.holds(r.vertex[use.binding].bytes, read.end()-1) &&
			!r.mayOverrun(command, vertices, instances) {
			return r.check(r.shortVertexBuffer(command, use, read))
		}
	}
	if r.pipeline.viewMask != 0 && instances.count > 0 &&
		instances.end()-1 > uint64(r.dev.state.Multiview.MaxMultiviewInstanceIndex) {
		return r.check(r.tooManyInstances(command, instances))
	}
	return true
}

// mayOverrun reports that a draw fetches nothing, or that the device makes a fetch past the end safe.
func (r *Recorder) mayOverrun(command *diag.Command, vertices, instances run) bool {
	return instances.count == 0 || command == diag.Draw && vertices.count == 0 ||
		r.dev.state.Features["robustBufferAccess"]
}

func (r *Recorder) tooManyInstances(command *diag.Command, instances run) error {
	return r.name.Errorf("a draw with views reaches instance %d, and maxMultiviewInstanceIndex is %d",
		instances.end()-1, r.dev.state.Multiview.MaxMultiviewInstanceIndex).
		Remedy("use lower instances").
		Rule(command.ViewInstances)
}

func (r *Recorder) missingVertexBuffer(command *diag.Command, use *vertexUse) error {
	return r.name.Errorf("%s reads vertex buffer %d, and none is bound there", r.pipeline.object.Name, use.binding).
		Remedy("call BindVertexBuffer").
		Rule(command.VertexBuffer)
}

func (r *Recorder) misalignedVertexBuffer(command *diag.Command, use *vertexUse) error {
	return r.name.Errorf("vertex buffer %d is bound at offset %d, which misaligns the attributes of %s",
		use.binding, r.vertex[use.binding].offset, r.pipeline.object.Name).
		Remedy("use a multiple of %d", use.alignment).
		Rule(command.VertexAlignment)
}

func (r *Recorder) shortVertexBuffer(command *diag.Command, use *vertexUse, read run) error {
	what := "vertices"
	if use.perInstance {
		what = "instances"
	}
	return r.pastTheEnd(what, read, use.capacity(r.vertex[use.binding].bytes), command.VertexReach)
}

// badIndexRun refuses an indexed draw that has no index buffer, or reads past its end.
func (r *Recorder) badIndexRun(command *diag.Command, read run) error {
	if r.indices.buffer == nil {
		return r.name.Errorf("an indexed draw has no index buffer").
			Remedy("call BindIndexBuffer").
			Rule(command.IndexBuffer)
	}
	return r.pastTheEnd("indices", read, r.indices.count, command.IndexReach)
}

func (r *Recorder) pastTheEnd(what string, read run, capacity uint64, rule string) error {
	return r.name.Errorf("a draw reads %d %s from %d on, and the bound buffers hold %d",
		read.count, what, read.first, capacity).
		Remedy("draw fewer, or bind larger buffers").
		Rule(rule)
}
