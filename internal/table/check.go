package table

import (
	"fmt"

	"github.com/scoria-vk/scoria/internal/descriptor"
	"github.com/scoria-vk/scoria/internal/resource"
	"github.com/scoria-vk/scoria/internal/trait"
)

// checkLocked reports why a resource cannot have a handle of a kind.
func (t *Table) checkLocked(kind Kind, one []descriptor.Descriptor) error {
	if err := t.Set.Check(); err != nil {
		return err
	}
	a, info := &t.arrays[kind], kind.Info()
	if a.capacity == 0 {
		return t.Set.Errorf("it has no room for kind %v, since it is near a limit or the device lacks the kind", kind).
			Remedy("set TableOptions.%s", info.Option).
			Because(ErrFull)
	}
	r, err := a.CheckLocked(one)
	switch {
	case err != nil:
		return err
	case kind == KindCompareSampler && r.Traits&trait.Plain != 0:
		return t.Set.Errorf("%s does not compare", r.Name).Remedy("set SamplerOptions.Compare, or use AddSampler")
	case info.isImage() && !info.suits(r):
		return t.explainTexture(kind, r)
	}
	return nil
}

func (t *Table) explainTexture(kind Kind, r *resource.Resource) error {
	info := kind.Info()
	problem := fmt.Sprintf("is a %v with %v", r.ViewType, r.Samples)
	if r.ViewType == info.View && r.Traits&info.Traits&(single|multi) != 0 {
		problem = fmt.Sprintf("has the format %v", r.Format)
		if r.Traits&trait.Float == 0 {
			problem = fmt.Sprintf("has the integer format %v", r.Format)
		}
	}
	return t.Set.Errorf("%s %s, which does not suit a handle of kind %v", r.Name, problem, kind).
		Remedy("%s", remedyFor(r, info))
}

// remedyFor names the method that takes a texture, to be used as one of another kind is.
func remedyFor(r *resource.Resource, like *KindInfo) string {
	remedy := "no kind holds such a texture: make a view of it with Texture.NewView, or bind it in a group"
	for _, kind := range Kinds {
		// The depth kinds come last, and so are preferred.
		if info := kind.Info(); info.Type == like.Type && info.suits(r) {
			remedy = "use Add" + info.method
		}
	}
	return remedy
}
