package device

import (
	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/vk"
)

// readyToDraw makes the checks that every draw needs. Each is made again only when something that it rests on has changed.
func (r *Recorder) readyToDraw(command *diag.Command) bool {
	return r.readyFor == drawCommand && !r.stream.Full() || r.prepareDraw(command)
}

func (r *Recorder) prepareDraw(command *diag.Command) bool {
	if !r.ready() {
		return false
	}
	if r.checkedFor != drawCommand {
		return r.check(r.checkGraphicsPipeline(command))
	}
	return r.useGroups(command, drawCommand)
}

func (r *Recorder) checkGraphicsPipeline(command *diag.Command) error {
	switch p := r.pipeline; {
	case !r.pass.open:
		return r.name.Errorf("a draw is outside any pass").Remedy("call BeginRendering first").Rule(command.RenderPass)
	case p == nil || p.point != vk.PipelineBindPointGraphics:
		return r.name.Errorf("a draw has no graphics pipeline").Remedy("call BindPipeline first").Rule(command.Pipeline)
	case p.formats != r.pass.formats:
		return r.name.Errorf("%s draws to %v, and the pass has %v", p.object.Name, &p.formats, &r.pass.formats).
			Remedy("give the pipeline the Color, Depth and Samples of the attachments")
	}
	if err := r.checkVertexBuffers(command); err != nil {
		return err
	}
	r.rec.UseAddresses(r.pipeline.addressReaders, r.pipeline.addressWriters)
	return r.usePipeline(command, drawCommand)
}

// usePipeline ends the check of a pipeline, and has the groups checked against it.
func (r *Recorder) usePipeline(command *diag.Command, kind commandKind) error {
	p := r.pipeline
	r.rec.Sets.Pipeline, r.rec.Sets.Attachments = &p.object.Name, r.pass.readable
	for i := range r.groups {
		r.groups[i].checked, r.groups[i].need = false, nil
	}
	// A missing group is the likelier mistake, so it is the one to report.
	if !r.useGroups(command, kind) {
		return r.err
	}
	if len(p.blocks) > 0 && !r.pushed {
		return r.name.Errorf("%s uses push constants, and none are set", p.object.Name).
			Remedy("call device.Push after BindPipeline").
			Rule(command.PushConstants)
	}
	r.checkedFor = kind
	return nil
}

// Draw draws vertices in order.
func (r *Recorder) Draw(vertices, instances, firstVertex, firstInstance uint32) {
	if !r.readyToDraw(diag.Draw) {
		return
	}
	if len(r.pipeline.vertex) > 0 && !r.reaches(diag.Draw, run{firstVertex, vertices}, run{firstInstance, instances}) {
		return
	}
	r.stream.Draw(vertices, instances, firstVertex, firstInstance)
}

// DrawIndexed draws the vertices that the index buffer names. The indices' own values are not checked.
func (r *Recorder) DrawIndexed(indices, instances, firstIndex uint32, vertexOffset int32, firstInstance uint32) {
	if !r.readyToDraw(diag.DrawIndexed) {
		return
	}
	if r.pipeline.readsInstances && !r.reaches(diag.DrawIndexed, run{}, run{firstInstance, instances}) {
		return
	}
	if read := (run{firstIndex, indices}); r.indices.buffer == nil || read.end() > r.indices.count && indices > 0 {
		r.fail(r.badIndexRun(diag.DrawIndexed, read))
		return
	}
	r.stream.DrawIndexed(indices, instances, firstIndex, vertexOffset, firstInstance)
}

// DrawIndirect makes count draws, from vk.DrawIndirectCommand values packed in a buffer.
func (r *Recorder) DrawIndirect(buffer *Buffer, offset uint64, count uint32) {
	r.drawIndirect(diag.DrawIndirect, buffer, offset, count, 16)
}

// DrawIndexedIndirect makes count draws, from vk.DrawIndexedIndirectCommand values packed in a buffer.
func (r *Recorder) DrawIndexedIndirect(buffer *Buffer, offset uint64, count uint32) {
	r.drawIndirect(diag.DrawIndexedIndirect, buffer, offset, count, 20)
}

func (r *Recorder) drawIndirect(command *diag.Command, buffer *Buffer, offset uint64, count, stride uint32) {
	if !r.ready() || !r.check(r.holdIndirect(command, buffer, offset, uint64(count)*uint64(stride))) {
		return
	}
	if !r.readyToDraw(command) {
		return
	}
	indexed := command == diag.DrawIndexedIndirect
	if indexed && r.indices.buffer == nil {
		r.fail(r.badIndexRun(command, run{}))
		return
	}
	r.rec.UseIndirect(buffer.resource())
	most := r.dev.maxIndirectDraws
	for count > 0 && r.ready() {
		n := min(count, most)
		r.stream.DrawIndirect(indexed, buffer.Handle(), offset, n, stride)
		offset += uint64(n) * uint64(stride)
		count -= n
	}
}

func (r *Recorder) holdIndirect(command *diag.Command, buffer *Buffer, offset, size uint64) error {
	if offset%4 != 0 {
		return r.name.Errorf("indirect commands start at offset %d", offset).
			Remedy("use a multiple of 4").
			Rule(command.IndirectOffset)
	}
	return r.holdBuffer(command.Name, buffer, vk.BufferUsageIndirectBuffer, offset, size)
}
