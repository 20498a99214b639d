package descriptor

import (
	"slices"

	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/internal/life"
	"github.com/scoria-vk/scoria/internal/resource"
	"github.com/scoria-vk/scoria/vk"
)

// Need is what a pipeline asks of the set at one number. It is worked out when the pipeline is made.
type Need struct {
	key           Key
	summary       uint64 // the bits that a set's summary must have
	leastVariable uint32 // the smallest variable count that covers the arrays which the shaders declare
	Number        uint32
	updatable     []int // those of used that may be written while the set is in use
	used          []int // places in the layout's bindings
	Accesses      []Access
	Layout        *Layout
}

// NewNeed returns the need of a pipeline whose shaders use nothing yet.
func NewNeed(layout *Layout, number uint32) Need {
	return Need{key: layout.Key, summary: published, Number: number, Layout: layout}
}

// Add notes that a shader uses a binding, as an array of count descriptors.
func (n *Need) Add(index int, count uint32) {
	b := &n.Layout.Bindings[index]
	if b.Has(variableCount) && !b.Has(partiallyBound) {
		n.leastVariable = max(n.leastVariable, count)
	}
	at, known := slices.BinarySearch(n.used, index)
	if known {
		return
	}
	n.used = slices.Insert(n.used, at, index)
	n.summary |= bindingBit(index)
	if b.Has(anyUpdateFlag) {
		n.updatable = append(n.updatable, index)
	}
}

// Used reports that some shader uses the set.
func (n *Need) Used() bool { return len(n.used) > 0 }

// Fits reports whether a set may be bound where the need is.
func (n *Need) Fits(s *Set) bool { return s.key == n.key }

// MetBy reports, from the two summaries alone, that a draw or dispatch may use a set and that
// there is nothing to note. If it is false, [Uses.Use] decides. inPass says that the pass has readable attachments.
func (n *Need) MetBy(s *Set, inPass bool) bool {
	tested := n.summary
	if inPass {
		tested |= hasTargets
	}
	return n.Fits(s) && s.summary.Load()&tested == n.summary &&
		s.VariableCount >= n.leastVariable && !n.marksUses(s)
}

// marksUses reports that later writes must know of a use. A table sees to its own writes.
func (n *Need) marksUses(s *Set) bool { return len(n.updatable) > 0 && s.Kind != KindTable }

// Uses is one recording's uses of sets. One goroutine at a time has it.
type Uses struct {
	Holder *life.Holder
	User   diag.Name // who errors blame
	// Command and Pipeline are those of the draw or dispatch at hand.
	Command  *diag.Command
	Pipeline *diag.Name
	// Attachments are what the pass at hand writes that a descriptor could point at.
	Attachments []resource.Part

	late []lateUse
}

// lateUse is an UpdateAfterBind binding that must be complete at submission.
type lateUse struct {
	set     *Set
	index   int
	number  uint32
	command *diag.Command
}

// Reset forgets a recording.
func (u *Uses) Reset() {
	clear(u.late)
	u.late, u.Attachments, u.Pipeline = u.late[:0], nil, nil
}

// Use checks a set that the recording holds against a draw or dispatch, and notes
// the use. For a set that has not just been written, it compares two summaries.
func (u *Uses) Use(s *Set, n *Need) error {
	if !n.Fits(s) || s.VariableCount < n.leastVariable {
		return u.explainMisfit(s, n)
	}
	if n.marksUses(s) {
		for _, index := range n.updatable {
			u.markUsed(s, n, index)
		}
	}
	summary := s.summary.Load()
	if n.summary&^summary != 0 {
		return u.useExactly(s, n)
	}
	if summary&hasTargets != 0 && len(u.Attachments) > 0 {
		return u.checkFeedback(s, n)
	}
	return nil
}

func (u *Uses) markUsed(s *Set, n *Need, index int) {
	e := &s.bindings[index]
	u.Holder.Set(e.usedMark)
	if e.Has(updateAfterBind) && !e.Has(partiallyBound) && u.Holder.Set(e.lateMark) {
		u.late = append(u.late, lateUse{s, index, n.Number, u.Command})
	}
}

// useExactly decides where the summary does not: it has been withdrawn, or has a doubt about a binding.
func (u *Uses) useExactly(s *Set, n *Need) error {
	s.Dev.Mu.Lock()
	defer s.Dev.Mu.Unlock()
	s.publishLocked()
	for _, index := range n.used {
		e := &s.bindings[index]
		if slices.Contains(s.rewrites, rewrite{u.Holder, u.Holder.GenerationLocked(), index}) {
			return u.User.Errorf("set %d (%s), binding %d was written after this recording bound the group, and then used",
				n.Number, s.Name, e.Number).
				Remedy("write it before binding the group, or give it the UpdateAfterBind flag").
				Rule(ruleInvalidatedRecording)
		}
		if e.mustBeCompleteAtDraw() && !e.complete() {
			return u.explainEmpty(u.Command, s, n.Number, e.Number, e.firstEmpty())
		}
	}
	return u.checkFeedback(s, n)
}

// checkFeedback refuses a shader's access to a texture that is being rendered to.
func (u *Uses) checkFeedback(s *Set, n *Need) error {
	for _, index := range n.used {
		e := &s.bindings[index]
		if !e.showsFeedback {
			continue
		}
		for _, t := range e.targets {
			if u.rendersTo(t.texture) {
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
		if e := &s.bindings[i]; e.Has(anyUpdateFlag) && (n == nil || slices.Contains(n.used, i)) {
			u.Holder.Set(e.usedMark)
		}
	}
	s.Settle()
}

// CheckAtSubmitLocked refuses the UpdateAfterBind bindings that are used, and are still not complete.
func (u *Uses) CheckAtSubmitLocked() error {
	for _, late := range u.late {
		if e := &late.set.bindings[late.index]; !e.complete() {
			return u.explainEmpty(late.command, late.set, late.number, e.Number, e.firstEmpty())
		}
	}
	return nil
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

func (u *Uses) explainEmpty(command *diag.Command, s *Set, number, binding, element uint32) error {
	return u.User.Errorf("set %d (%s), binding %d, element %d is empty, and the pipeline uses that binding",
		number, s.Name, binding, element).
		Remedy("write it, or make the binding PartiallyBound and do not read it").
		Rule(command.EmptyDescriptor)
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
