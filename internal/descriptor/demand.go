package descriptor

import (
	"cmp"
	"math"
	"slices"

	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/internal/trait"
)

// Reach is the elements that an instruction may pick from a binding: one, or any that are below an end.
//
// All that it may pick from an array with a length count as read, as they do for the validation layer.
// In a runtime array only the running shader knows which are, and with PartiallyBound, whether any is.
type Reach struct {
	Set, binding uint32
	index        int
	first, end   uint32
	variable     string
	certain      bool // the binding is not PartiallyBound
	late         bool // it may change after a draw, so it is checked at submission
}

// Reach returns part of a binding, and reports that the pipeline uses one of that number.
func (n *Need) Reach(binding, first, end uint32, variable string) (Reach, bool) {
	index, ok := n.Layout.Find(binding)
	if !ok || n.length(index) == 0 {
		return Reach{}, false
	}
	b := &n.Layout.Bindings[index]
	late := b.Has(updateAfterBind) || b.Has(partiallyBound) && b.Has(updateUnusedWhilePending)
	return Reach{n.Number, binding, index, first, end, variable, !b.Has(partiallyBound), late}, true
}

func (r Reach) String() string { return diag.VariableName(r.Set, r.binding, r.variable) }

func (r *Reach) isOne() bool { return r.end-r.first == 1 }

// traitsRead returns the traits that the instruction counts as meeting.
func (r *Reach) traitsRead(held *run) trait.Set {
	tally := held.tallyOf(r.first, r.end)
	if r.end == math.MaxUint32 {
		return tally.All()
	}
	return tally.Some &^ (comparing &^ tally.All()) // No rule is broken unless the shader picks the wrong sampler.
}

const comparing = trait.Compares | trait.Plain

// AddReach notes that a set must have a reach's first element, and reports that one can.
func (n *Need) AddReach(r Reach) bool {
	b := &n.Layout.Bindings[r.index]
	if r.certain && r.isOne() && b.Has(variableCount) {
		n.leastVariable = max(n.leastVariable, r.first+1)
	}
	return !r.certain || r.first < b.Count
}

// demand is the traits that some elements must not have.
type demand struct {
	Reach
	forbidden trait.Set
	relaxed   bool // it forbids less than its instructions do
}

// Forbid notes what an instruction rules out in the elements that it reaches.
func (n *Need) Forbid(r Reach, forbidden trait.Set) {
	if r.certain && forbidden != 0 {
		n.demands = append(n.demands, demand{Reach: r, forbidden: forbidden})
	}
}

// overlap gathers what the instructions that reach the same elements forbid.
type overlap struct {
	byAny, allowedByAny trait.Set
	conflict            bool
}

func (o overlap) with(other overlap) overlap {
	conflict := o.conflict || other.conflict || trait.Conflict(o.byAny, other.byAny)
	return overlap{o.byAny | other.byAny, o.allowedByAny | other.allowedByAny, conflict}
}

// Finish follows the last call of Forbid.
func (n *Need) Finish() {
	n.relaxConflicts()
	slices.SortStableFunc(n.demands, func(a, b demand) int {
		return cmp.Or(cmp.Compare(a.index, b.index), cmp.Compare(a.first, b.first), cmp.Compare(a.end, b.end))
	})
	merged := n.demands[:0]
	for _, d := range n.demands {
		if last := len(merged) - 1; last >= 0 && merged[last].Reach == d.Reach {
			merged[last].forbidden |= d.forbidden
		} else {
			merged = append(merged, d)
		}
		n.doubted |= d.forbidden
	}
	n.demands = merged
}

// relaxConflicts is for an element that no descriptor could fill for every instruction, as when it is declared
// both as a 2D texture and as a cube. The running shader chooses, so only what none of them allows is forbidden.
func (n *Need) relaxConflicts() {
	type key struct {
		index   int
		element int64
	}
	const wholeBinding, dynamic = -1, -2
	overlaps := map[key]overlap{}
	for _, d := range n.demands {
		own, element := overlap{byAny: d.forbidden, allowedByAny: ^d.forbidden}, int64(dynamic)
		if d.isOne() {
			element = int64(d.first)
		}
		for _, k := range []key{{d.index, wholeBinding}, {d.index, element}} {
			overlaps[k] = overlaps[k].with(own)
		}
	}
	for i := range n.demands {
		d := &n.demands[i]
		o := overlaps[key{d.index, wholeBinding}]
		if d.isOne() {
			o = overlaps[key{d.index, int64(d.first)}].with(overlaps[key{d.index, dynamic}])
		}
		if o.conflict {
			d.forbidden, d.relaxed = ^o.allowedByAny, true
		}
	}
}

// check compares the demand with what its binding holds in a set.
func (d *demand) check(b blame, s *Set, r *run) error {
	if r.tally.Some&d.forbidden == 0 {
		return nil
	}
	met := d.traitsRead(r) & d.forbidden
	if met == 0 {
		return nil
	}
	element := r.firstWith(d.first, met)
	traits := r.traitsAt(element)
	culprit, sampler := r.parts(element, &r.slots[element])
	if traits&d.forbidden&^comparing == 0 {
		culprit = sampler
	}
	mismatch := trait.Explain(traits, d.forbidden, b.command.AccessRules())
	return b.explainMismatch(s, d.Reach, element, culprit.Name, mismatch)
}

func (b blame) explainMismatch(s *Set, r Reach, element uint32, culprit diag.Name, m trait.Mismatch) error {
	if !r.isOne() && r.end != math.MaxUint32 {
		m.Remedy += "; if the shader never picks that element, make the binding PartiallyBound"
	}
	return b.user.Errorf("set %d (%s), binding %d, element %d does not suit %s in %s: %s %s",
		r.Set, s.Name, r.binding, element, cmp.Or(r.variable, "its variable"), b.pipeline, culprit, m.Problem).
		Remedy("%s", m.Remedy).
		Rule(m.Rule)
}
