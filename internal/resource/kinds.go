package resource

import "github.com/scoria-vk/scoria/vk"

// Kinds is a set of the ways in which work can reach a resource without the CPU looking at which one it is.
type Kinds uint8

// The kinds. A texel buffer counts as a uniform or a storage buffer.
const (
	KindSampled Kinds = 1 << iota // or an input attachment
	KindStorageImage
	KindUniformBuffer
	KindStorageBuffer
	KindAddressed
	KindVertices // or indices

	KindCount   = iota
	ImageKinds  = KindSampled | KindStorageImage
	BufferKinds = KindUniformBuffer | KindStorageBuffer | KindAddressed | KindVertices
)

// KindsOfBuffer returns the kinds that a buffer's usage allows.
func KindsOfBuffer(usage vk.BufferUsageFlags) (kinds Kinds) {
	if usage&(vk.BufferUsageUniformBuffer|vk.BufferUsageUniformTexelBuffer) != 0 {
		kinds |= KindUniformBuffer
	}
	if usage&(vk.BufferUsageStorageBuffer|vk.BufferUsageStorageTexelBuffer) != 0 {
		kinds |= KindStorageBuffer
	}
	if usage&vk.BufferUsageShaderDeviceAddress != 0 {
		kinds |= KindAddressed
	}
	if usage&(vk.BufferUsageVertexBuffer|vk.BufferUsageIndexBuffer) != 0 {
		kinds |= KindVertices
	}
	return kinds
}

// Kinds returns the kinds of resource that descriptors of these types point at.
func (s TypeSet) Kinds() (kinds Kinds) {
	if s&SampledImages != 0 || s.Has(vk.DescriptorTypeInputAttachment) {
		kinds |= KindSampled
	}
	if s.Has(vk.DescriptorTypeStorageImage) {
		kinds |= KindStorageImage
	}
	if s&UniformBuffers != 0 || s.Has(vk.DescriptorTypeUniformTexelBuffer) {
		kinds |= KindUniformBuffer
	}
	if s&StorageBuffers != 0 || s.Has(vk.DescriptorTypeStorageTexelBuffer) {
		kinds |= KindStorageBuffer
	}
	return kinds
}
