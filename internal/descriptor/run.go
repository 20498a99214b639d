package descriptor

import (
	"github.com/scoria-vk/scoria/internal/resource"
	"github.com/scoria-vk/scoria/internal/trait"
)

// run is what one binding holds, in a set or in a snapshot of one.
type run struct {
	*binding
	slots []Descriptor // main is nil where an element is empty
	tally trait.Tally  // of the slots, if the binding tallies
	tree  *tallyTree   // of a long array
}

// In a tallyTree, node i covers nodes 2i and 2i+1. The second half of the nodes are leaves.
type tallyTree struct{ nodes []trait.Tally }

// leafLength is how many elements a leaf of a tree covers. A shorter array needs none.
const leafLength = 16

// parts returns the texture or buffer view and the sampler that a descriptor means at an element. Either may be nil.
func (b *binding) parts(element uint32, d *Descriptor) (main, sampler *resource.Resource) {
	switch {
	case b.fixed():
		return nil, b.Immutable[element]
	case d.main == nil || d.main == noResource:
		return nil, nil
	case b.class == resource.ClassSampler:
		return nil, d.main
	case len(b.Immutable) > 0:
		return d.main, b.Immutable[element]
	}
	return d.main, d.sampler
}

func (b *binding) traitsOf(element uint32, d *Descriptor) trait.Set {
	var ofMain, ofSampler trait.Set
	main, sampler := b.parts(element, d)
	if main != nil {
		ofMain = main.Traits
	}
	if sampler != nil {
		ofSampler = sampler.Traits
	}
	return trait.Combine(ofMain, ofSampler)
}

func (r *run) traitsAt(element uint32) trait.Set { return r.traitsOf(element, &r.slots[element]) }

func (r *run) scan(first, end uint32) (tally trait.Tally) {
	for i := first; i < min(end, uint32(len(r.slots))); i++ {
		tally = tally.With(trait.TallyOf(r.traitsAt(i)))
	}
	return tally
}

// effectOnTraits says whether a write changes any element's traits, and whether it changes only empty ones.
func (r *run) effectOnTraits(first uint32, descriptors []Descriptor) (changes, onlyAdds bool) {
	onlyAdds = true
	for i := range descriptors {
		element := first + uint32(i)
		if old := r.traitsAt(element); old != r.traitsOf(element, &descriptors[i]) {
			changes, onlyAdds = true, onlyAdds && old == 0
		}
	}
	return changes, onlyAdds
}

// retally follows a write of n elements.
func (r *run) retally(first uint32, n int, onlyAdds bool) {
	end := first + uint32(n)
	update := func(tally *trait.Tally, from uint32) {
		if onlyAdds {
			*tally = tally.With(r.scan(max(from, first), min(from+leafLength, end)))
		} else {
			*tally = r.scan(from, from+leafLength)
		}
	}
	if len(r.slots) <= leafLength {
		update(&r.tally, 0)
		return
	}
	leaves := (uint32(len(r.slots)) + leafLength - 1) / leafLength
	if r.tree == nil {
		r.tree = &tallyTree{make([]trait.Tally, 2*leaves)}
	}
	nodes := r.tree.nodes
	for leaf := first / leafLength; leaf*leafLength < end; leaf++ {
		update(&nodes[leaves+leaf], leaf*leafLength)
		for node := (leaves + leaf) / 2; node > 0; node /= 2 {
			both := nodes[2*node].With(nodes[2*node+1])
			if both == nodes[node] {
				break
			}
			nodes[node] = both
		}
	}
	r.tally = nodes[1]
}

// tallyOf sums up some elements: one, or all that are below an end.
func (r *run) tallyOf(first, end uint32) trait.Tally {
	switch {
	case first == 0 && uint64(end) >= uint64(len(r.slots)):
		return r.tally
	case first > 0 || r.tree == nil:
		return r.scan(first, end)
	}
	nodes := r.tree.nodes
	tally, leaves := r.scan(end/leafLength*leafLength, end), uint32(len(nodes)/2)
	for from, to := leaves, leaves+end/leafLength; from < to; from, to = (from+1)/2, to/2 {
		if from%2 == 1 {
			tally = tally.With(nodes[from])
		}
		if to%2 == 1 {
			tally = tally.With(nodes[to-1])
		}
	}
	return tally
}

// firstWith finds an element for an error to name. One from first on has some of the traits.
func (r *run) firstWith(first uint32, traits trait.Set) uint32 {
	for r.traitsAt(first)&traits == 0 {
		first++
	}
	return first
}
