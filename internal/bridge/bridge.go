// Package bridge turns a public value into its private state, and does nothing else.
//
// The package that owns a type sets its function, which spares the type an exported
// method that users could not call. Each gives nil for a nil pointer or a foreign type.
package bridge

import (
	"github.com/scoria-vk/scoria/internal/descriptor"
	"github.com/scoria-vk/scoria/internal/resource"
	"github.com/scoria-vk/scoria/internal/table"
	"github.com/scoria-vk/scoria/vk"
)

// Set by package device.
var (
	DeviceOf  func(interface{ Handle() vk.Device }) *descriptor.Device
	BufferOf  func(interface{ Handle() vk.Buffer }) *resource.Resource
	TexelsOf  func(interface{ Handle() vk.BufferView }) *resource.Resource
	TextureOf func(interface{ Handle() vk.Image }) *resource.Resource
	SamplerOf func(interface{ Handle() vk.Sampler }) *resource.Resource

	AccelerationOf func(interface {
		Handle() vk.AccelerationStructureKHR
	}) *resource.Resource
)

// Set by package bindgroup.
var (
	LayoutOf func(interface{ Handle() vk.DescriptorSetLayout }) *descriptor.Layout
	SetOf    func(interface{ Handle() vk.DescriptorSet }) *descriptor.Set
	TableOf  func(interface{ Handle() vk.DescriptorSet }) *table.Table
)
