package bindgroup

import (
	"errors"

	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/core"
	"github.com/scoria-vk/scoria/vk"
)

var (
	// ErrTableFull means that a table holds as many of a kind as it can.
	ErrTableFull = errors.New("the table is full")
	// ErrSlotsWaiting means that a table has room, but that work which could read the
	// freed slots is not done. Try again after a submission ends or a recording is dropped.
	ErrSlotsWaiting = errors.New("the table's free slots are waiting on the GPU")
)

// AddTexture adds a sampled Texture2D. Shaders read floats from it, so its format cannot be an integer one.
func (t *Table) AddTexture(texture *device.Texture) (TextureHandle, error) {
	h, err := t.add(KindTexture, Texture(texture))
	return TextureHandle(h), err
}

// AddTextureArray is AddTexture for a Texture2DArray.
func (t *Table) AddTextureArray(texture *device.Texture) (TextureArrayHandle, error) {
	h, err := t.add(KindTextureArray, Texture(texture))
	return TextureArrayHandle(h), err
}

// AddCube is AddTexture for a TextureCube.
func (t *Table) AddCube(texture *device.Texture) (CubeHandle, error) {
	h, err := t.add(KindCube, Texture(texture))
	return CubeHandle(h), err
}

// AddStorageImage adds a Texture2D as a storage image. Shaders must declare its format.
func (t *Table) AddStorageImage(texture *device.Texture) (StorageImageHandle, error) {
	h, err := t.add(KindStorageImage, Texture(texture))
	return StorageImageHandle(h), err
}

// AddSampler adds a sampler.
func (t *Table) AddSampler(sampler *device.Sampler) (SamplerHandle, error) {
	h, err := t.add(KindSampler, Sampler(sampler))
	return SamplerHandle(h), err
}

// AddBuffer adds a whole storage buffer.
func (t *Table) AddBuffer(buffer *device.Buffer) (BufferHandle, error) {
	h, err := t.add(KindBuffer, Buffer(buffer))
	return BufferHandle(h), err
}

// AddBufferRange adds part of a storage buffer.
func (t *Table) AddBufferRange(buffer *device.Buffer, offset, size uint64) (BufferHandle, error) {
	h, err := t.add(KindBuffer, BufferRange(buffer, offset, size))
	return BufferHandle(h), err
}

func (t *Table) add(kind Kind, resource Resource) (uint32, error) {
	if t.group.dev == nil {
		return 0, core.Unmade("table")
	}
	mu := &t.group.set.Dev.Mu
	mu.Lock()
	handle, err := t.addLocked(kind, &resource)
	mu.Unlock()
	return handle, err
}

func (t *Table) addLocked(kind Kind, resource *Resource) (uint32, error) {
	set, a := &t.group.set, &t.arrays[kind-1]
	if err := t.checkLocked(kind, resource); err != nil {
		return 0, err
	}
	if a.live == a.capacity {
		return 0, set.Errorf("it is full, with %d of kind %v", a.live, kind).Remedy("remove some, or raise the capacity in TableOptions").Because(ErrTableFull)
	}
	// The last free slot is kept for Replace.
	if len(a.free) < 2 {
		if err := t.awaitSlotsLocked(kind, 2); err != nil {
			return 0, err
		}
	}
	handle := a.handles.Issue(a.free[len(a.free)-1])
	if handle == 0 {
		return 0, set.Errorf("it has used all 2^29 handles of kind %v", kind).Remedy("make a new table").Because(ErrTableFull)
	}
	a.live++
	t.occupyLocked(kind, resource)
	return handle, nil
}

// occupyLocked puts a resource in the last free slot, and returns that.
func (t *Table) occupyLocked(kind Kind, resource *Resource) uint32 {
	a := &t.arrays[kind-1]
	slot := a.free[len(a.free)-1]
	a.free = a.free[:len(a.free)-1]
	if a.PutLocked(slot, resource); kind == KindBuffer {
		t.sizes.Set(slot, a.SizeLocked(slot))
	}
	return slot
}

func (t *Table) awaitSlotsLocked(kind Kind, n int) error {
	set, a := &t.group.set, &t.arrays[kind-1]
	if set.Dev.PollLocked(); len(a.free) >= n {
		return nil
	}
	return set.Errorf("its %d freed slots of kind %v are waiting on the GPU, or on a recording that is not yet submitted", a.retiring.Len(), kind).
		Remedy("try again when that work is done, or raise the capacity in TableOptions").Because(ErrSlotsWaiting)
}

// usable reports that the table, or its device, is closed or lost.
func (t *Table) usable() error {
	set := &t.group.set
	if err := set.Dev.Err(); err != nil || !set.Closed() {
		return err
	}
	return set.Usable(set.Dev, set.Name)
}

var viewTypes = [kinds]vk.ImageViewType{vk.ImageViewType2D, vk.ImageViewType2DArray, vk.ImageViewTypeCube, vk.ImageViewType2D}

