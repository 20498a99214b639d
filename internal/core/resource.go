package core

import "github.com/scoria-vk/scoria/vk"

// Class is what a resource is.
type Class uint8

const (
	ClassBuffer Class = iota
	ClassTexels
	ClassTexture
	ClassSampler
	ClassAcceleration
	classEmpty
)

// Resource is something that a descriptor can point at.
type Resource struct {
	Handle uint64 // of the buffer, buffer view, image view or sampler
	Size   uint64 // of a buffer
	Layout vk.ImageLayout
	Fits   TypeSet // the descriptor types that its usage allows
	Class  Class
	Object

	// For textures.
	Part
	ViewType   vk.ImageViewType
	Format     vk.Format
	Samples    vk.SampleCountFlags
	Attachable bool // a pass can render to it
	Integer    bool // shaders read integers from its format
}

// Part is some levels and layers of an image.
type Part struct {
	Image vk.Image
	Range vk.ImageSubresourceRange
}

// Overlaps reports whether two parts share texels.
func (p Part) Overlaps(other Part) bool {
	a, b := &p.Range, &other.Range
	return p.Image == other.Image &&
		a.BaseMipLevel < b.BaseMipLevel+b.LevelCount && b.BaseMipLevel < a.BaseMipLevel+a.LevelCount &&
		a.BaseArrayLayer < b.BaseArrayLayer+b.LayerCount && b.BaseArrayLayer < a.BaseArrayLayer+a.LayerCount
}

// TypeSet is a set of descriptor types.
type TypeSet uint16

// Types returns the set of the given types, less any that Scoria does not handle.
func Types(types ...vk.DescriptorType) (set TypeSet) {
	for _, t := range types {
		switch {
		case t >= vk.DescriptorTypeSampler && t <= vk.DescriptorTypeInputAttachment:
			set |= 1 << t
		case t == vk.DescriptorTypeInlineUniformBlock:
			set |= 1 << 11
		case t == vk.DescriptorTypeAccelerationStructureKHR:
			set |= 1 << 12
		}
	}
	return set
}

// Has reports whether t is in the set.
func (s TypeSet) Has(t vk.DescriptorType) bool { return s&Types(t) != 0 }

// Families of descriptor types.
var (
	UniformBuffers = Types(vk.DescriptorTypeUniformBuffer, vk.DescriptorTypeUniformBufferDynamic)
	StorageBuffers = Types(vk.DescriptorTypeStorageBuffer, vk.DescriptorTypeStorageBufferDynamic)
	DynamicBuffers = Types(vk.DescriptorTypeUniformBufferDynamic, vk.DescriptorTypeStorageBufferDynamic)
	TexelBuffers   = Types(vk.DescriptorTypeUniformTexelBuffer, vk.DescriptorTypeStorageTexelBuffer)
	Samplers       = Types(vk.DescriptorTypeSampler, vk.DescriptorTypeCombinedImageSampler)
	SampledImages  = Types(vk.DescriptorTypeSampledImage, vk.DescriptorTypeCombinedImageSampler)
	Images         = SampledImages | Types(vk.DescriptorTypeStorageImage, vk.DescriptorTypeInputAttachment)
)

// Descriptor is bindgroup.Resource. It has no exported methods, since users would see them.
type Descriptor struct {
	main, sampler *Resource
	offset, size  uint64 // of a buffer; offset holds the handle of an acceleration structure
}

// These stand in for what is not a counted object.
var (
	emptyMarker        = &Resource{Class: classEmpty}
	accelerationMarker = &Resource{Class: ClassAcceleration}
)

// Describe returns the descriptor of a texture and a sampler, or of one whole resource.
func Describe(main, sampler *Resource) Descriptor {
	d := Descriptor{main: main, sampler: sampler}
	if main != nil {
		d.size = main.Size
	}
	return d
}

// DescribeRange returns the descriptor of part of a buffer.
func DescribeRange(buffer *Resource, offset, size uint64) Descriptor {
	if size == vk.WholeSize && buffer != nil && offset < buffer.Size {
		size = buffer.Size - offset
	}
	return Descriptor{main: buffer, offset: offset, size: size}
}

// DescribeAcceleration returns the descriptor of an acceleration structure.
func DescribeAcceleration(handle vk.AccelerationStructureKHR) Descriptor {
	return Descriptor{main: accelerationMarker, offset: uint64(handle)}
}

// DescribeEmpty returns the descriptor whose writing clears an element.
func DescribeEmpty() Descriptor { return Descriptor{main: emptyMarker} }

func retainLocked(d *Descriptor) {
	if d.main != nil && d.main.Dev != nil {
		d.main.refs++
	}
	if d.sampler != nil {
		d.sampler.refs++
	}
}

func releaseLocked(d *Descriptor) {
	if d.main != nil && d.main.Dev != nil {
		d.main.ReleaseLocked()
	}
	if d.sampler != nil {
		d.sampler.ReleaseLocked()
	}
}
