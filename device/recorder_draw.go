package device

import (
	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/vk"
)

// readyToDraw makes the checks that every draw needs. Each is made again only when something that it rests on has changed.
func (r *Recorder) readyToDraw(command *diag.Command, kind commandKind) bool {
	return r.readyFor == kind && !r.stream.Full() || r.prepareDraw(command, kind)
}

func (r *Recorder) prepareDraw(command *diag.Command, kind commandKind) bool {
	if !r.ready() {
		return false
	}
	if r.checkedFor != kind {
		return r.check(r.checkGraphicsPipeline(command, kind))
	}
	return r.useGroups(command, kind)
}

func (r *Recorder) checkGraphicsPipeline(command *diag.Command, kind commandKind) error {
	switch p := r.pipeline; {
	case !r.pass.open:
		return r.name.Errorf("a draw is outside any pass").Remedy("call BeginRendering first").Rule(command.RenderPass)
	case p == nil || p.point != vk.PipelineBindPointGraphics:
		return r.name.Errorf("a draw has no graphics pipeline").Remedy("call BindPipeline first").Rule(command.Pipeline)
	case (p.firstMeshStage != 0) != (kind == meshCommand):
		return r.name.Errorf("%s cannot draw %s", command.Name, p.object.Name).
			Remedy("draw mesh shaders with the DrawMeshTasks commands, and vertex shaders with the others").
			Rule(command.PipelineStages)
	}
	if err := r.checkPipelineAgainstPass(command); err != nil {
		return err
	}
	if err := r.checkVertexBuffers(command); err != nil {
		return err
	}
	r.useAddresses()
	return r.usePipeline(command, kind)
}

func (r *Recorder) checkPipelineAgainstPass(command *diag.Command) error {
	p := r.pipeline
	if p.formats != r.pass.formats {
		if err := r.checkFormats(command); err != nil {
			return err
		}
	}
	switch barred := p.writesAspects & r.pass.readOnly; {
	case p.viewMask != r.pass.viewMask:
		return r.name.Errorf("%s has the ViewMask %#b, and the pass %#b", p.object.Name, p.viewMask, r.pass.viewMask).
			Remedy("give both the same").
			Rule(command.ViewMask)
	case barred&vk.ImageAspectDepth != 0:
		return r.name.Errorf("%s writes depth, and the pass's is read-only", p.object.Name).
			Remedy("set the pipeline's Depth.ReadOnly").
			Rule(command.ReadOnlyDepth)
	case barred != 0:
		return r.name.Errorf("%s writes stencil, and the pass's is read-only", p.object.Name).
			Remedy("leave Fail, DepthFail and Pass as vk.StencilOpKeep").
			Rule(command.ReadOnlyStencil)
	}
	return nil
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
	if !r.readyToDraw(diag.Draw, drawCommand) {
		return
	}
	if r.pipeline.draws.plain {
		if !r.reaches(diag.Draw, run{firstVertex, vertices}, run{firstInstance, instances}) {
			return
		}
		if r.pipeline.draws.zeroed != 0 && vertices > 0 && instances > 0 &&
			!r.check(r.checkBases("firstVertex", int64(firstVertex), firstInstance)) {
			return
		}
	}
	r.stream.Draw(vertices, instances, firstVertex, firstInstance)
}

// DrawIndexed draws the vertices that the index buffer names. The indices' own values are not checked.
func (r *Recorder) DrawIndexed(indices, instances, firstIndex uint32, vertexOffset int32, firstInstance uint32) {
	if !r.readyToDraw(diag.DrawIndexed, drawCommand) {
		return
	}
	if r.pipeline.draws.indexed {
		if !r.reaches(diag.DrawIndexed, run{}, run{firstInstance, instances}) {
			return
		}
		if r.pipeline.draws.zeroed != 0 && indices > 0 && instances > 0 &&
			!r.check(r.checkBases("vertexOffset", int64(vertexOffset), firstInstance)) {
			return
		}
	}
	if read := (run{firstIndex, indices}); r.indices.buffer == nil || read.end() > r.indices.count && indices > 0 {
		r.fail(r.badIndexRun(diag.DrawIndexed, read))
		return
	}
	r.stream.DrawIndexed(indices, instances, firstIndex, vertexOffset, firstInstance)
}

// DrawMeshTasks runs so many workgroups of the pipeline's task shader, or of its mesh shader if it has none.
func (r *Recorder) DrawMeshTasks(x, y, z uint32) {
	if r.readyToDraw(diag.DrawMeshTasks, meshCommand) && r.check(r.checkMeshTasks([3]uint32{x, y, z})) {
		r.stream.DrawMeshTasks(x, y, z)
	}
}
