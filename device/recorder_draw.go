package device

import (
	"math"

	"github.com/scoria-vk/scoria/vk"
)

// BindVertexBuffer binds a buffer, from an offset on, as one of the pipeline's VertexBuffers.
func (r *Recorder) BindVertexBuffer(binding uint32, buffer *Buffer, offset uint64) {
	if !r.holdBuffer("BindVertexBuffer", buffer, vk.BufferUsageVertexBuffer, offset, 1) {
		return
	}
	if most := r.dev.core.Limits.MaxVertexInputBindings; binding >= most {
		r.fail(r.name.Errorf("there is no vertex binding %d: maxVertexInputBindings allows %d", binding, most).Remedy("use a lower number"))
		return
	}
	for len(r.vertex) <= int(binding) {
		r.vertex = append(r.vertex, boundVertices{})
	}
	r.vertex[binding], r.canDraw = boundVertices{offset, buffer.Size() - offset}, false
	r.stream.BindVertexBuffer(binding, buffer.Handle(), offset)
}

// BindIndexBuffer binds a buffer, from an offset on, as vk.IndexTypeUint16 or vk.IndexTypeUint32 indices.
func (r *Recorder) BindIndexBuffer(buffer *Buffer, offset uint64, kind vk.IndexType) {
	if !r.holdBuffer("BindIndexBuffer", buffer, vk.BufferUsageIndexBuffer, offset, 1) {
		return
	}
	size := uint64(2)
	if kind == vk.IndexTypeUint32 {
		size = 4
	}
	if kind != vk.IndexTypeUint16 && kind != vk.IndexTypeUint32 || offset%size != 0 {
		r.fail(r.name.Errorf("indices of %v cannot start at offset %d", kind, offset).Remedy("use 16- or 32-bit indices, at a multiple of their size"))
		return
	}
	r.indexed, r.maxIndices = true, (buffer.Size()-offset)/size
	r.stream.BindIndexBuffer(buffer.Handle(), offset, kind)
}

// prepareDraw makes the checks that hold until something is bound or the pass ends.
func (r *Recorder) prepareDraw(command string) bool {
	if ok := r.begin(); !ok || r.canDraw {
		return ok
	}
	p := r.pipeline
	switch {
	case !r.pass.open:
		return !r.refuse(r.name.Errorf("a draw is outside any pass").Remedy("call BeginRendering first").Rule(command + "-renderpass"))
	case p == nil || p.point != vk.PipelineBindPointGraphics:
		return !r.refuse(r.name.Errorf("a draw has no graphics pipeline").Remedy("call BindPipeline first").Rule(command + "-None-08606"))
	case p.formats != r.pass.formats:
		return !r.refuse(r.name.Errorf("%s draws to %v, and the pass has %v", p.object.Name, &p.formats, &r.pass.formats).
			Remedy("give the pipeline the Color, Depth and Samples of the attachments"))
	}
	r.maxVertices, r.maxInstances = math.MaxUint64, math.MaxUint64
	for binding, use := range p.vertex {
		if use.reach == 0 {
			continue
		}
		if binding >= len(r.vertex) || r.vertex[binding].bytes == 0 {
			return !r.refuse(r.name.Errorf("%s reads vertex buffer %d, and none is bound there", p.object.Name, binding).
				Remedy("call BindVertexBuffer").Rule(command + "-None-04007"))
		}
		bound := r.vertex[binding]
		if bound.offset&(use.alignment-1) != 0 {
			return !r.refuse(r.name.Errorf("vertex buffer %d is bound at offset %d, which misaligns the attributes of %s", binding, bound.offset, p.object.Name).
				Remedy("use a multiple of %d", use.alignment))
		}
		if n := use.capacity(bound.bytes); use.perInstance {
			r.maxInstances = min(r.maxInstances, n)
		} else {
			r.maxVertices = min(r.maxVertices, n)
		}
	}
	r.canDraw = r.prepareGroups(command)
	return r.canDraw
}

// checkReach refuses a draw that reads past the end of a buffer.
func (r *Recorder) checkReach(what string, first, count uint32, capacity uint64, rule string) bool {
	if count > 0 && uint64(first)+uint64(count) > capacity {
		r.fail(r.name.Errorf("a draw reads %d %s from %d on, and the bound buffers hold %d", count, what, first, capacity).
			Remedy("draw fewer, or bind larger buffers").Rule(rule))
	}
	return r.err == nil
}

// Draw draws vertices in order.
func (r *Recorder) Draw(vertices, instances, firstVertex, firstInstance uint32) {
	if !r.canDraw || r.stream.Full() ||
		uint64(firstVertex)+uint64(vertices) > r.maxVertices || uint64(firstInstance)+uint64(instances) > r.maxInstances {
		const rule = "vkCmdDraw-None-02721"
		if !r.prepareDraw("vkCmdDraw") || !r.checkReach("vertices", firstVertex, vertices, r.maxVertices, rule) ||
			!r.checkReach("instances", firstInstance, instances, r.maxInstances, rule) {
			return
		}
	}
	r.stream.Draw(vertices, instances, firstVertex, firstInstance)
}

