package table

import (
	"fmt"

	"github.com/scoria-vk/scoria/internal/resource"
	"github.com/scoria-vk/scoria/internal/table/handles"
	"github.com/scoria-vk/scoria/internal/trait"
	"github.com/scoria-vk/scoria/vk"
)

// Kind is bindgroup.Kind. It is also the number of the kind's binding.
type Kind uint32

// The kinds.
const (
	KindTexture Kind = iota + 1
	KindTextureArray
	KindCube
	KindStorageImage
	KindSampler
	KindBuffer
	plainSamplers // no handle's kind, but shaders look samplers up as it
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

	// LastKind is the greatest.
	LastKind = KindStorageImageArray
)

// KindInfo says what a kind holds.
type KindInfo struct {
	Type   vk.DescriptorType
	View   vk.ImageViewType
	Traits trait.Set // that a texture must have
	Depth  bool
	name   string
	method string // after "Add"
	Option string // the field of TableOptions
}

const (
	sampled = vk.DescriptorTypeSampledImage
	storage = vk.DescriptorTypeStorageImage

	flat    = vk.ImageViewType2D
	layered = vk.ImageViewType2DArray
	cube    = vk.ImageViewTypeCube
	volume  = vk.ImageViewType3D

	single = trait.OneSample
	multi  = trait.Multisampled
	floats = trait.Float
	uints  = trait.Uint | trait.Narrow
	ints   = trait.Sint | trait.Narrow
)

var kindInfos = [...]KindInfo{
	KindTexture:      {sampled, flat, single | floats, false, "texture", "Texture", "Textures"},
	KindTextureArray: {sampled, layered, single | floats, false, "texture array", "TextureArray", "TextureArrays"},
	KindCube:         {sampled, cube, single | floats, false, "cube", "Cube", "Cubes"},
	KindStorageImage: {storage, flat, single, false, "storage image", "StorageImage", "StorageImages"},
	KindSampler:      {vk.DescriptorTypeSampler, 0, 0, false, "sampler", "Sampler", "Samplers"},
	KindBuffer:       {vk.DescriptorTypeStorageBuffer, 0, 0, false, "buffer", "Buffer", "Buffers"},

	KindTexture3D: {sampled, volume, single | floats, false, "3D texture", "Texture3D", "Textures3D"},
	KindCubeArray: {
		sampled, vk.ImageViewTypeCubeArray, single | floats, false, "cube array", "CubeArray", "CubeArrays",
	},
	KindMultisampled: {sampled, flat, multi | floats, false, "multisampled texture", "Multisampled", "Multisampled"},
	KindUintTexture:  {sampled, flat, single | uints, false, "uint texture", "UintTexture", "UintTextures"},
	KindIntTexture:   {sampled, flat, single | ints, false, "int texture", "IntTexture", "IntTextures"},
	KindUintMultisampled: {
		sampled, flat, multi | uints, false, "multisampled uint texture", "UintMultisampled", "UintMultisampled",
	},
	KindIntMultisampled: {
		sampled, flat, multi | ints, false, "multisampled int texture", "IntMultisampled", "IntMultisampled",
	},
	KindDepth:      {sampled, flat, single, true, "depth texture", "Depth", "Depths"},
	KindDepthArray: {sampled, layered, single, true, "depth array", "DepthArray", "DepthArrays"},
	KindDepthCube:  {sampled, cube, single, true, "depth cube", "DepthCube", "DepthCubes"},
	KindCompareSampler: {
		vk.DescriptorTypeSampler, 0, 0, false, "comparison sampler", "CompareSampler", "CompareSamplers",
	},
	KindStorageImage3D: {storage, volume, single, false, "3D storage image", "StorageImage3D", "StorageImages3D"},
	KindStorageImageArray: {
		storage, layered, single, false, "storage image array", "StorageImageArray", "StorageImageArrays",
	},
}

// Kinds lists them in order.
var Kinds = func() (all []Kind) {
	for kind := KindTexture; kind <= LastKind; kind++ {
		if kind.valid() {
			all = append(all, kind)
		}
	}
	return all
}()

func (k Kind) valid() bool { return k >= KindTexture && k <= LastKind && k != plainSamplers }

// Info describes a kind.
func (k Kind) Info() *KindInfo { return &kindInfos[k] }

// MaxCapacity is the most of a kind that a table can hold.
func (k Kind) MaxCapacity() int { return 1<<handles.IndexBitsOf(uint32(k)) - ReservedSlots }

func (k Kind) String() string {
	if !k.valid() {
		return fmt.Sprintf("Kind(%d)", uint32(k))
	}
	return k.Info().name
}

// KindOf returns the kind that a handle's bits give.
func KindOf(handle uint32) Kind { return Kind(handles.KindOf(handle)) }

func (k *KindInfo) isImage() bool { return k.Type == sampled || k.Type == storage }

// suits reports whether a texture is of the kind, whatever its usage.
func (k *KindInfo) suits(r *resource.Resource) bool {
	return r.ViewType == k.View && r.Traits&k.Traits == k.Traits &&
		(!k.Depth || r.Aspect == vk.ImageAspectDepth && r.Traits&trait.NoCompare == 0)
}
