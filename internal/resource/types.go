package resource

import "github.com/scoria-vk/scoria/vk"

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
	Buffers        = UniformBuffers | StorageBuffers
)

// Serves reports whether a binding of one type can back a shader's variable of another.
func Serves(binding, variable vk.DescriptorType) bool {
	switch binding {
	case vk.DescriptorTypeCombinedImageSampler:
		return (Samplers | SampledImages).Has(variable)
	case vk.DescriptorTypeUniformBufferDynamic, vk.DescriptorTypeInlineUniformBlock:
		return variable == vk.DescriptorTypeUniformBuffer
	case vk.DescriptorTypeStorageBufferDynamic:
		return variable == vk.DescriptorTypeStorageBuffer
	}
	return binding == variable
}
