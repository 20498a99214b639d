package bindgroup

import (
	"slices"

	"github.com/scoria-vk/scoria/internal/descriptor"
	"github.com/scoria-vk/scoria/internal/diag"
)

// ErrInUse matches a write that is refused only because a recording or a
// pending submission uses the group. The same write succeeds once that is done.
var ErrInUse = diag.ErrInUse

// Write points consecutive elements of a binding at resources, starting at element first.
//
// An idle group may always be written. Otherwise the binding's flags decide:
//
//	the group is              no update flag  UpdateAfterBind  UpdateUnusedWhilePending
//	bound, not yet submitted  refused         allowed          if unused
//	in a pending submission   refused         if unused        if unused
//
// A binding is unused if no pipeline in that work uses it. An empty element of a
// PartiallyBound binding is unused too; for a filled one, see [Group.WriteUnused].
func (g *Group) Write(binding, first uint32, resources ...Resource) error {
	return g.write(binding, first, resources, false)
}

// WriteUnused is Write with the caller's promise that no shader in a recording
// or pending submission reads these elements of a PartiallyBound binding. The
// CPU cannot check that, and a broken promise is undefined behaviour.
func (g *Group) WriteUnused(binding, first uint32, resources ...Resource) error {
	return g.write(binding, first, resources, true)
}

func (g *Group) write(binding, first uint32, resources []Resource, unused bool) error {
	if g.dev == nil {
		return diag.Unmade("group")
	}
	err := g.set.Write(binding, first, resources, unused)
	if _, retry := err.(descriptor.NeedPlaceholder); retry {
		return g.withPlaceholders(func() error { return g.set.Write(binding, first, resources, unused) })
	}
	return err
}

// WriteBytes writes to an inline uniform block. The offset and the length are
// multiples of 4. Bytes that are never written read as zeros.
func (g *Group) WriteBytes(binding, offset uint32, data []byte) error {
	if data == nil {
		data = []byte{}
	}
	return g.Update(Write{Binding: binding, Element: offset, Data: data})
}

// Clear empties count elements and lets go of their resources. It follows the rules of Write.
func (g *Group) Clear(binding, first, count uint32) error {
	// One past the binding's end is enough to be refused.
	n := min(int(count), int(g.Count(binding))+1)
	return g.Write(binding, first, slices.Repeat([]Resource{Empty()}, n)...)
}

// Write is one part of [Group.Update].
type Write struct {
	Binding, Element uint32
	Resources        []Resource
	Data             []byte // for an inline uniform block, in place of Resources
	Unused           bool   // the promise of Group.WriteUnused
}

// Update makes several writes in order: all of them, or none if any is refused.
func (g *Group) Update(writes ...Write) error {
	return g.withPlaceholders(func() error {
		return g.set.Update(len(writes), func(i int) descriptor.Change { return descriptor.Change(writes[i]) })
	})
}

// Copy describes a copy of descriptors into a group.
type Copy struct {
	Binding, Element         uint32
	From                     *Group
	FromBinding, FromElement uint32
	Count                    uint32
	Unused                   bool // the promise of Group.WriteUnused
}

// Copy copies elements, empty ones included, from a binding of the same type.
// The source may be g itself, and may overlap. It follows the rules of Write.
func (g *Group) Copy(c Copy) error {
	if g.dev == nil {
		return diag.Unmade("group")
	}
	if c.From == nil {
		return g.set.Errorf("the group to copy from is nil").Remedy("set Copy.From")
	}
	if err := c.From.set.Usable(g.set.Dev, g.set.Name); err != nil {
		return err
	}
	to := descriptor.Change{Binding: c.Binding, Element: c.Element, Unused: c.Unused}
	return g.withPlaceholders(func() error {
		return g.set.Copy(to, &c.From.set, c.FromBinding, c.FromElement, int(c.Count))
	})
}
