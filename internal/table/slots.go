package table

import (
	"github.com/scoria-vk/scoria/internal/descriptor"
	"github.com/scoria-vk/scoria/internal/trait"
	"github.com/scoria-vk/scoria/vk"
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
	a := &t.arrays[kind-1]
	if err := t.checkLocked(kind, one); err != nil {
		return 0, err
	}
	if a.live == a.capacity {
		return 0, t.Set.Errorf("it is full, with %d of kind %v", a.live, kind).
			Remedy("remove some, or raise the capacity in TableOptions").
			Because(ErrFull)
	}
	// The last free slot is kept for Replace.
	if len(a.free) < 2 {
		if err := t.awaitSlotsLocked(kind, 2); err != nil {
			return 0, err
		}
	}
	handle := a.handles.Issue(a.free[len(a.free)-1])
	if handle == 0 {
		return 0, t.Set.Errorf("it has used all 2^29 handles of kind %v", kind).
			Remedy("make a new table").
			Because(ErrFull)
	}
	a.live++
	t.occupyLocked(kind, one)
	return handle, nil
}

// occupyLocked puts a resource in the last free slot, and returns that.
func (t *Table) occupyLocked(kind Kind, one []descriptor.Descriptor) uint32 {
	a := &t.arrays[kind-1]
	slot := a.free[len(a.free)-1]
	a.free = a.free[:len(a.free)-1]
	a.PutLocked(slot, one)
	if kind == KindBuffer {
		t.sizes.Set(slot, a.SizeLocked(slot))
	}
	return slot
}

func (t *Table) awaitSlotsLocked(kind Kind, n int) error {
	a := &t.arrays[kind-1]
	t.Set.Dev.PollLocked()
	if len(a.free) >= n {
		return nil
	}
	return t.Set.Errorf("its %d freed slots of kind %v are waiting on the GPU, "+
		"or on a recording that is not yet submitted", a.retiring.Len(), kind).
		Remedy("try again when that work is done, or raise the capacity in TableOptions").
		Because(ErrSlotsWaiting)
}

var viewTypes = [...]vk.ImageViewType{
	KindTexture:      vk.ImageViewType2D,
	KindTextureArray: vk.ImageViewType2DArray,
	KindCube:         vk.ImageViewTypeCube,
	KindStorageImage: vk.ImageViewType2D,
}

func (t *Table) checkLocked(kind Kind, one []descriptor.Descriptor) error {
	if err := t.Set.Check(); err != nil {
		return err
	}
	r, err := t.arrays[kind-1].CheckLocked(one)
	switch {
	case err != nil || kind > KindStorageImage:
		return err
	case r.ViewType != viewTypes[kind] || r.Samples != vk.SampleCount1:
		return t.Set.Errorf("%s is a %v with %v, and a %v handle needs a %v with one sample",
			r.Name, r.ViewType, r.Samples, kind, viewTypes[kind]).
			Remedy("use the Add method for its kind, or make a view of it with Texture.NewView")
	case r.Traits&trait.Float == 0 && kind != KindStorageImage:
		return t.Set.Errorf("%s has the integer format %v, and shaders sample the table's textures as floats",
			r.Name, r.Format).
			Remedy("add it as a storage image")
	}
	return nil
}

// Remove ends a handle. It, Replace and Index can fail with a [*Fault].
func (t *Table) Remove(handle uint32, kind Kind) error {
	mu, a := &t.Set.Dev.Mu, &t.arrays[kind-1]
	mu.Lock()
	slot, err := t.slotLocked(handle, kind)
	if err == nil {
		t.reports.remember(handle, a.LabelLocked(slot))
		a.handles.Revoke(handle)
		a.live--
		t.retireLocked(a, slot)
	}
	mu.Unlock()
	return err
}

// Replace puts another resource behind a handle, in a fresh slot.
func (t *Table) Replace(handle uint32, kind Kind, d descriptor.Descriptor) error {
	a, one := &t.arrays[kind-1], []descriptor.Descriptor{d}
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
	if slot := t.arrays[kind-1].handles.Slot(handle); slot != 0 {
		return slot, nil
	}
	return 0, t.diagnoseLocked(handle, kind)
}
