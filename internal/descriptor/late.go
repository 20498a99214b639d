package descriptor

import "slices"

// checkedAtSubmit reports that the binding may be written until submission, and must be right by then.
func (b *Binding) checkedAtSubmit() bool { return b.Has(updateAfterBind) && !b.Has(partiallyBound) }

// lateUses is what a recording has left to check at submission. It keeps its memory between recordings.
type lateUses struct {
	list []lateUse
	seen map[lateKey]struct{}
}

// lateKey is a set against a need, or a pair and the sets of its texture and its sampler.
type lateKey struct {
	set, samplerSet *Set
	need            *Need
	pair            *Pair
}

type lateUse struct {
	lateKey
	blame
	images, samplers *run // of a pair
}

func (l *lateUses) reset() {
	if len(l.list) > 0 {
		clear(l.list)
		clear(l.seen)
		l.list = l.list[:0]
	}
}

// isNew reports whether a key is seen for the first time.
func (l *lateUses) isNew(key lateKey) bool {
	if l.seen == nil {
		l.seen = map[lateKey]struct{}{}
	}
	before := len(l.seen)
	l.seen[key] = struct{}{}
	return len(l.seen) > before
}

func (l *lateUses) addSet(b blame, s *Set, n *Need) {
	if key := (lateKey{set: s, need: n}); l.isNew(key) {
		l.list = append(l.list, lateUse{lateKey: key, blame: b})
	}
}

func (l *lateUses) addPair(b blame, p *Pair, image, sampler Bound) {
	key := lateKey{set: image.Set, samplerSet: sampler.Set, pair: p}
	if image.Set.Kind == KindPush || sampler.Set.Kind == KindPush || l.isNew(key) {
		l.list = append(l.list, lateUse{key, b, image.lasting(&p.Image), sampler.lasting(&p.Sampler)})
	}
}

// lasting is run, but stays true when the snapshot's memory is reused.
func (b Bound) lasting(r *Reach) *run {
	if b.Set.Kind != KindPush {
		return b.run(r)
	}
	copied := *b.run(r)
	copied.slots = slices.Clone(copied.slots)
	return &copied
}

// CheckAtSubmitLocked refuses the UpdateAfterBind bindings that are used, and are still empty or unsuitable.
func (u *Uses) CheckAtSubmitLocked() error {
	for i := range u.late.list {
		if err := u.late.list[i].checkLocked(); err != nil {
			return err
		}
	}
	return nil
}

func (l *lateUse) checkLocked() error {
	if l.pair != nil {
		return l.pair.check(l.blame, l.set, l.images, l.samplers)
	}
	for _, use := range l.need.used {
		e := &l.set.bindings[use.index]
		if element, empty := e.firstEmptyLocked(use.length); empty && e.checkedAtSubmit() {
			return l.explainEmpty(l.set, l.need.Number, e.Number, element)
		}
	}
	for i := range l.need.demands {
		if d := &l.need.demands[i]; d.late {
			if err := d.check(l.blame, l.set, &l.set.bindings[d.index].run); err != nil {
				return err
			}
		}
	}
	return nil
}
