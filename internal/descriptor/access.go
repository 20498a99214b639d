package descriptor

import (
	"iter"
	"slices"

	"github.com/scoria-vk/scoria/internal/resource"
	"github.com/scoria-vk/scoria/vk"
)

// maxListed is the longest array whose elements are looked at for barriers.
const maxListed = 32

// Access is what a pipeline's shaders do to the buffers or textures of one binding.
type Access struct {
	Readers, Writers vk.ShaderStageFlags // a writer may also read
	Kind             resource.Kinds
	// Listed says that the binding is small, and cannot change once a draw has used it.
	// Any other may reach any resource of the kind.
	Listed bool
	index  int
}

// AddAccess notes that a stage reads or writes the memory behind a binding, if it has any.
func (n *Need) AddAccess(index int, stage vk.ShaderStageFlags, writes bool) {
	b := &n.Layout.Bindings[index]
	kind := resource.Types(b.Type).Kinds()
	if kind == 0 {
		return
	}
	at := slices.IndexFunc(n.Accesses, func(a Access) bool { return a.index == index })
	if at < 0 {
		mayChange := b.Has(updateAfterBind) || b.Has(partiallyBound) && b.Has(updateUnusedWhilePending)
		at = len(n.Accesses)
		n.Accesses = append(n.Accesses, Access{Kind: kind, Listed: b.Count <= maxListed && !mayChange, index: index})
	}
	if writes {
		n.Accesses[at].Writers |= stage
	} else {
		n.Accesses[at].Readers |= stage
	}
}

// Exposed reports that the set's handle has been given out, so that it may hold what we do not know of.
func (s *Set) Exposed() bool { return s.exposed.Load() }

// Resources yields what a listed binding holds. The set has passed [Uses.Use], so no lock is needed.
func (s *Set) Resources(a *Access) iter.Seq[*resource.Resource] {
	return resourcesOf(s.bindings[a.index].slots)
}

// Resources yields what a binding held when the snapshot was made.
func (p *Pushed) Resources(a *Access) iter.Seq[*resource.Resource] {
	return resourcesOf(p.runs[a.index].slots)
}

func resourcesOf(slots []Descriptor) iter.Seq[*resource.Resource] {
	return func(yield func(*resource.Resource) bool) {
		for i := range slots {
			if slots[i].counted() && !yield(slots[i].main) {
				return
			}
		}
	}
}
