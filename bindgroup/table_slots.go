package bindgroup

import (
	"github.com/scoria-vk/scoria/device"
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
		return 0, diag.Unmade("table")
	}
	return t.state.Add(table.Kind(kind), resource)
}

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
