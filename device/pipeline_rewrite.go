package device

import (
	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/internal/guard"
	"github.com/scoria-vk/scoria/internal/quirk"
	"github.com/scoria-vk/scoria/internal/spirv"
	"github.com/scoria-vk/scoria/internal/watch"
	"github.com/scoria-vk/scoria/vk"
)

// rewrite makes a stage's last edits, once the layout has every resource of the pipeline: the checks of
// Options.CheckShaders, and what the driver would get wrong.
func (d *Device) rewrite(name diag.Name, p *Pipeline, s *stage) *Error {
	quirks := d.state.Quirks
	if quirks.Has(quirk.FoldSampledImageCopies) || d.sets.Watch != nil {
		s.code.FoldSampledImageCopies()
	}
	if quirks.Has(quirk.MeasureBuffersByLane) {
		s.code.MeasureByLane()
	}
	if d.sets.Watch != nil {
		if err := d.addChecks(name, p, s); err != nil {
			return err
		}
	}
	if quirks.Has(quirk.BoundArrayIndices) {
		bounds := map[spirv.Place]spirv.Bound{}
		for _, need := range p.layout.used {
			for _, b := range need.Layout.Driver.Bindings {
				bound := spirv.Bound{Length: b.Count, Variable: b.Has(vk.DescriptorBindingVariableDescriptorCount)}
				bounds[spirv.Place{Set: need.Number, Binding: b.Number}] = bound
			}
		}
		s.code.BoundIndices(bounds)
	}
	return nil
}

func (d *Device) addChecks(name diag.Name, p *Pipeline, s *stage) *Error {
	all := map[spirv.Place]guard.Binding{}
	for i := range p.layout.used {
		p.layout.used[i].Guarded(all, p.point == vk.PipelineBindPointGraphics)
	}
	o := guard.Options{Bindings: map[spirv.Place]guard.Binding{}, ID: d.sets.Watch.NewShaderID()}
	o.Robust, o.FillIdleLanes = d.Enabled("robustBufferAccess"), d.state.Quirks.Has(quirk.BoundArrayIndices)
	_, _, o.Reports = d.storesIn(s.kind)
	for _, r := range s.entry.Resources() {
		place := spirv.Place{Set: r.Set, Binding: r.Binding}
		o.Bindings[place] = all[place]
	}
	s.reindex()
	rewritten, err := guard.Rewrite(s.index, s.start, o)
	if err != nil {
		return name.Errorf("CheckShaders cannot check %v: %v", s, err).
			Remedy("compile it with optimization, write that part another way, or leave CheckShaders off")
	}
	command := diag.Draw
	if s.kind == vk.ShaderStageCompute {
		command = diag.Dispatch
	} else if p.firstMeshStage != 0 {
		command = diag.DrawMeshTasks
	}
	if p.checked == nil {
		p.checked = map[uint32]*watch.Shader{}
	}
	p.checked[o.ID] = &watch.Shader{Shader: rewritten, Pipeline: name, Stage: s.kind, Command: command}
	return nil
}
