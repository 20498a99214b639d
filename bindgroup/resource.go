package bindgroup

import (
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/bridge"
	"github.com/scoria-vk/scoria/internal/descriptor"
	"github.com/scoria-vk/scoria/vk"
)

// Resource is what one element of a binding points at. It is a plain value,
// made by the functions below, and holds no reference until it is written.
type Resource = descriptor.Descriptor

// Buffer is a whole buffer, for uniform and storage buffer bindings.
func Buffer(buffer *device.Buffer) Resource { return descriptor.Of(bridge.BufferOf(buffer), nil) }

// BufferRange is part of a buffer. A size of [vk.WholeSize] means the rest of it.
func BufferRange(buffer *device.Buffer, offset, size uint64) Resource {
	return descriptor.OfRange(bridge.BufferOf(buffer), offset, size)
}

// Texels is a buffer view, for uniform and storage texel buffer bindings.
func Texels(view *device.BufferView) Resource { return descriptor.Of(bridge.TexelsOf(view), nil) }

// Texture is for sampled image, storage image and input attachment bindings,
// and for combined image samplers whose samplers are immutable.
func Texture(texture *device.Texture) Resource { return descriptor.Of(bridge.TextureOf(texture), nil) }

// Sampler is for sampler bindings.
func Sampler(sampler *device.Sampler) Resource { return descriptor.Of(bridge.SamplerOf(sampler), nil) }

// TextureSampler is for combined image sampler bindings.
func TextureSampler(texture *device.Texture, sampler *device.Sampler) Resource {
	return descriptor.Of(bridge.TextureOf(texture), bridge.SamplerOf(sampler))
}

// AccelerationStructure is a top-level acceleration structure made through vk.
// The group cannot keep it alive: clear the element before destroying it, or use [AdoptedAccelerationStructure].
func AccelerationStructure(handle vk.AccelerationStructureKHR) Resource {
	return descriptor.OfAcceleration(handle)
}

// AdoptedAccelerationStructure is a top-level acceleration structure that the group keeps alive.
func AdoptedAccelerationStructure(structure *device.AccelerationStructure) Resource {
	return descriptor.Of(bridge.AccelerationOf(structure), nil)
}

// Empty clears the element that it is written to.
func Empty() Resource { return descriptor.Empty() }
