package device

import (
	"math"

	"github.com/scoria-vk/scoria/internal/core"
	"github.com/scoria-vk/scoria/internal/stream"
	"github.com/scoria-vk/scoria/vk"
)

// boundGroup is what BindGroup put at a set number.
type boundGroup struct {
	set     *core.Set
	use     *core.Use
	pushed  *core.Pushed // in place of use, for a push layout
	offsets []uint32
	plain   bool // it has a use, and no offsets
	sent    bool // it is bound in the command buffer, for the current pipeline's layout
}

// BindPipeline sets the pipeline of later draws or dispatches. Groups stay
// bound, and push constants stay if the two pipelines have the same ranges.
func (r *Recorder) BindPipeline(p *Pipeline) {
	if p == nil {
		r.fail(r.name.Errorf("BindPipeline was given nil").Remedy("pass a pipeline of this device"))
		return
	}
	if !r.hold(&p.object) || p == r.pipeline {
		return
	}
	if old := r.pipeline; old == nil || old.point != p.point || old.layout.key != p.layout.key {
		for i := range r.groups {
			r.groups[i].sent = false
		}
		if old == nil || old.layout.pushKey != p.layout.pushKey {
			r.push, r.pushed = pushSegment{}, false
		}
	}
	r.pipeline, r.pushType = p, nil
	r.restamp()
	r.stream.BindPipeline(p.point, p.handle)
}

// BindGroup binds a group as a set number, before or after the pipeline. It
// takes one offset for each dynamic buffer, in order of binding and element.
func (r *Recorder) BindGroup(set uint32, group Group, dynamicOffsets ...uint32) {
	s := core.SetOf(group)
	// A group that has passed at this number, with this pipeline and in this pass, needs no second look.
	if uint(set) < uint(len(r.groups)) && r.pipeline != nil && s != nil && len(dynamicOffsets) == 0 && !r.stream.Full() {
		g, use := &r.groups[set], r.rec.Known(s)
		if g.plain && use != nil && use.Checked == r.checkedAt(set) && !s.Closed() {
			g.set, g.use, g.sent = s, use, true
			r.stream.BindSet(r.pipeline.point, r.pipeline.layout.handle, set, s.Handle)
			return
		}
	}
	r.bindGroup(set, s, dynamicOffsets)
}

func (r *Recorder) checkedAt(set uint32) uint64 { return r.stamp<<16 | uint64(set) }

func (r *Recorder) bindGroup(set uint32, s *core.Set, offsets []uint32) {
	if !r.begin() {
		return
	}
	if most := min(r.dev.core.Limits.MaxBoundDescriptorSets, math.MaxUint16); set >= most {
		r.fail(r.name.Errorf("there is no set %d: maxBoundDescriptorSets allows %d", set, most).
			Remedy("use a lower number").Rule("vkCmdBindDescriptorSets-firstSet-00360"))
		return
	}
	bound := boundGroup{set: s}
	if s != nil && s.Layout != nil && s.Layout.Push {
		var err error
		if bound.pushed, err = r.rec.Snapshot(s); err != nil {
			r.fail(err)
		}
	} else {
		bound.use = r.useGroup(s)
	}
	if r.err != nil || r.refuse(r.checkOffsets(s, offsets)) {
		return
	}
	for len(r.groups) <= int(set) {
		r.groups = append(r.groups, boundGroup{})
	}
	bound.offsets = append(r.groups[set].offsets[:0], offsets...)
	for i := range offsets {
		// A cleared element points at a small placeholder, which an offset could overrun.
		if s.Dynamic[i].Room.Load() == core.AnyRoom {
			bound.offsets[i] = 0
		}
	}
	bound.plain = bound.use != nil && len(offsets) == 0
	r.groups[set], r.canDraw, r.canDispatch = bound, false, false
}

func (r *Recorder) useGroup(s *core.Set) *core.Use {
	if s == nil {
		r.fail(r.name.Errorf("it was given a nil or foreign group").Remedy("pass one from package bindgroup"))
	}
	if !r.begin() {
		return nil
	}
	use, err := r.rec.Bind(s)
	if err != nil {
		r.fail(err)
	}
	return use
}

func (r *Recorder) checkOffsets(s *core.Set, offsets []uint32) *Error {
	const rule = "vkCmdBindDescriptorSets-"
	if len(offsets) != len(s.Dynamic) {
		return r.name.Errorf("%s has %d dynamic buffers, and was bound with %d offsets", s.Name, len(s.Dynamic), len(offsets)).
			Remedy("pass one for each").Rule(rule + "dynamicOffsetCount-00359")
	}
	for i, offset := range offsets {
		e := &s.Dynamic[i]
		if uint64(offset)&(e.Alignment-1) != 0 {
			number := "pDynamicOffsets-01972"
			if core.UniformBuffers.Has(e.Type) {
				number = "pDynamicOffsets-01971"
			}
			return r.name.Errorf("%s, binding %d, element %d: dynamic offset %d is not a multiple of %d", s.Name, e.Binding, e.Element, offset, e.Alignment).
				Remedy("round it up").Rule(rule + number)
		}
		if room := e.Room.Load(); uint64(offset) > room {
			return r.name.Errorf("%s, binding %d, element %d: dynamic offset %d moves the range past its buffer's end, and at most %d fits", s.Name, e.Binding, e.Element, offset, room).
				Remedy("write a smaller range with bindgroup.BufferRange").Rule(rule + "pDescriptorSets-01979")
		}
	}
	return nil
}

