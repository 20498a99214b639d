package ordering

import (
	"fmt"
	"slices"

	"github.com/scoria-vk/scoria/vk"
)

// Problem is a pair of commands that nothing orders, or one command that meets the wrong layout.
type Problem struct {
	First, Second int // indices in the log
	Text          string
}

// Report is the outcome of [Check].
type Report struct {
	Pairs    int // that conflict, with no wait on the host between them
	Problems []Problem
}

// Check follows each access and layout transition through the log, and reports each later
// one that conflicts with it and is not ordered after it. It reports wrong layouts too.
func Check(log []Command) Report {
	var r Report
	for i, c := range log {
		for _, a := range c.Accesses {
			r.follow(log, &source{Access: a, index: i})
		}
		for _, d := range c.Dependencies {
			if d.Old == d.New {
				continue
			}
			for level := range d.Levels {
				r.follow(log, transitionSource(i, d, Part{d.Handle, d.Level + level}))
			}
		}
	}
	r.checkLayouts(log)
	return r
}

// source is the first of a pair, and what the barriers since then have done for it.
type source struct {
	Access
	index      int
	transition bool
	executed   stages       // wait for it to finish
	available  stages       // wait for its write to be available
	visible    []Dependency // have made its write visible to their second access scopes
	wasRead    bool
}

// transitionSource applies the rule that a transition's writes are available by themselves.
func transitionSource(index int, d Dependency, part Part) *source {
	held := SecondScope(d.DstStages)
	return &source{
		Access: Access{Part: part, Box: Whole, Type: writeTypes}, index: index, transition: true,
		executed: held, available: held, visible: []Dependency{d},
	}
}

func (s *source) String() string {
	if s.transition {
		return fmt.Sprintf("the transition of %#x level %d", s.Handle, s.Level)
	}
	return s.Access.String()
}

func (s *source) availableTo(d *Dependency) bool {
	return d.WaitsFor(s.available) || d.covers(s.Part) && inAccessScope(&s.Access, d.SrcStages, d.SrcAccess)
}

func (s *source) cross(barrier *Command) {
	var executed, available stages
	for i := range barrier.Dependencies {
		d := &barrier.Dependencies[i]
		if d.WaitsFor(s.Stage | s.executed) {
			executed |= SecondScope(d.DstStages)
		}
		if s.writes() && s.availableTo(d) {
			available |= SecondScope(d.DstStages)
			if d.covers(s.Part) {
				s.visible = append(s.visible, *d)
			}
		}
	}
	s.executed |= executed
	s.available |= available
}

func (s *source) precedes(a *Access) bool {
	if !s.writes() {
		return s.executed&a.Stage != 0
	}
	// A write that was made available for a read needs only an execution dependency before it is overwritten.
	if a.writes() && s.wasRead && s.available&a.Stage != 0 {
		return true
	}
	return slices.ContainsFunc(s.visible, func(d Dependency) bool { return inAccessScope(a, d.DstStages, d.DstAccess) })
}

func (s *source) precedesTransition(d *Dependency) bool {
	switch {
	case s.transition:
		return true // The transitions of one queue run in submission order.
	case s.writes():
		return s.availableTo(d)
	}
	return d.WaitsFor(s.Stage | s.executed)
}

func (s *source) conflicts(a *Access) bool {
	return a.Part == s.Part && (a.writes() || s.writes()) && !(a.Atomic && s.Atomic) && a.Box.overlaps(s.Box)
}

func (r *Report) follow(log []Command, s *source) {
	for i := s.index + 1; i < len(log) && log[i].Kind != HostWait; i++ {
		c := &log[i]
		for j := range c.Accesses {
			a := &c.Accesses[j]
			if s.conflicts(a) {
				r.pair(s, i, a, s.precedes(a))
			}
		}
		reads := func(a Access) bool { return a.Part == s.Part && !a.writes() }
		s.wasRead = s.wasRead || slices.ContainsFunc(c.Accesses, reads)
		for j := range c.Dependencies {
			d := &c.Dependencies[j]
			if d.transitions(s.Part) {
				r.pair(s, i, d, s.precedesTransition(d))
				return // It rewrites the whole part, and is the source for what follows.
			}
		}
		s.cross(c)
	}
}

func (r *Report) pair(s *source, index int, second fmt.Stringer, ordered bool) {
	r.Pairs++
	if !ordered {
		r.Problems = append(r.Problems, Problem{s.index, index, fmt.Sprintf("%v is not ordered before %v", s, second)})
	}
}

// checkLayouts trusts the first layout that it sees of an image that is older than the log.
func (r *Report) checkLayouts(log []Command) {
	layouts, discarded := map[Part]vk.ImageLayout{}, map[Part]bool{}
	need := func(index int, part Part, layout vk.ImageLayout) {
		has, known := layouts[part]
		if known && has != layout {
			text := fmt.Sprintf("%#x level %d is in %v, not %v", part.Handle, part.Level, has, layout)
			r.Problems = append(r.Problems, Problem{index, index, text})
		}
	}
	for i, c := range log {
		for _, a := range c.Accesses {
			need(i, a.Part, a.Layout)
			if discarded[a.Part] && !a.writes() {
				r.Problems = append(r.Problems, Problem{i, i, fmt.Sprintf("%v finds its contents discarded", a)})
			}
			delete(discarded, a.Part)
		}
		for _, d := range c.Dependencies {
			for level := range d.Levels {
				part := Part{d.Handle, d.Level + level}
				if d.Old != vk.ImageLayoutUndefined {
					need(i, part, d.Old)
				} else if d.New != vk.ImageLayoutUndefined {
					discarded[part] = true
				}
				layouts[part] = d.New
			}
		}
	}
}
