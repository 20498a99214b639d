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
		r.fail(r.name.Errorf("a dispatch has %dx%dx%d workgroups, and maxComputeWorkGroupCount allows %dx%dx%d",
			x, y, z, most[0], most[1], most[2]).
			Remedy("use larger workgroups, or several dispatches"))
		return
	}
	if r.orderDispatch() {
		r.stream.Dispatch(x, y, z)
	}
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
