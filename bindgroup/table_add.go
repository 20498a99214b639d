package bindgroup

import (
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/internal/table"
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

// AddSampler adds a sampler. The include's accessors take one that compares only from [Table.AddCompareSampler].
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

// AddTexture3D is AddTexture for a Texture3D.
func (t *Table) AddTexture3D(texture *device.Texture) (Texture3DHandle, error) {
	h, err := t.add(KindTexture3D, Texture(texture))
	return Texture3DHandle(h), err
}

// AddCubeArray is AddTexture for a TextureCubeArray.
func (t *Table) AddCubeArray(texture *device.Texture) (CubeArrayHandle, error) {
	h, err := t.add(KindCubeArray, Texture(texture))
	return CubeArrayHandle(h), err
}

// AddMultisampled adds a multisampled Texture2D of floats or depths.
func (t *Table) AddMultisampled(texture *device.Texture) (MultisampledHandle, error) {
	h, err := t.add(KindMultisampled, Texture(texture))
	return MultisampledHandle(h), err
}

// AddUintTexture adds a sampled Texture2D of a UINT format, or a view of a stencil aspect.
func (t *Table) AddUintTexture(texture *device.Texture) (UintTextureHandle, error) {
	h, err := t.add(KindUintTexture, Texture(texture))
	return UintTextureHandle(h), err
}

// AddIntTexture adds a sampled Texture2D of a SINT format.
func (t *Table) AddIntTexture(texture *device.Texture) (IntTextureHandle, error) {
	h, err := t.add(KindIntTexture, Texture(texture))
	return IntTextureHandle(h), err
}

// AddUintMultisampled is AddUintTexture for a multisampled texture.
func (t *Table) AddUintMultisampled(texture *device.Texture) (UintMultisampledHandle, error) {
	h, err := t.add(KindUintMultisampled, Texture(texture))
	return UintMultisampledHandle(h), err
}

// AddIntMultisampled is AddIntTexture for a multisampled texture.
func (t *Table) AddIntMultisampled(texture *device.Texture) (IntMultisampledHandle, error) {
	h, err := t.add(KindIntMultisampled, Texture(texture))
	return IntMultisampledHandle(h), err
}

// AddDepth adds a sampled Texture2D of a depth format, such as a shadow map.
func (t *Table) AddDepth(texture *device.Texture) (DepthHandle, error) {
	h, err := t.add(KindDepth, Texture(texture))
	return DepthHandle(h), err
}

// AddDepthArray is AddDepth for a Texture2DArray.
func (t *Table) AddDepthArray(texture *device.Texture) (DepthArrayHandle, error) {
	h, err := t.add(KindDepthArray, Texture(texture))
	return DepthArrayHandle(h), err
}

// AddDepthCube is AddDepth for a TextureCube.
func (t *Table) AddDepthCube(texture *device.Texture) (DepthCubeHandle, error) {
	h, err := t.add(KindDepthCube, Texture(texture))
	return DepthCubeHandle(h), err
}

// AddCompareSampler adds a sampler that has SamplerOptions.Compare, for depth textures.
func (t *Table) AddCompareSampler(sampler *device.Sampler) (CompareSamplerHandle, error) {
	h, err := t.add(KindCompareSampler, Sampler(sampler))
	return CompareSamplerHandle(h), err
}

// AddStorageImage3D is AddStorageImage for a Texture3D.
func (t *Table) AddStorageImage3D(texture *device.Texture) (StorageImage3DHandle, error) {
	h, err := t.add(KindStorageImage3D, Texture(texture))
	return StorageImage3DHandle(h), err
}

// AddStorageImageArray is AddStorageImage for a Texture2DArray.
func (t *Table) AddStorageImageArray(texture *device.Texture) (StorageImageArrayHandle, error) {
	h, err := t.add(KindStorageImageArray, Texture(texture))
	return StorageImageArrayHandle(h), err
}

func (t *Table) add(kind Kind, resource Resource) (uint32, error) {
	if t.group.dev == nil {
		return 0, diag.Unmade("table")
	}
	return t.state.Add(table.Kind(kind), resource)
}

// AddAll adds resources of the kind that H names, and returns their handles
// in order: AddAll[TextureHandle](table, Texture(a), Texture(b)). If it fails, it adds none.
func AddAll[H anyHandle](t *Table, resources ...Resource) ([]H, error) {
	if t == nil || t.group.dev == nil {
		return nil, diag.Unmade("table")
	}
	_, kind := unpack(H(0))
	handles := make([]H, 0, len(resources))
	err := t.state.AddAll(kind, resources, func(handle uint32) { handles = append(handles, H(handle)) })
	if err != nil {
		return nil, err
	}
	return handles, nil
}