// DrawIndexed draws the vertices that the index buffer names. The indices' own values are not checked.
func (r *Recorder) DrawIndexed(indices, instances, firstIndex uint32, vertexOffset int32, firstInstance uint32) {
	if !r.canDraw || !r.indexed || r.stream.Full() ||
		uint64(firstIndex)+uint64(indices) > r.maxIndices || uint64(firstInstance)+uint64(instances) > r.maxInstances {
		const command = "vkCmdDrawIndexed"
		if !r.prepareDraw(command) || !r.checkIndexed(command) ||
			!r.checkReach("indices", firstIndex, indices, r.maxIndices, command+"-robustBufferAccess2-08798") ||
			!r.checkReach("instances", firstInstance, instances, r.maxInstances, command+"-None-02721") {
			return
		}
	}
	r.stream.DrawIndexed(indices, instances, firstIndex, vertexOffset, firstInstance)
}

func (r *Recorder) checkIndexed(command string) bool {
	if !r.indexed {
		r.fail(r.name.Errorf("an indexed draw has no index buffer").Remedy("call BindIndexBuffer").Rule(command + "-None-07312"))
	}
	return r.indexed
}

// DrawIndirect makes count draws, from vk.DrawIndirectCommand values packed in a buffer.
func (r *Recorder) DrawIndirect(buffer *Buffer, offset uint64, count uint32) {
	r.drawIndirect("vkCmdDrawIndirect", false, buffer, offset, count, 16)
}

// DrawIndexedIndirect makes count draws, from vk.DrawIndexedIndirectCommand values packed in a buffer.
func (r *Recorder) DrawIndexedIndirect(buffer *Buffer, offset uint64, count uint32) {
	r.drawIndirect("vkCmdDrawIndexedIndirect", true, buffer, offset, count, 20)
}

func (r *Recorder) drawIndirect(command string, indexed bool, buffer *Buffer, offset uint64, count, stride uint32) {
	if !r.holdIndirect(command, buffer, offset, uint64(count)*uint64(stride)) || !r.prepareDraw(command) || indexed && !r.checkIndexed(command) {
		return
	}
	most := uint32(1)
	if r.dev.core.Features["multiDrawIndirect"] {
		most = r.dev.core.Limits.MaxDrawIndirectCount
	}
	for count > 0 && r.begin() {
		n := min(count, most)
		r.stream.DrawIndirect(indexed, buffer.Handle(), offset, n, stride)
		offset, count = offset+uint64(n)*uint64(stride), count-n
	}
}

func (r *Recorder) holdIndirect(command string, buffer *Buffer, offset, size uint64) bool {
	if offset%4 != 0 {
		r.fail(r.name.Errorf("indirect commands start at offset %d", offset).Remedy("use a multiple of 4").Rule(command + "-offset-02710"))
	}
	return r.holdBuffer(command[len("vkCmd"):], buffer, vk.BufferUsageIndirectBuffer, offset, size)
}

func (r *Recorder) prepareDispatch(command string) bool {
	if ok := r.begin(); !ok || r.canDispatch {
		return ok
	}
	if !r.checkOutsidePass(command) {
		return false
	}
	if r.pipeline == nil || r.pipeline.point != vk.PipelineBindPointCompute {
		return !r.refuse(r.name.Errorf("a dispatch has no compute pipeline").Remedy("call BindPipeline first").Rule(command + "-None-08606"))
	}
	r.canDispatch = r.prepareGroups(command)
	return r.canDispatch
}

// Dispatch runs so many workgroups of the compute pipeline, after everything before it.
func (r *Recorder) Dispatch(x, y, z uint32) {
	if !r.prepareDispatch("vkCmdDispatch") {
		return
	}
	if most := &r.dev.core.Limits.MaxComputeWorkGroupCount; x > most[0] || y > most[1] || z > most[2] {
		r.fail(r.name.Errorf("a dispatch has %dx%dx%d workgroups, and maxComputeWorkGroupCount allows %dx%dx%d", x, y, z, most[0], most[1], most[2]).
			Remedy("use larger workgroups, or several dispatches"))
		return
	}
	r.stream.Barrier()
	r.stream.Dispatch(x, y, z)
}

// DispatchIndirect is Dispatch with a vk.DispatchIndirectCommand from a buffer.
func (r *Recorder) DispatchIndirect(buffer *Buffer, offset uint64) {
	const command = "vkCmdDispatchIndirect"
	if r.holdIndirect(command, buffer, offset, 12) && r.prepareDispatch(command) {
		r.stream.Barrier()
		r.stream.DispatchIndirect(buffer.Handle(), offset)
	}
}
