package descriptor

import (
	"slices"

	"github.com/scoria-vk/scoria/internal/resource"
	"github.com/scoria-vk/scoria/internal/trait"
)

// The bits of a set's summary. Each lower bit says that a draw may use a binding.
const (
	published  = 1 << 63
	hasTargets = 1 << 62 // some binding has a texture that a pass could render to
	// lastBindingBit stands for its own binding and all later ones.
	lastBindingBit = 61
)

func bindingBit(index int) uint64 { return 1 << min(index, lastBindingBit) }

// target is an element whose texture a pass could render to.
type target struct {
	texture *resource.Resource
	element uint32
}

// withdrawSummary sends recordings to the lock. A write calls it before it asks who has the set.
func (s *Set) withdrawSummary() {
	if s.summary.Load() != 0 {
		s.summary.Store(0)
	}
}

// Settle readies a set that a recording has just held for binding. Unless the set has been written, it takes no lock.
func (s *Set) Settle() {
	if s.summary.Load() == 0 {
		s.publish()
	}
}

func (s *Set) publish() {
	s.Dev.Mu.Lock()
	defer s.Dev.Mu.Unlock()
	s.publishLocked()
}

func (s *Set) publishLocked() {
	s.Dev.FlushBeforeBindLocked()
	summary := uint64(published | (hasTargets - 1))
	var traits trait.Set
	for i := range s.bindings {
		e := &s.bindings[i]
		if e.mustBeCompleteAtDraw() && !e.complete() {
			summary &^= bindingBit(i)
		}
		if !e.Has(updateAfterBind) {
			traits |= e.tally.Some
		}
		if e.showsFeedback && e.listTargets() {
			summary |= hasTargets
		}
	}
	if len(s.rewrites) > 0 {
		s.rewrites = slices.DeleteFunc(s.rewrites, rewrite.endedLocked)
		for _, r := range s.rewrites {
			summary &^= bindingBit(r.index)
		}
	}
	if s.traits.Load() != uint64(traits) { // A store costs far more than a load.
		s.traits.Store(uint64(traits))
	}
	s.summary.Store(summary)
}

// mustBeCompleteAtDraw is false for an UpdateAfterBind binding too, which has until submission.
func (b *Binding) mustBeCompleteAtDraw() bool { return !b.Has(partiallyBound | updateAfterBind) }

// listTargets looks through the binding only once after each write, and reports that it has some.
func (e *elements) listTargets() bool {
	if !e.changed {
		return len(e.targets) > 0
	}
	e.changed = false
	e.targets = e.targets[:0]
	var previous *resource.Resource
	for i := 0; e.attachable > 0 && i < len(e.slots); i++ {
		if texture := e.slots[i].main; texture != nil && texture.Attachable && texture != previous {
			e.targets = append(e.targets, target{texture, uint32(i)})
			previous = texture
		}
	}
	return len(e.targets) > 0
}
