package bindgroup

import (
	"github.com/scoria-vk/scoria/internal/table"
)

// Handles name the resources of a [Table]. Each is a uint in a shader, and fits in a push constant
// or a buffer. Zero is never valid. A handle that has been removed never becomes valid again in its
// table. A later table gives out the same bits only once its index has served 2,048 handles in the process.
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
	// Texture3DHandle names a sampled 3D texture.
	Texture3DHandle uint32
	// CubeArrayHandle names a sampled array of cubes.
	CubeArrayHandle uint32
	// MultisampledHandle names a multisampled 2D texture of floats or depths.
	MultisampledHandle uint32
	// UintTextureHandle names a sampled 2D texture of unsigned integers.
	UintTextureHandle uint32
	// IntTextureHandle names a sampled 2D texture of signed integers.
	IntTextureHandle uint32
	// UintMultisampledHandle names a multisampled 2D texture of unsigned integers.
	UintMultisampledHandle uint32
	// IntMultisampledHandle names a multisampled 2D texture of signed integers.
	IntMultisampledHandle uint32
	// DepthHandle names a 2D depth texture.
	DepthHandle uint32
	// DepthArrayHandle names a 2D array depth texture.
	DepthArrayHandle uint32
	// DepthCubeHandle names a cube depth texture.
	DepthCubeHandle uint32
	// CompareSamplerHandle names a sampler that compares.
	CompareSamplerHandle uint32
	// StorageImage3DHandle names a 3D storage image.
	StorageImage3DHandle uint32
	// StorageImageArrayHandle names a 2D array storage image.
	StorageImageArrayHandle uint32
)

// Handle is any of the types of handle.
type Handle interface{ isHandle() }

// anyHandle is Handle as a constraint.
type anyHandle interface {
	~uint32
	Handle
}

func (TextureHandle) isHandle()           {}
func (TextureArrayHandle) isHandle()      {}
func (CubeHandle) isHandle()              {}
func (StorageImageHandle) isHandle()      {}
func (SamplerHandle) isHandle()           {}
func (BufferHandle) isHandle()            {}
func (Texture3DHandle) isHandle()         {}
func (CubeArrayHandle) isHandle()         {}
func (MultisampledHandle) isHandle()      {}
func (UintTextureHandle) isHandle()       {}
func (IntTextureHandle) isHandle()        {}
func (UintMultisampledHandle) isHandle()  {}
func (IntMultisampledHandle) isHandle()   {}
func (DepthHandle) isHandle()             {}
func (DepthArrayHandle) isHandle()        {}
func (DepthCubeHandle) isHandle()         {}
func (CompareSamplerHandle) isHandle()    {}
func (StorageImage3DHandle) isHandle()    {}
func (StorageImageArrayHandle) isHandle() {}

// Kind is the kind of resource that a handle names, and the binding of the table that holds those.
type Kind uint32

// The kinds. Each of the first six is the top three bits of its handles, and the rest share 7 there.
const (
	KindTexture Kind = iota + 1
	KindTextureArray
	KindCube
	KindStorageImage
	KindSampler
	KindBuffer
	_
	KindTexture3D
	KindCubeArray
	KindMultisampled
	KindUintTexture
	KindIntTexture
	KindUintMultisampled
	KindIntMultisampled
	KindDepth
	KindDepthArray
	KindDepthCube
	KindCompareSampler
	KindStorageImage3D
	KindStorageImageArray
)

func (k Kind) String() string { return table.Kind(k).String() }

// unpack returns a handle's bits, and the kind that its type stands for. It
// calls no method, which would move the handle to the heap.
func unpack(h Handle) (uint32, table.Kind) {
	switch h := h.(type) {
	case TextureHandle:
		return uint32(h), table.KindTexture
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
	case Texture3DHandle:
		return uint32(h), table.KindTexture3D
	case CubeArrayHandle:
		return uint32(h), table.KindCubeArray
	case MultisampledHandle:
		return uint32(h), table.KindMultisampled
	case UintTextureHandle:
		return uint32(h), table.KindUintTexture
	case IntTextureHandle:
		return uint32(h), table.KindIntTexture
	case UintMultisampledHandle:
		return uint32(h), table.KindUintMultisampled
	case IntMultisampledHandle:
		return uint32(h), table.KindIntMultisampled
	case DepthHandle:
		return uint32(h), table.KindDepth
	case DepthArrayHandle:
		return uint32(h), table.KindDepthArray
	case DepthCubeHandle:
		return uint32(h), table.KindDepthCube
	case CompareSamplerHandle:
		return uint32(h), table.KindCompareSampler
	case StorageImage3DHandle:
		return uint32(h), table.KindStorageImage3D
	case StorageImageArrayHandle:
		return uint32(h), table.KindStorageImageArray
	}
	return 0, table.KindTexture
}

func typed[H anyHandle](bits uint32) Handle { return H(bits) }

// pack undoes unpack.
var pack = [...]func(uint32) Handle{
	KindTexture:           typed[TextureHandle],
	KindTextureArray:      typed[TextureArrayHandle],
	KindCube:              typed[CubeHandle],
	KindStorageImage:      typed[StorageImageHandle],
	KindSampler:           typed[SamplerHandle],
	KindBuffer:            typed[BufferHandle],
	KindTexture3D:         typed[Texture3DHandle],
	KindCubeArray:         typed[CubeArrayHandle],
	KindMultisampled:      typed[MultisampledHandle],
	KindUintTexture:       typed[UintTextureHandle],
	KindIntTexture:        typed[IntTextureHandle],
	KindUintMultisampled:  typed[UintMultisampledHandle],
	KindIntMultisampled:   typed[IntMultisampledHandle],
	KindDepth:             typed[DepthHandle],
	KindDepthArray:        typed[DepthArrayHandle],
	KindDepthCube:         typed[DepthCubeHandle],
	KindCompareSampler:    typed[CompareSamplerHandle],
	KindStorageImage3D:    typed[StorageImage3DHandle],
	KindStorageImageArray: typed[StorageImageArrayHandle],
}
