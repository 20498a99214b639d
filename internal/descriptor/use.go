package descriptor

import (
	"slices"

	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/internal/life"
	"github.com/scoria-vk/scoria/internal/resource"
	"github.com/scoria-vk/scoria/internal/watch"
	"github.com/scoria-vk/scoria/vk"
)

// Uses is one recording's uses of sets. One goroutine at a time has it.
type Uses struct {
	Holder *life.Holder
	User   diag.Name // who errors blame
	// Command and Pipeline are those of the draw or dispatch at hand.
	Command  *diag.Command
	Pipeline *diag.Name
	// Attachments are what the pass at hand writes that a descriptor could point at.
	Attachments []resource.Part

	late    lateUses
	records []*watch.Record // of its snapshots
}

// ResetLocked forgets a recording.
func (u *Uses) ResetLocked() {
	for _, record := range u.records {
		record.FreeLocked()
	}
	u.records = u.records[:0]
	u.late.reset()
	u.Attachments, u.Pipeline = nil, nil
}

// Use checks a set that the recording holds against a draw or dispatch, and notes
// the use. For a set that has not just been written, it compares two summaries.
func (u *Uses) Use(s *Set, n *Need) error {
	if !n.Fits(s) || s.VariableCount < n.leastVariable {
		return u.explainMisfit(s, n)
	}
	if n.marksUses(s) {
		for _, index := range n.updatable {
			u.Holder.Set(s.bindings[index].usedMark)
		}
		if n.checkedLate {
			u.late.addSet(u.blame(), s, n)
		}
	}
	summary := s.summary.Load()
	if n.summary&^summary != 0 {
		return u.useExactly(s, n)
	}
	if err := u.checkTraits(s, n); err != nil {
		return err
	}
	if summary&hasTargets != 0 && len(u.Attachments) > 0 {
		return u.checkFeedback(s, n)
	}
	return nil
}

// checkTraits needs no lock: once a set's summary has passed, the bindings in use do not change.
func (u *Uses) checkTraits(s *Set, n *Need) error {
	for i := range n.demands {
		if d := &n.demands[i]; !d.late {
			if err := d.check(u.blame(), s, &s.bindings[d.index].run); err != nil {
				return err
			}
		}
	}
	return nil
}

// useExactly decides where the summary does not: it has been withdrawn, or has a doubt about a binding.
func (u *Uses) useExactly(s *Set, n *Need) error {
	s.Dev.Mu.Lock()
	defer s.Dev.Mu.Unlock()
	s.publishLocked()
	for _, use := range n.used {
		e := &s.bindings[use.index]
		if slices.Contains(s.rewrites, rewrite{u.Holder, u.Holder.GenerationLocked(), use.index}) {
			return u.User.Errorf("set %d (%s), binding %d was written after this recording bound the group, and then used",
				n.Number, s.Name, e.Number).
				Remedy("write it before binding the group, or give it the UpdateAfterBind flag").
				Rule(ruleInvalidatedRecording)
		}
		if element, empty := e.firstEmptyLocked(use.length); empty && e.mustBeCompleteAtDraw() {
			return u.blame().explainEmpty(s, n.Number, e.Number, element)
		}
	}
	if err := u.checkTraits(s, n); err != nil {
		return err
	}
	return u.checkFeedback(s, n)
}

// checkFeedback refuses a shader's access to a texture that is being rendered to.
func (u *Uses) checkFeedback(s *Set, n *Need) error {
	for _, use := range n.used {
		e := &s.bindings[use.index]
		if !e.showsFeedback {
			continue
		}
		for _, t := range e.targets {
			if t.element < use.length && u.rendersTo(t.texture) {
				return u.explainFeedback(s, n.Number, e.Number, t)
			}
		}
	}
	return nil
}

func (u *Uses) rendersTo(texture *resource.Resource) bool {
	return slices.ContainsFunc(u.Attachments, func(written resource.Part) bool {
		return texture.Overlaps(written) && texture.Aspect&^written.Range.AspectMask == 0
	})
}

// UseUnseen notes that commands which we cannot see may use what the need does, or any binding if that is nil.
func (u *Uses) UseUnseen(s *Set, n *Need) {
	for i := range s.bindings {
		if e := &s.bindings[i]; e.Has(anyUpdateFlag) && (n == nil || n.length(i) > 0) {
			u.Holder.Set(e.usedMark)
		}
	}
	s.Settle()
}

func (u *Uses) explainMisfit(s *Set, n *Need) error {
	if !n.Fits(s) {
		return u.User.Errorf("set %d is %s, whose layout is not compatible with %s: %s",
			n.Number, s.Name, u.Pipeline, s.Layout.difference(&n.Layout.Shape)).
			Remedy("make the group from %s, or from one defined alike; "+
				"pipelines that share a group need one layout for all their stages, in ShaderOptions.Given", n.Layout.Name).
			Rule(u.Command.CompatibleSet)
	}
	return u.User.Errorf("set %d (%s), binding %d has %d elements, and %s uses at least %d",
		n.Number, s.Name, n.Layout.Variable().Number, s.VariableCount, u.Pipeline, n.leastVariable).
		Remedy("make the group with a larger Options.VariableCount").
		Rule(u.Command.EmptyDescriptor)
}

// blame is the draw or dispatch that an error is about.
type blame struct {
	user, pipeline *diag.Name
	command        *diag.Command
}

func (u *Uses) blame() blame { return blame{&u.User, u.Pipeline, u.Command} }

func (b blame) explainEmpty(s *Set, number, binding, element uint32) error {
	return b.user.Errorf("set %d (%s), binding %d, element %d is empty, and the pipeline uses that binding",
		number, s.Name, binding, element).
		Remedy("write it, or make the binding PartiallyBound and do not read it").
		Rule(b.command.EmptyDescriptor)
}

func (u *Uses) explainFeedback(s *Set, number, binding uint32, t target) error {
	remedy := "render to another texture, or read this one as an input attachment"
	if t.texture.Aspect&(vk.ImageAspectDepth|vk.ImageAspectStencil) != 0 {
		remedy = "set ReadOnly on the attachment, or render to another texture"
	}
	return u.User.Errorf("set %d (%s), binding %d, element %d is %s, which is being rendered to",
		number, s.Name, binding, t.element, t.texture.Name).
		Remedy("%s", remedy).
		Rule(u.Command.Feedback)
}
