package descriptor

import (
	"slices"

	"github.com/scoria-vk/scoria/internal/trait"
)

// Pair is a texture and a sampler that are separate descriptors, and that an instruction uses together.
type Pair struct{ Image, Sampler Reach }

// AddPair appends a pair, if the CPU can check it. needs are the pipeline's, by set number.
func AddPair(pairs []Pair, needs []Need, image, sampler Reach) []Pair {
	pair := Pair{image, sampler}
	samplers := &needs[sampler.Set].Layout.bindings[sampler.index]
	if !image.certain || !samplers.tallies || len(pairs) > 0 && pairs[len(pairs)-1] == pair {
		return pairs
	}
	if !image.late && !sampler.late {
		needs[image.Set].doubt(image.index, trait.NoLinear)
		needs[sampler.Set].doubt(sampler.index, trait.Minmax)
	}
	return append(pairs, pair)
}

// doubt is a trait that takes a binding's pairs off the fast path. Of the two that clash, it is the rarer.
type doubt struct {
	index  int
	traits trait.Set
}

func (n *Need) doubt(index int, traits trait.Set) {
	if d := (doubt{index, traits}); !slices.Contains(n.paired, d) {
		n.paired = append(n.paired, d)
		n.doubted |= traits
	}
}

// Bound is what a recording has at a set number.
type Bound struct {
	Set    *Set
	Pushed *Pushed // counts only for a push layout
}

func (b Bound) run(r *Reach) *run {
	if b.Set.Kind == KindPush {
		return &b.Pushed.runs[r.index]
	}
	return &b.Set.bindings[r.index].run
}

// UsePair checks a pair whose two sets have passed, and reports whether any other set in
// either place must be checked too.
func (u *Uses) UsePair(p *Pair, image, sampler Bound) (matters bool, err error) {
	if p.Image.late || p.Sampler.late {
		u.late.addPair(u.blame(), p, image, sampler)
		return true, nil
	}
	images, samplers := image.run(&p.Image), sampler.run(&p.Sampler)
	if images.tally.Some&trait.NoLinear == 0 && samplers.tally.Some&trait.Minmax == 0 {
		return false, nil
	}
	return true, p.check(u.blame(), image.Set, images, samplers)
}

// check refuses a texture that none of the samplers which the instruction can pick may filter.
func (p *Pair) check(b blame, s *Set, images, samplers *run) error {
	ruledOut := trait.RuledOutBy(samplers.tallyOf(p.Sampler.first, p.Sampler.end).All())
	if p.Image.traitsRead(images)&ruledOut == 0 {
		return nil
	}
	element, first := images.firstWith(p.Image.first, ruledOut), samplers.firstWith(p.Sampler.first, trait.Filled)
	texture := images.slots[element].main
	_, sampler := samplers.parts(first, &samplers.slots[first])
	m := trait.Explain(trait.Combine(texture.Traits, sampler.Traits), trait.BadFilter, b.command.AccessRules())
	m.Problem += ", by " + sampler.Name.String() + " at " + p.Sampler.String()
	return b.explainMismatch(s, p.Image, element, texture.Name, m)
}
