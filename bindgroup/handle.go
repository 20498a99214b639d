package bindgroup

import (
	"github.com/scoria-vk/scoria/internal/table"
)

// Handles name the resources of a [Table]. Each is a uint in a shader, and fits
// in a push constant or a buffer. Zero is never valid, and a handle that has
// been removed never becomes valid again.
type (
	// TextureHandle names a sampled 2D texture.
	TextureHandle uint32
	// TextureArrayHandle names a sampled 2D array texture.
	TextureArrayHandle uint32
	// CubeHandle names a sampled cube texture.
	CubeHandle uint32
	// StorageImageHandle names a 2D storage image.
	StorageImageHandle uint32
	// SamplerHandle names a sampler.
	SamplerHandle uint32
	// BufferHandle names a storage buffer.
	BufferHandle uint32
)

// Handle is any of the six types of handle.
type Handle interface{ isHandle() }

func (TextureHandle) isHandle()      {}
func (TextureArrayHandle) isHandle() {}
func (CubeHandle) isHandle()         {}
func (StorageImageHandle) isHandle() {}
func (SamplerHandle) isHandle()      {}
func (BufferHandle) isHandle()       {}

// Kind is the kind of resource that a handle names. It is the handle's top three bits.
type Kind uint32

// The kinds.
const (
	KindTexture Kind = iota + 1
	KindTextureArray
	KindCube
	KindStorageImage
	KindSampler
	KindBuffer
)

func (k Kind) String() string { return table.Kind(k).String() }

// unpack returns a handle's bits, and the kind that its type stands for. It
// calls no method, which would move the handle to the heap.
func unpack(h Handle) (uint32, table.Kind) {
	switch h := h.(type) {
	case TextureArrayHandle:
		return uint32(h), table.KindTextureArray
	case CubeHandle:
		return uint32(h), table.KindCube
	case StorageImageHandle:
		return uint32(h), table.KindStorageImage
	case SamplerHandle:
		return uint32(h), table.KindSampler
	case BufferHandle:
		return uint32(h), table.KindBuffer
	case TextureHandle:
		return uint32(h), table.KindTexture
	}
	return 0, table.KindTexture
}
