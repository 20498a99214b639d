package table

import (
	"fmt"

	"github.com/scoria-vk/scoria/internal/descriptor"
)

// Add puts a resource in a free slot, and returns a new handle for it.
func (t *Table) Add(kind Kind, d descriptor.Descriptor) (uint32, error) {
	mu := &t.Set.Dev.Mu
	mu.Lock()
	handle, err := t.addLocked(kind, []descriptor.Descriptor{d})
	mu.Unlock()
	return handle, err
}

func (t *Table) addLocked(kind Kind, one []descriptor.Descriptor) (uint32, error) {
	if err := t.checkLocked(kind, one); err != nil {
		return 0, err
	}
	if err := t.makeRoomLocked(kind, 1); err != nil {
		return 0, err
	}
	return t.issueLocked(kind, one), nil
}

// AddAll adds every resource and passes on its handle, or adds none.
func (t *Table) AddAll(kind Kind, all []descriptor.Descriptor, added func(handle uint32)) error {
	t.Set.Dev.Mu.Lock()
	defer t.Set.Dev.Mu.Unlock()
	if err := t.Set.Check(); err != nil || len(all) == 0 {
		return err
	}
	for i := range all {
		if err := t.checkLocked(kind, all[i:i+1]); err != nil {
			return fmt.Errorf("resource %d: %w", i, err)
		}
	}
	if err := t.makeRoomLocked(kind, len(all)); err != nil {
		return err
	}
	for i := range all {
		added(t.issueLocked(kind, all[i:i+1]))
	}
	return nil
}

// makeRoomLocked sees to it that there are slots and handles for n more.
func (t *Table) makeRoomLocked(kind Kind, n int) error {
	a := &t.arrays[kind]
	if a.live+n > a.capacity {
		return t.explainFull(kind, n)
	}
	// The last free slot is kept for Replace.
	if len(a.free) <= n {
		if err := t.awaitSlotsLocked(kind, n+1); err != nil {
			return err
		}
	}
	if !a.handles.Reserve(n) {
		return t.Set.Errorf("it has used all its handles of kind %v", kind).Remedy("make a new table").Because(ErrFull)
	}
	return nil
}

func (t *Table) explainFull(kind Kind, n int) error {
	a := &t.arrays[kind]
	err := t.Set.Errorf("it is full, with %d of kind %v", a.live, kind)
	if a.live < a.capacity {
		err = t.Set.Errorf("it has room for %d more of kind %v, and not for %d", a.capacity-a.live, kind, n)
	}
	return err.Remedy("remove some, or raise TableOptions.%s", kind.Info().Option).Because(ErrFull)
}

func (t *Table) issueLocked(kind Kind, one []descriptor.Descriptor) uint32 {
	a := &t.arrays[kind]
	handle := a.handles.Issue(t.occupyLocked(kind, one))
	a.live++
	t.mirrorLocked(kind, handle)
	return handle
}

// occupyLocked puts a resource in the last free slot, and returns that.
func (t *Table) occupyLocked(kind Kind, one []descriptor.Descriptor) uint32 {
	a := &t.arrays[kind]
	slot := a.free[len(a.free)-1]
	a.free = a.free[:len(a.free)-1]
	a.PutLocked(slot, one)
	t.describeLocked(kind, slot)
	return slot
}

func (t *Table) awaitSlotsLocked(kind Kind, n int) error {
	a := &t.arrays[kind]
	t.Set.Dev.PollLocked()
	if len(a.free) >= n {
		return nil
	}
	return t.Set.Errorf("its %d freed slots of kind %v are waiting on the GPU, "+
		"or on a recording that is not yet submitted", a.retiring.Len(), kind).
		Remedy("try again when that work is done, or raise the capacity in TableOptions").
		Because(ErrSlotsWaiting)
}

// Remove ends a handle. It, Replace and Index can fail with a [*Fault].
func (t *Table) Remove(handle uint32, kind Kind) error {
	mu, a := &t.Set.Dev.Mu, &t.arrays[kind]
	mu.Lock()
	slot, err := t.slotLocked(handle, kind)
	if err == nil {
		t.reports.remember(handle, a.ResourceLocked(slot).Label)
		a.handles.Revoke(handle)
		t.mirrorLocked(kind, handle)
		a.live--
		t.retireLocked(a, slot)
	}
	mu.Unlock()
	return err
}

// Replace puts another resource behind a handle, in a fresh slot.
func (t *Table) Replace(handle uint32, kind Kind, d descriptor.Descriptor) error {
	a, one := &t.arrays[kind], []descriptor.Descriptor{d}
	t.Set.Dev.Mu.Lock()
	defer t.Set.Dev.Mu.Unlock()
	old, err := t.slotLocked(handle, kind)
	if err == nil {
		err = t.checkLocked(kind, one)
	}
	if err == nil && len(a.free) == 0 {
		err = t.awaitSlotsLocked(kind, 1)
	}
	if err != nil {
		return err
	}
	a.handles.Move(handle, t.occupyLocked(kind, one))
	t.mirrorLocked(kind, handle)
	t.retireLocked(a, old)
	return nil
}

// Index returns a handle's slot.
func (t *Table) Index(handle uint32, kind Kind) (uint32, error) {
	t.Set.Dev.Mu.Lock()
	defer t.Set.Dev.Mu.Unlock()
	return t.slotLocked(handle, kind)
}

func (t *Table) slotLocked(handle uint32, kind Kind) (uint32, error) {
	if err := t.Set.Check(); err != nil {
		return 0, err
	}
	if slot := t.arrays[kind].handles.Slot(handle); slot != 0 {
		return slot, nil
	}
	return 0, t.diagnoseLocked(handle, kind)
}

// EachLive visits the handles that have not been removed, under the device's mutex.
func (t *Table) EachLive(visit func(kind Kind, handle uint32, label string)) error {
	t.Set.Dev.Mu.Lock()
	defer t.Set.Dev.Mu.Unlock()
	if err := t.Set.Check(); err != nil {
		return err
	}
	for _, kind := range Kinds {
		a := &t.arrays[kind]
		for handle, slot := range a.handles.Live {
			visit(kind, handle, a.ResourceLocked(slot).Label)
		}
	}
	return nil
}