// prepareGroups checks the push constants and the bound groups against the
// pipeline, and binds the groups in the command buffer.
func (r *Recorder) prepareGroups(command string) bool {
	p := r.pipeline
	for i := range p.layout.sets {
		wanted, number := &p.layout.sets[i], uint32(i)
		if wanted.used == nil {
			continue
		}
		if i >= len(r.groups) || r.groups[i].set == nil {
			return !r.refuse(r.name.Errorf("%s uses set %d, and no group is bound there", p.object.Name, i).
				Remedy("call BindGroup(%d, …) with a group of %s", i, wanted.layout.Name).Rule(command + "-None-08600"))
		}
		g := &r.groups[i]
		if g.use == nil || g.use.Checked != r.checkedAt(number) {
			if err := r.checkGroup(command, number, g, wanted); err != nil {
				r.fail(err)
				return false
			}
		}
		if !g.sent && !r.sendGroup(number, g) {
			return false
		}
	}
	if len(p.blocks) > 0 && !r.pushed {
		return !r.refuse(r.name.Errorf("%s uses push constants, and none are set", p.object.Name).
			Remedy("call device.Push after BindPipeline").Rule(command + "-None-08601"))
	}
	return r.begin()
}

func (r *Recorder) checkGroup(command string, number uint32, g *boundGroup, wanted *pipelineSet) error {
	if g.set.Key != wanted.layout.Key {
		return r.name.Errorf("set %d is %s, whose layout is not compatible with %s: %s", number, g.set.Name, r.pipeline.object.Name, g.set.Layout.Difference(&wanted.layout.Shape)).
			Remedy("make the group from %s, or from one defined alike", wanted.layout.Name).Rule(command + "-None-08600")
	}
	if g.pushed != nil {
		return g.pushed.Check(r.name, g.set.Name, number, wanted.used, r.pass.readable, command)
	}
	if g.set.VariableCount < wanted.leastVariable {
		return r.name.Errorf("set %d (%s), binding %d has %d elements, and %s uses at least %d", number, g.set.Name, wanted.layout.Variable().Number, g.set.VariableCount, r.pipeline.object.Name, wanted.leastVariable).
			Remedy("make the group with a larger Options.VariableCount").Rule(command + "-None-08114")
	}
	if err := g.use.Consume(number, wanted.used, command); err != nil {
		return err
	}
	if len(r.pass.readable) > 0 {
		if err := g.use.CheckFeedback(number, wanted.used, r.pass.readable); err != nil {
			return err
		}
	}
	if len(g.offsets) == 0 {
		g.use.Checked = r.checkedAt(number)
	}
	return nil
}

// sendGroupsForRaw binds the groups that no draw or dispatch has needed yet. It
// refuses none, since the raw commands may not use them.
func (r *Recorder) sendGroupsForRaw() {
	if r.pipeline == nil {
		return // Vulkan binds a set only for a pipeline layout.
	}
	sets := r.pipeline.layout.sets
	for i := range min(len(sets), len(r.groups)) {
		g, wanted := &r.groups[i], &sets[i]
		if g.set == nil || wanted.layout == nil || g.set.Key != wanted.layout.Key {
			continue
		}
		if g.use != nil && wanted.used != nil {
			g.use.ConsumeUnseen(wanted.used)
		}
		if !g.sent && !r.sendGroup(uint32(i), g) {
			return
		}
	}
}

func (r *Recorder) sendGroup(number uint32, g *boundGroup) bool {
	if !r.begin() {
		return false
	}
	point, layout := r.pipeline.point, r.pipeline.layout.handle
	g.sent = true
	if g.pushed == nil && 4*len(g.offsets) <= stream.MaxData {
		r.stream.BindSetWithOffsets(point, layout, number, g.set.Handle, g.offsets)
		return true
	}
	commands, ok := r.direct()
	if !ok {
		return false
	}
	defer r.leave()
	if g.pushed == nil {
		commands.CmdBindDescriptorSets(point, layout, number, []vk.DescriptorSet{g.set.Handle}, g.offsets)
	} else if len(g.pushed.Writes) > 0 {
		commands.CmdPushDescriptorSet(point, layout, number, g.pushed.Writes)
	}
	return true
}
