package device

import (
	"math"

	"github.com/scoria-vk/scoria/internal/bridge"
	"github.com/scoria-vk/scoria/internal/descriptor"
	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/internal/stream"
	"github.com/scoria-vk/scoria/vk"
)

// boundGroup is what BindGroup put at a set number.
type boundGroup struct {
	set     *descriptor.Set
	need    *descriptor.Need // of the pipeline that was last checked, if any set that meets it may follow
	checked bool             // it has passed for the pipeline and the pass
	sent    bool             // it is bound in the command buffer, for the pipeline's layout
	offsets []uint32
	pushed  descriptor.Pushed // for a push layout
}

func (g *boundGroup) bound() descriptor.Bound { return descriptor.Bound{Set: g.set, Pushed: &g.pushed} }

func (g *boundGroup) forget() {
	g.set, g.need, g.offsets = nil, nil, g.offsets[:0]
	g.pushed.Reset()
}

// BindPipeline sets the pipeline of later draws or dispatches. Groups stay
// bound, and push constants stay if the two pipelines have the same ranges.
func (r *Recorder) BindPipeline(p *Pipeline) {
	if p == nil {
		r.fail(r.name.Errorf("BindPipeline was given nil").Remedy("pass a pipeline of this device"))
		return
	}
	if !r.ready() || !r.check(r.hold(&p.object)) || p == r.pipeline {
		return
	}
	r.rec.MayRunShaders()
	old := r.pipeline
	if old == nil || old.point != p.point || old.layout.key != p.layout.key {
		for i := range r.groups {
			r.groups[i].sent = false
		}
	}
	if old == nil || old.layout.pushKey != p.layout.pushKey {
		r.pushState = pushState{}
	}
	r.pipeline, r.pushType = p, nil
	r.recheck()
	r.stream.BindPipeline(p.point, p.handle)
	r.sendPipelineState()
}

// BindGroup binds a group as a set number, before or after the pipeline. It
// takes one offset for each dynamic buffer, in order of binding and element.
func (r *Recorder) BindGroup(set uint32, group Group, dynamicOffsets ...uint32) {
	if !r.ready() || uint(set) >= uint(len(r.groups)) && !r.check(r.addSetNumber(set)) {
		return
	}
	g, s := &r.groups[set], bridge.SetOf(group)
	ordinary := s != nil && (s.Kind == descriptor.KindPlain || s.Kind == descriptor.KindDynamic)
	if ordinary && (r.rec.Holds(&s.Object) || r.rec.Hold(&s.Object)) {
		s.Settle()
	} else if !r.check(r.holdOtherGroup(g, group, s)) {
		return
	}
	g.set = s
	if s.Kind == descriptor.KindDynamic || len(dynamicOffsets) > 0 {
		var err error
		g.offsets, err = s.CheckOffsets(&r.name, g.offsets[:0], dynamicOffsets)
		if !r.check(err) {
			return
		}
	}
	// Between two draws, a group whose summary meets the pipeline's need leaves the next nothing to do.
	inPass := len(r.pass.readable) > 0
	g.checked = r.checkedFor != noCommand && g.need != nil &&
		(g.need.MetBy(s, inPass) || g.need.MetByEachBinding(s, inPass))
	g.sent = g.checked
	switch {
	case !g.checked:
		r.readyFor = noCommand
	case s.Kind == descriptor.KindPlain:
		r.stream.BindSet(r.pipeline.point, r.pipeline.layout.handle, set, s.Handle)
	case s.Kind == descriptor.KindDynamic && 4*len(g.offsets) <= stream.MaxData:
		r.stream.AddOffsets(r.stream.BindSet(r.pipeline.point, r.pipeline.layout.handle, set, s.Handle), g.offsets)
	default:
		r.sendGroup(g, set)
	}
}

// holdOtherGroup is for a table, a push layout's group, or one that is refused.
func (r *Recorder) holdOtherGroup(g *boundGroup, group Group, s *descriptor.Set) error {
	if s != nil && s.Kind == descriptor.KindPush {
		g.need = nil // What counts is the snapshot, which has no summary.
		return r.rec.Sets.Snapshot(&g.pushed, s, &r.dev.sets)
	}
	return r.holdGroup(group, s)
}

