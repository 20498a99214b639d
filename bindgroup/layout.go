package bindgroup

import (
	"cmp"
	"slices"

	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/bridge"
	"github.com/scoria-vk/scoria/internal/descriptor"
	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/vk"
)

// Binding describes one binding of a layout.
type Binding struct {
	Binding uint32 // its number in shaders; numbers may have gaps, and come in any order
	Type    vk.DescriptorType
	// Count is the array length, or the size in bytes of an inline uniform
	// block. As in Vulkan, zero reserves the number and holds no descriptor.
	Count  uint32
	Stages vk.ShaderStageFlags
	Flags  Flags
	// ImmutableSamplers has one sampler for each element, or none.
	ImmutableSamplers []*device.Sampler
}

// LayoutOptions describes a [Layout].
type LayoutOptions struct {
	Label    string
	Bindings []Binding
	// Push makes a layout for push descriptors. Its groups use no pool: binding
	// one copies its contents into the recording, so it may be written at any time.
	Push bool
}

// Layout is a descriptor set layout. It is safe for concurrent use.
//
// https://registry.khronos.org/vulkan/specs/latest/man/html/VkDescriptorSetLayout.html
type Layout struct {
	state descriptor.Layout
	dev   *device.Device
}

// NewLayout makes a layout. It refuses one that breaks a rule, or that is
// beyond the device's limits even as the only set of a pipeline.
func NewLayout(dev *device.Device, options LayoutOptions) (*Layout, error) {
	return newLayout(dev, diag.Name{Kind: "layout", Label: options.Label}, options)
}

func newLayout(dev *device.Device, name diag.Name, options LayoutOptions) (*Layout, error) {
	d, err := enter(dev, name)
	if err != nil {
		return nil, err
	}
	defer d.Leave()
	l := &Layout{dev: dev}
	if err := l.state.Init(d, name, options.shape()); err != nil {
		return nil, err
	}
	return l, nil
}

// enter begins a call on dev; the caller must Leave.
func enter(dev *device.Device, name diag.Name) (*descriptor.Device, error) {
	d := bridge.DeviceOf(dev)
	if d == nil {
		return nil, name.Errorf("the device is nil").Remedy("pass one from device.Open")
	}
	return d, d.Enter()
}

func (o *LayoutOptions) shape() descriptor.Shape {
	shape := descriptor.Shape{Push: o.Push}
	for _, b := range o.Bindings {
		binding := descriptor.Binding{Number: b.Binding, Type: b.Type, Count: b.Count, Stages: b.Stages, Flags: b.Flags}
		for _, sampler := range b.ImmutableSamplers {
			binding.Immutable = append(binding.Immutable, bridge.SamplerOf(sampler))
		}
		shape.Bindings = append(shape.Bindings, binding)
	}
	slices.SortStableFunc(shape.Bindings, func(a, b descriptor.Binding) int { return cmp.Compare(a.Number, b.Number) })
	return shape
}

// MaxVariableCount returns the largest Count that the VariableCount binding in
// options can have, beside the other bindings, as the only set of a pipeline.
// The Count that options gives it is ignored. Ask for what you need and no
// more: some drivers spend kilobytes on each descriptor.
func MaxVariableCount(dev *device.Device, options LayoutOptions) (uint32, error) {
	name := diag.Name{Kind: "layout", Label: options.Label}
	d, err := enter(dev, name)
	if err != nil {
		return 0, err
	}
	defer d.Leave()
	shape := options.shape()
	return descriptor.MaxVariableCount(d, name, &shape)
}

// Handle returns the Vulkan layout.
func (l *Layout) Handle() vk.DescriptorSetLayout { return l.state.Handle }

// Close gives up the layout. Its groups and pipelines go on working.
func (l *Layout) Close() error {
	if l != nil {
		l.state.Close()
	}
	return nil
}