func (t *Table) checkLocked(kind Kind, resource *Resource) error {
	if err := t.usable(); err != nil {
		return err
	}
	r, err := t.arrays[kind-1].CheckLocked(resource)
	if err != nil || kind > KindStorageImage {
		return err
	}
	switch set := &t.group.set; {
	case r.ViewType != viewTypes[kind-1] || r.Samples != vk.SampleCount1:
		return set.Errorf("%s is a %v with %v, and a %v handle needs a %v with one sample", r.Name, r.ViewType, r.Samples, kind, viewTypes[kind-1]).
			Remedy("use the Add method for its kind, or make a view of it with Texture.NewView")
	case r.Integer && kind != KindStorageImage:
		return set.Errorf("%s has the integer format %v, and shaders sample the table's textures as floats", r.Name, r.Format).Remedy("add it as a storage image")
	}
	return nil
}

// Remove ends a handle. Work submitted before the call still reads its resource;
// for work submitted after it, the handle is stale. The table lets go of the
// resource, and reuses its slot, once all work that could read it is done.
func (t *Table) Remove(handle Handle) error {
	if t.group.dev == nil {
		return core.Unmade("table")
	}
	bits, kind := unpack(handle)
	mu, a := &t.group.set.Dev.Mu, &t.arrays[kind-1]
	mu.Lock()
	slot, err := t.slotLocked(bits, kind)
	if err == nil {
		t.reports.remember(bits, a.LabelLocked(slot))
		a.handles.Revoke(bits)
		a.live--
		t.retireLocked(a, slot)
	}
	mu.Unlock()
	return err
}

// Replace puts another resource of the same kind behind a handle, such as
// Texture(full) in place of a preview. Work submitted before the call reads the
// old one, and work submitted after it the new. It takes a fresh slot, so it can fail with [ErrSlotsWaiting].
func (t *Table) Replace(handle Handle, resource Resource) error {
	if t.group.dev == nil {
		return core.Unmade("table")
	}
	bits, kind := unpack(handle)
	mu, a := &t.group.set.Dev.Mu, &t.arrays[kind-1]
	mu.Lock()
	defer mu.Unlock()
	old, err := t.slotLocked(bits, kind)
	if err == nil {
		err = t.checkLocked(kind, &resource)
	}
	if err == nil && len(a.free) == 0 {
		err = t.awaitSlotsLocked(kind, 1)
	}
	if err != nil {
		return err
	}
	a.handles.Move(bits, t.occupyLocked(kind, &resource))
	t.retireLocked(a, old)
	return nil
}

// Index returns where a handle's resource is in the array of its kind, for
// shaders that index the table themselves. It holds until the handle is removed or replaced.
func (t *Table) Index(handle Handle) (uint32, error) {
	if t.group.dev == nil {
		return 0, core.Unmade("table")
	}
	t.group.set.Dev.Mu.Lock()
	defer t.group.set.Dev.Mu.Unlock()
	return t.slotLocked(unpack(handle))
}

func (t *Table) slotLocked(bits uint32, kind Kind) (uint32, error) {
	if err := t.usable(); err != nil {
		return 0, err
	}
	if slot := t.arrays[kind-1].handles.Slot(bits); slot != 0 {
		return slot, nil
	}
	return 0, t.group.set.Wrap(t.diagnoseLocked(bits, kind)).Remedy("pass a handle that this table gave out, and that has not been removed")
}

func (t *Table) retireLocked(a *array, slot uint32) {
	a.retiring.Push(retiringSlot{slot, t.tickets})
	if t.group.set.OldestUseLocked() == nil {
		a.reclaimLocked(t.tickets)
	}
}

// tableOwner is a Table as the core sees it, which keeps these methods out of the API.
type tableOwner Table

func (o *tableOwner) BeginUseLocked(u *core.Use) {
	u.Ticket = o.tickets
	o.tickets++
}

func (o *tableOwner) EndUseLocked(u *core.Use) {
	(*Table)(o).collectLocked(u)
	oldest := o.tickets
	if first := o.group.set.OldestUseLocked(); first != nil {
		oldest = first.Ticket
	}
	for i := range o.arrays {
		o.arrays[i].reclaimLocked(oldest)
	}
}

// reclaimLocked recycles the slots that no use from this ticket on can read.
// Slots that were filled together tend to be freed together, and those take one write.
func (a *array) reclaimLocked(oldest uint64) {
	ready := func() bool { return a.retiring.Len() > 0 && a.retiring.At(0).ticket <= oldest }
	for ready() {
		from := a.retiring.Pop().slot
		to := from + 1
		for ready() && to-from < core.MaxFill && a.retiring.At(0).slot == to {
			a.retiring.Pop()
			to++
		}
		a.FillLocked(from, int(to-from), &a.placeholder)
		for slot := to - 1; slot >= from; slot-- {
			a.free = append(a.free, slot)
		}
	}
}

// BeforeSubmit uploads the records that have changed. Uploads run in queue
// order, so earlier submissions keep the records that they were submitted with.
func (o *tableOwner) BeforeSubmit(u *core.Use, uploads core.Uploader) error {
	mu := &o.group.set.Dev.Mu
	mu.Lock()
	for i := range o.arrays {
		o.changed = o.arrays[i].handles.TakeChanged(o.changed)
	}
	o.changed = o.sizes.TakeChanged(o.changed)
	mu.Unlock()
	for i := range o.changed {
		if err := uploads.Write(o.records, 4*uint64(o.changed[i].First), device.Bytes(o.changed[i].Words[:])); err != nil {
			return err // They are all written again, in order, next time.
		}
	}
	o.changed = o.changed[:0]
	return (*Table)(o).capture(u)
}