func (r *Recorder) addSetNumber(set uint32) error {
	if most := min(r.dev.state.Limits.MaxBoundDescriptorSets, math.MaxUint16); set >= most {
		return r.name.Errorf("there is no set %d: maxBoundDescriptorSets allows %d", set, most).
			Remedy("use a lower number").
			Rule("VUID-vkCmdBindDescriptorSets-firstSet-00360")
	}
	for len(r.groups) <= int(set) {
		r.groups = append(r.groups, boundGroup{})
	}
	return nil
}

// holdGroup keeps a group, whose set is s, alive for the recording.
func (r *Recorder) holdGroup(group Group, s *descriptor.Set) error {
	if s == nil {
		return r.name.Errorf("it was given a nil or foreign group").Remedy("pass one from package bindgroup")
	}
	if !r.rec.Holds(&s.Object) && !r.rec.Hold(&s.Object) {
		return s.Usable(&r.dev.state, r.name)
	}
	if s.Kind == descriptor.KindTable {
		r.rec.UseTable(bridge.TableOf(group))
	}
	s.Settle()
	return nil
}

// useGroups checks the groups that have changed against the pipeline, and binds them in the command buffer.
func (r *Recorder) useGroups(command *diag.Command, kind commandKind) bool {
	p, sets := r.pipeline, &r.rec.Sets
	sets.Command = command
	for i := range p.layout.used {
		need := &p.layout.used[i]
		if uint(need.Number) >= uint(len(r.groups)) || r.groups[need.Number].set == nil {
			return r.check(r.missingGroup(command, need))
		}
		g := &r.groups[need.Number]
		if g.checked {
			continue
		}
		var err error
		if g.set.Kind == descriptor.KindPush {
			err = sets.UsePushed(&g.pushed, need)
		} else {
			err = sets.Use(g.set, need)
		}
		if !r.check(err) || !g.sent && !r.sendGroup(g, need.Number) {
			return false
		}
		g.checked = true
		// A dispatch adds its own accesses. A pass looks at each group only while that can save a barrier.
		if kind == dispatchCommand || g.set.Kind != descriptor.KindTable && r.rec.UseAnySet(need) {
			g.need = need
		} else {
			g.need = nil
			r.rec.UseSet(g.set, &g.pushed, need)
		}
	}
	if len(p.layout.pairs) > 0 && !r.check(r.usePairs()) {
		return false
	}
	r.readyFor = kind
	return r.ready()
}

// usePairs checks separate textures against the samplers that they are sampled with.
func (r *Recorder) usePairs() error {
	pairs := r.pipeline.layout.pairs
	for i := range pairs {
		image, sampler := &r.groups[pairs[i].Image.Set], &r.groups[pairs[i].Sampler.Set]
		matters, err := r.rec.Sets.UsePair(&pairs[i], image.bound(), sampler.bound())
		if err != nil {
			return err
		}
		if matters {
			image.need, sampler.need = nil, nil
		}
	}
	return nil
}

func (r *Recorder) missingGroup(command *diag.Command, need *descriptor.Need) error {
	return r.name.Errorf("%s uses set %d, and no group is bound there", r.pipeline.object.Name, need.Number).
		Remedy("call BindGroup(%d, …) with a group of %s", need.Number, need.Layout.Name).
		Rule(command.CompatibleSet)
}

// sendGroup binds a group in the command buffer.
func (r *Recorder) sendGroup(g *boundGroup, number uint32) bool {
	if !r.ready() {
		return false
	}
	point, layout := r.pipeline.point, r.pipeline.layout.handle
	g.sent = true
	switch g.set.Kind {
	case descriptor.KindPush:
		return r.sendPushed(g, number)
	case descriptor.KindDynamic:
		if 4*len(g.offsets) > stream.MaxData {
			return r.sendManyOffsets(g, number)
		}
		r.stream.AddOffsets(r.stream.BindSet(point, layout, number, g.set.Handle), g.offsets)
	default:
		r.stream.BindSet(point, layout, number, g.set.Handle)
	}
	return true
}

func (r *Recorder) sendPushed(g *boundGroup, number uint32) bool {
	for run := range g.pushed.Runs() {
		if !r.ready() {
			return false
		}
		run.AddTo(&r.stream, r.pipeline.point, r.pipeline.layout.handle, number)
	}
	return true
}

func (r *Recorder) sendManyOffsets(g *boundGroup, number uint32) bool {
	commands, ok := r.direct()
	if ok {
		defer r.leave()
		sets := []vk.DescriptorSet{g.set.Handle}
		commands.CmdBindDescriptorSets(r.pipeline.point, r.pipeline.layout.handle, number, sets, g.offsets)
	}
	return ok
}
