// Package core is what the device and bindgroup packages share privately: the
// lifetime of objects, the submission timeline, and the state of descriptor sets.
//
// One mutex, Device.Mu, guards all reference counts and descriptor state. A
// function whose name ends in Locked expects it to be held. Recording takes it
// only the first time that it meets an object.
package core

import "github.com/scoria-vk/scoria/vk"

// These reach the private state behind a public type, and give nil for a nil
// pointer or a foreign type. The package that owns the type sets them, which
// spares it an exported method that users could not call.
var (
	DeviceOf  func(interface{ Handle() vk.Device }) *Device
	BufferOf  func(interface{ Handle() vk.Buffer }) *Resource
	TexelsOf  func(interface{ Handle() vk.BufferView }) *Resource
	TextureOf func(interface{ Handle() vk.Image }) *Resource
	SamplerOf func(interface{ Handle() vk.Sampler }) *Resource
	LayoutOf  func(interface{ Handle() vk.DescriptorSetLayout }) *Layout
	SetOf     func(interface{ Handle() vk.DescriptorSet }) *Set
)
