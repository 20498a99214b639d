package device

import (
	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/vk"
)

func (r *Recorder) prepareDispatch(command *diag.Command) bool {
	if !r.ready() {
		return false
	}
	if r.checkedFor != dispatchCommand {
		return r.check(r.checkComputePipeline(command))
	}
	return r.readyFor == dispatchCommand || r.useGroups(command, dispatchCommand)
}

func (r *Recorder) checkComputePipeline(command *diag.Command) error {
	if err := r.checkOutsidePass(command); err != nil {
		return err
	}
	if r.pipeline == nil || r.pipeline.point != vk.PipelineBindPointCompute {
		return r.name.Errorf("a dispatch has no compute pipeline").
			Remedy("call BindPipeline first").
			Rule(command.Pipeline)
	}
	return r.usePipeline(command, dispatchCommand)
}

// Dispatch runs so many workgroups of the compute pipeline, after everything before it.
func (r *Recorder) Dispatch(x, y, z uint32) {
	if !r.prepareDispatch(diag.Dispatch) {
		return
	}
	if most := &r.dev.state.Limits.MaxComputeWorkGroupCount; x > most[0] || y > most[1] || z > most[2] {
		r.fail(r.tooManyWorkgroups([3]uint32{x, y, z}))
		return
	}
	if r.orderDispatch() {
		r.stream.Dispatch(x, y, z)
	}
}

func (r *Recorder) tooManyWorkgroups(count [3]uint32) error {
	most := r.dev.state.Limits.MaxComputeWorkGroupCount
	return r.name.Errorf("a dispatch has %dx%dx%d workgroups, and maxComputeWorkGroupCount allows %dx%dx%d",
		count[0], count[1], count[2], most[0], most[1], most[2]).
		Remedy("use larger workgroups, or several dispatches").
		Rule(grid{each: most}.broken(count, "VUID-vkCmdDispatch-groupCountX-00386",
			"VUID-vkCmdDispatch-groupCountY-00387", "VUID-vkCmdDispatch-groupCountZ-00388"))
}

// checkMeshTasks bounds the workgroups of a draw.
func (r *Recorder) checkMeshTasks(count [3]uint32) error {
	limits := &r.dev.state.Mesh
	most := grid{limits.MaxMeshWorkGroupCount, limits.MaxMeshWorkGroupTotalCount}
	hasTask := r.pipeline.firstMeshStage == vk.ShaderStageTaskEXT
	if hasTask {
		most = grid{limits.MaxTaskWorkGroupCount, limits.MaxTaskWorkGroupTotalCount}
	}
	if most.holds(count) {
		return nil
	}
	rule := most.broken(count,
		"VUID-vkCmdDrawMeshTasksEXT-TaskEXT-07326", "VUID-vkCmdDrawMeshTasksEXT-TaskEXT-07327",
		"VUID-vkCmdDrawMeshTasksEXT-TaskEXT-07328", "VUID-vkCmdDrawMeshTasksEXT-TaskEXT-07329")
	if hasTask {
		rule = most.broken(count,
			"VUID-vkCmdDrawMeshTasksEXT-TaskEXT-07322", "VUID-vkCmdDrawMeshTasksEXT-TaskEXT-07323",
			"VUID-vkCmdDrawMeshTasksEXT-TaskEXT-07324", "VUID-vkCmdDrawMeshTasksEXT-TaskEXT-07325")
	}
	return r.name.Errorf("a draw has %dx%dx%d workgroups, and the device allows %v, and %d in all",
		count[0], count[1], count[2], most.each, most.inAll).
		Remedy("use several draws").
		Rule(rule)
}

// orderDispatch puts a barrier before a dispatch that has passed its checks, if it conflicts with anything.
func (r *Recorder) orderDispatch() bool {
	p := r.pipeline
	for i := range p.layout.used {
		need := &p.layout.used[i]
		g := &r.groups[need.Number]
		r.rec.UseSet(g.set, &g.pushed, need)
	}
	r.useAddresses()
	if r.rec.BarrierDue() {
		if _, ok := r.direct(); !ok {
			return false
		}
		defer r.leave()
	}
	r.rec.BeforeDispatch()
	return true
}

// DispatchIndirect is Dispatch with a vk.DispatchIndirectCommand from a buffer.
func (r *Recorder) DispatchIndirect(buffer *Buffer, offset uint64) {
	command := diag.DispatchIndirect
	if !r.ready() || !r.check(r.holdIndirect(command, buffer, offset, 12)) || !r.prepareDispatch(command) {
		return
	}
	r.rec.UseIndirect(buffer.resource())
	if r.orderDispatch() {
		r.stream.DispatchIndirect(buffer.Handle(), offset)
	}
}
