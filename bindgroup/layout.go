package bindgroup

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/core"
	"github.com/scoria-vk/scoria/internal/quirk"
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
	state core.Layout
	dev   *device.Device
	pools pools
}

func init() {
	core.LayoutOf = func(v interface{ Handle() vk.DescriptorSetLayout }) *core.Layout {
		// By way of a method, so that a user's type may embed a layout.
		if l, ok := v.(interface{ self() *Layout }); ok && l.self() != nil {
			return &l.self().state
		}
		return nil
	}
}

func (l *Layout) self() *Layout { return l }

// NewLayout makes a layout. It refuses one that breaks a rule, or that is
// beyond the device's limits even as the only set of a pipeline.
func NewLayout(dev *device.Device, options LayoutOptions) (*Layout, error) {
	return newLayout(dev, core.Name{Kind: "layout", Label: options.Label}, options)
}

func newLayout(dev *device.Device, name core.Name, options LayoutOptions) (*Layout, error) {
	d, err := enter(dev, name)
	if err != nil {
		return nil, err
	}
	defer d.Leave()
	shape := options.shape()
	if err := checkShape(d, name, &shape); err != nil {
		return nil, err
	}
	l := &Layout{dev: dev, state: core.Layout{Shape: shape, Key: shape.Key()}}
	if err := l.create(d, name); err != nil {
		return nil, err
	}
	d.SetDebugName(vk.ObjectTypeDescriptorSetLayout, uint64(l.state.Handle), name.Label)
	return l, nil
}

func (l *Layout) create(d *core.Device, name core.Name) (err error) {
	var samplers []*core.Resource
	for _, b := range l.state.Bindings {
		samplers = append(samplers, b.Immutable...)
	}
	d.Mu.Lock()
	defer d.Mu.Unlock()
	for _, sampler := range samplers {
		if err := sampler.Usable(d, name); err != nil {
			return err.Rule(immutableRule)
		}
	}
	if l.state.Handle, err = d.VK.CreateDescriptorSetLayout(createInfo(&l.state.Shape, d.Quirks)); err != nil {
		return d.Fail(name, err)
	}
	for _, sampler := range samplers {
		sampler.RetainLocked()
	}
	d.TrackLocked(&l.state.Object, name, func() {
		l.pools.closeLocked()
		d.VK.DestroyDescriptorSetLayout(l.state.Handle)
		for _, sampler := range samplers {
			sampler.ReleaseLocked()
		}
	})
	return nil
}

// enter begins a call on dev; the caller must Leave.
func enter(dev *device.Device, name core.Name) (*core.Device, error) {
	d := core.DeviceOf(dev)
	if d == nil {
		return nil, name.Errorf("the device is nil").Remedy("pass one from device.Open")
	}
	return d, d.Enter()
}

func (o *LayoutOptions) shape() core.Shape {
	shape := core.Shape{Push: o.Push}
	for _, b := range o.Bindings {
		binding := core.Binding{Number: b.Binding, Type: b.Type, Count: b.Count, Stages: b.Stages, Flags: b.Flags}
		for _, sampler := range b.ImmutableSamplers {
			binding.Immutable = append(binding.Immutable, core.SamplerOf(sampler))
		}
		shape.Bindings = append(shape.Bindings, binding)
	}
	slices.SortStableFunc(shape.Bindings, func(a, b core.Binding) int { return cmp.Compare(a.Number, b.Number) })
	return shape
}

func createInfo(shape *core.Shape, quirks quirk.Set) *vk.DescriptorSetLayoutCreateInfo {
	var info vk.DescriptorSetLayoutCreateInfo
	var flags vk.DescriptorSetLayoutBindingFlagsCreateInfo
	for _, b := range listedBindings(shape, quirks) {
		binding := vk.DescriptorSetLayoutBinding{Binding: b.Number, DescriptorType: b.Type, DescriptorCount: b.Count, StageFlags: b.Stages}
		for _, sampler := range b.Immutable {
			binding.ImmutableSamplers = append(binding.ImmutableSamplers, vk.Sampler(sampler.Handle))
		}
		info.Bindings = append(info.Bindings, binding)
		flags.BindingFlags = append(flags.BindingFlags, b.Flags)
		// A device without descriptor indexing does not know this struct.
		if b.Flags != 0 {
			info.Next = []vk.DescriptorSetLayoutCreateInfoNext{&flags}
		}
	}
	if shape.UpdateAfterBind() {
		info.Flags |= vk.DescriptorSetLayoutCreateUpdateAfterBindPool
	}
	if shape.Push {
		info.Flags |= vk.DescriptorSetLayoutCreatePushDescriptor
	}
	return &info
}

// MaxVariableCount returns the largest Count that the VariableCount binding in
// options can have, beside the other bindings, as the only set of a pipeline.
// The Count that options gives it is ignored. Ask for what you need and no
// more: some drivers spend kilobytes on each descriptor.
func MaxVariableCount(dev *device.Device, options LayoutOptions) (uint32, error) {
	name := core.Name{Kind: "layout", Label: options.Label}
	d, err := enter(dev, name)
	if err != nil {
		return 0, err
	}
	defer d.Leave()
	shape := options.shape()
	i := slices.IndexFunc(shape.Bindings, func(b core.Binding) bool { return b.Has(VariableCount) })
	if i < 0 {
		return 0, name.Errorf("no binding has the VariableCount flag").Remedy("give it to the binding with the highest number")
	}
	variable, step := &shape.Bindings[i], 1
	if variable.Inline() {
		step = 4
	}
	variable.Immutable = nil
	try := func(count int) *core.Error {
		variable.Count = uint32(count)
		if err := checkShape(d, name, &shape); err != nil {
			return err
		}
		for _, stage := range d.Stages() {
			if err := d.CheckStageResources(name, []*core.Shape{&shape}, stage, 1); err != nil {
				return err
			}
		}
		return nil
	}
	if err := try(step); err != nil {
		return 0, err
	}
	return uint32(step * sort.Search(math.MaxUint32/step, func(n int) bool { return try((n+1)*step) != nil })), nil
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
