package descriptor

import (
	"cmp"
	"slices"

	"github.com/scoria-vk/scoria/internal/trait"
)

// Need is what a pipeline asks of the set at one number. It is worked out when the pipeline is made.
type Need struct {
	key           Key
	summary       uint64    // the bits that a set's summary must have
	doubted       trait.Set // a set that has none of these meets every demand, and every pair's
	leastVariable uint32    // the smallest variable count that has the elements which the shaders name
	Number        uint32
	updatable     []int // the places of those of used that may be written while the set is in use
	checkedLate   bool  // one of those is UpdateAfterBind, and not PartiallyBound
	used          []usedBinding
	demands       []demand
	paired        []doubt
	Accesses      []Access
	Layout        *Layout
}

type usedBinding struct {
	index  int    // in the layout's bindings
	length uint32 // the longest array that a shader declares
}

// NewNeed returns the need of a pipeline whose shaders use nothing yet.
func NewNeed(layout *Layout, number uint32) Need {
	return Need{key: layout.Key, summary: published, Number: number, Layout: layout}
}

func (n *Need) find(index int) (int, bool) {
	byIndex := func(u usedBinding, index int) int { return cmp.Compare(u.index, index) }
	return slices.BinarySearchFunc(n.used, index, byIndex)
}

// length returns how many of a binding's elements the shaders declare, which is zero if they do not use it.
func (n *Need) length(index int) uint32 {
	if at, used := n.find(index); used {
		return n.used[at].length
	}
	return 0
}

// Add notes that a shader uses a binding, as an array of some length.
func (n *Need) Add(index int, length uint32) {
	at, known := n.find(index)
	if known {
		n.used[at].length = max(n.used[at].length, length)
		return
	}
	b := &n.Layout.Bindings[index]
	n.used = slices.Insert(n.used, at, usedBinding{index: index, length: length})
	n.summary |= bindingBit(index)
	if b.Has(variableCount) && !b.Has(partiallyBound) && length == 1 {
		n.leastVariable = 1
	}
	if b.Has(anyUpdateFlag) {
		n.updatable = append(n.updatable, index)
	}
	n.checkedLate = n.checkedLate || b.checkedAtSubmit()
}

// Used reports that some shader uses the set.
func (n *Need) Used() bool { return len(n.used) > 0 }

// Fits reports whether a set may be bound where the need is.
func (n *Need) Fits(s *Set) bool { return s.key == n.key }

// MetBy reports, from summaries alone, that a draw or dispatch may use a set and that there is nothing
// to note. If it is false, [Uses.Use] decides. inPass says that the pass has readable attachments.
// It is small enough to be inlined in every bind.
func (n *Need) MetBy(s *Set, inPass bool) bool {
	return n.summariesAgree(s, inPass) && trait.Set(s.traits.Load())&n.doubted == 0
}

func (n *Need) summariesAgree(s *Set, inPass bool) bool {
	tested := n.summary
	if inPass {
		tested |= hasTargets
	}
	return n.Fits(s) && s.summary.Load()&tested == n.summary && s.VariableCount >= n.leastVariable && !n.marksUses(s)
}

// MetByEachBinding is MetBy for a set of mixed kinds, such as a cube beside a 2D texture.
func (n *Need) MetByEachBinding(s *Set, inPass bool) bool {
	if !n.summariesAgree(s, inPass) {
		return false
	}
	for i := range n.demands {
		if d := &n.demands[i]; s.bindings[d.index].tally.Some&d.forbidden != 0 {
			return false
		}
	}
	for _, d := range n.paired {
		if s.bindings[d.index].tally.Some&d.traits != 0 {
			return false
		}
	}
	return true
}

// marksUses reports that later writes must know of a use. A table sees to its own writes.
func (n *Need) marksUses(s *Set) bool { return len(n.updatable) > 0 && s.Kind != KindTable }
