package descriptor

import (
	"slices"

	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/internal/life"
)

const ruleInvalidatedRecording = "VUID-vkQueueSubmit2-commandBuffer-03874"

// rewrite is a binding that was written after a recording had bound the set, and which that recording may not use.
type rewrite struct {
	holder     *life.Holder
	generation uint64
	index      int
}

func (r rewrite) endedLocked() bool { return r.holder.GenerationLocked() != r.generation }

// checkBusyLocked applies the rules on writing to a set that recordings or submissions have.
func (s *Set) checkBusyLocked(e *elements, first uint32, n int, unused bool) error {
	if n == 0 || s.blockerLocked(e, first, n, unused) == nil {
		return nil
	}
	s.Dev.PollLocked()
	if blocker := s.blockerLocked(e, first, n, unused); blocker != nil {
		return s.explainBusy(e, first, n, blocker.SubmittedLocked())
	}
	return nil
}

// takesWordFor reports that the caller's word that no shader reads the elements is all that a write needs.
func (b *binding) takesWordFor(unused bool) bool {
	return unused && b.Has(partiallyBound) && b.Has(anyUpdateFlag)
}

// blockerLocked returns a recording or submission that forbids the write, or nil.
func (s *Set) blockerLocked(e *elements, first uint32, n int, unused bool) *life.Holder {
	if !e.Has(anyUpdateFlag) {
		return s.Dev.HolderOfLocked(s.Mark())
	}
	if e.takesWordFor(unused || e.firstFilled(first, n) < 0) {
		return nil
	}
	for _, h := range s.Dev.HoldersLocked() {
		if h.Has(e.usedMark) && (h.SubmittedLocked() || !e.Has(updateAfterBind)) {
			return h
		}
	}
	return nil
}

func (e *elements) firstFilled(first uint32, n int) int {
	for i := range uint32(n) {
		if e.has(first + i) {
			return int(first + i)
		}
	}
	return -1
}

func (s *Set) explainBusy(e *elements, first uint32, n int, submitted bool) error {
	where, until := "a pending submission", "wait for that submission"
	rule := "VUID-vkUpdateDescriptorSets-None-03047"
	if !submitted {
		where, until = "a recording that is not yet submitted", "write before binding the group"
		rule = ruleInvalidatedRecording
	}
	var err *diag.Error
	switch {
	case !e.Has(anyUpdateFlag):
		err = s.Errorf("binding %d has no update flag, and the group is bound in %s", e.Number, where).
			Remedy("%s, or use a group for each frame in flight; "+
				"the flags UpdateAfterBind and UpdateUnusedWhilePending allow some such writes", until)
	case !e.Has(partiallyBound):
		err = s.Errorf("binding %d is used by a pipeline in %s", e.Number, where).
			Remedy("%s, use a group for each frame in flight, "+
				"or make the binding PartiallyBound and write elements that no shader reads", until)
	default:
		err = s.Errorf("binding %d, element %d is filled, and may be read by %s",
			e.Number, e.firstFilled(first, n), where).
			Remedy("%s, or call WriteUnused if no shader there reads it", until)
	}
	return err.Rule(rule).Because(diag.ErrInUse)
}

// sendAtOnceLocked follows a write of n elements to a set that is in use, or whose handle has been given out.
func (s *Set) sendAtOnceLocked(e *elements, n int) {
	s.Dev.Writes.Flush()
	if n == 0 || e.Has(updateAfterBind|partiallyBound) {
		return
	}
	s.rewrites = slices.DeleteFunc(s.rewrites, rewrite.endedLocked)
	for _, h := range s.Dev.HoldersLocked() {
		r := rewrite{h, h.GenerationLocked(), e.index}
		if h.Has(s.Mark()) && !slices.Contains(s.rewrites, r) {
			s.rewrites = append(s.rewrites, r)
		}
	}
}
