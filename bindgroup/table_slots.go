package bindgroup

import (
	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/internal/table"
)

var (
	// ErrTableFull means that a table holds as many of a kind as it can.
	ErrTableFull = table.ErrFull
	// ErrSlotsWaiting means that a table has room, but that work which could read the
	// freed slots is not done. Try again after a submission ends or a recording is dropped.
	ErrSlotsWaiting = table.ErrSlotsWaiting
)

// Remove ends a handle. Work submitted before the call still reads its resource;
// for work submitted after it, the handle is stale. The table lets go of the
// resource, and reuses its slot, once all work that could read it is done.
func (t *Table) Remove(handle Handle) error {
	if t.group.dev == nil {
		return diag.Unmade("table")
	}
	return t.explainHandle(t.state.Remove(unpack(handle)))
}

// Replace puts another resource of the same kind behind a handle, such as
// Texture(full) in place of a preview. Work submitted before the call reads the
// old one, and work submitted after it the new. It takes a fresh slot, so it can fail with [ErrSlotsWaiting].
func (t *Table) Replace(handle Handle, resource Resource) error {
	if t.group.dev == nil {
		return diag.Unmade("table")
	}
	bits, kind := unpack(handle)
	return t.explainHandle(t.state.Replace(bits, kind, resource))
}

// Index returns where a handle's resource is in the array of its kind, for
// shaders that index the table themselves. It holds until the handle is removed or replaced.
func (t *Table) Index(handle Handle) (uint32, error) {
	if t.group.dev == nil {
		return 0, diag.Unmade("table")
	}
	slot, err := t.state.Index(unpack(handle))
	return slot, t.explainHandle(err)
}

// Entry is one live handle of a table.
type Entry struct {
	Handle Handle
	Kind   Kind
	Label  string // of its resource
}

// Live lists the handles that have been added and not removed, by kind. A list that keeps growing shows a leak.
func (t *Table) Live() ([]Entry, error) {
	if t.group.dev == nil {
		return nil, diag.Unmade("table")
	}
	var list []Entry
	err := t.state.EachLive(func(kind table.Kind, handle uint32, label string) {
		list = append(list, Entry{Handle: pack[kind](handle), Kind: Kind(kind), Label: label})
	})
	return list, err
}
