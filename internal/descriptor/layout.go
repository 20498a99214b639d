package descriptor

import (
	"github.com/scoria-vk/scoria/internal/caps"
	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/internal/life"
	"github.com/scoria-vk/scoria/internal/quirk"
	"github.com/scoria-vk/scoria/internal/resource"
	"github.com/scoria-vk/scoria/vk"
)

// Layout is a descriptor set layout.
type Layout struct {
	life.Object
	Shape
	Driver  Shape // as the driver has it: with the hidden binding of checked shaders, if there is one
	Device  *Device
	Handle  vk.DescriptorSetLayout
	Key     Key
	Reports *Reports // set for a bindless table's

	bindings []binding // in the order of Shape.Bindings
	hidden   *binding
	places   []int32 // by binding number, up to maxDirectNumber; -1 where there is none
	dynamic  int     // the offsets that binding a set takes

	// The device's mutex guards these.
	pools       map[uint32]*sizeClass // by the variable count that each set has room for
	elementSlab []elements            // for the records of new sets
	slotSlab    []Descriptor
}

// maxDirectNumber is the highest binding number that is found with no search.
const maxDirectNumber = 255

// Reports is the binding that shaders report faults to. Pipelines take out the
// writes to it where they are not wanted, or not allowed.
type Reports struct {
	Binding uint32
	Off     bool
}

// binding is a Binding, with what its writes and uses need worked out.
type binding struct {
	class            resource.Class
	fits             resource.TypeSet
	takesSampler     bool
	needsSampler     bool
	refusesComparing bool   // only an immutable sampler may compare on this device
	unwritable       bool   // by descriptors: it holds bytes, or the layout fills it
	plainBuffers     bool   // it has buffers that are not dynamic, in a layout that is not for pushing
	showsFeedback    bool   // it has textures, whose every element counts as read and is final
	tallies          bool   // the CPU checks its traits
	alignMask        uint64 // for buffers
	maxRange         uint64 // likewise
	index            int    // in the layout's order
	driverNumber     uint32
	firstWord        uint64 // of its elements in a set's record
	Binding
}

func newBinding(c *caps.Caps, b Binding, index int, push bool) binding {
	out := binding{Binding: b, index: index, driverNumber: b.Number, class: classOf(b.Type), fits: resource.Types(b.Type)}
	out.takesSampler = b.Type == vk.DescriptorTypeCombinedImageSampler
	out.needsSampler = out.takesSampler && len(b.Immutable) == 0
	out.refusesComparing = resource.Samplers.Has(b.Type) && len(b.Immutable) == 0 &&
		c.SubsetLacks("mutableComparisonSamplers")
	out.unwritable = b.Inline() || b.fixed()
	out.plainBuffers = resource.Buffers.Has(b.Type) && !isDynamic(b) && !push
	out.showsFeedback = out.class == resource.ClassTexture && !b.isInputAttachment() && b.mustBeCompleteAtDraw()
	isImage := out.class == resource.ClassTexture || out.class == resource.ClassTexels
	out.tallies = isImage && !b.Has(partiallyBound) || out.class == resource.ClassSampler
	out.alignMask = c.Limits.MinStorageBufferOffsetAlignment - 1
	out.maxRange = uint64(c.Limits.MaxStorageBufferRange)
	if resource.UniformBuffers.Has(b.Type) {
		out.alignMask = c.Limits.MinUniformBufferOffsetAlignment - 1
		out.maxRange = uint64(c.Limits.MaxUniformBufferRange)
	}
	return out
}

func classOf(t vk.DescriptorType) resource.Class {
	switch {
	case resource.Images.Has(t):
		return resource.ClassTexture
	case resource.TexelBuffers.Has(t):
		return resource.ClassTexels
	case t == vk.DescriptorTypeSampler:
		return resource.ClassSampler
	case t == vk.DescriptorTypeAccelerationStructureKHR:
		return resource.ClassAcceleration
	}
	return resource.ClassBuffer
}

// Init checks a shape and makes l a layout of it. The caller has entered the device.
func (l *Layout) Init(d *Device, name diag.Name, shape Shape) error {
	if err := checkShape(d, name, &shape); err != nil {
		return err
	}
	l.Shape, l.Device, l.Key = shape, d, shape.key()
	for i, b := range shape.Bindings {
		l.bindings = append(l.bindings, newBinding(&d.Caps, b, i, shape.Push))
		if b.Number <= maxDirectNumber {
			for len(l.places) < int(b.Number) {
				l.places = append(l.places, -1)
			}
			l.places = append(l.places, int32(i))
		}
		if isDynamic(b) {
			l.dynamic += int(b.Count)
		}
	}
	var hidden *Binding
	l.Driver, hidden = d.driverShape(&shape)
	if hidden != nil {
		l.hidden = new(newBinding(&d.Caps, *hidden, 0, shape.Push))
		l.layOutRecord()
	}
	if err := l.create(name); err != nil {
		return err
	}
	d.SetDebugName(vk.ObjectTypeDescriptorSetLayout, uint64(l.Handle), name.Label)
	return nil
}

func (l *Layout) create(name diag.Name) (err error) {
	d := l.Device
	var samplers []*resource.Resource
	for _, b := range l.Bindings {
		samplers = append(samplers, b.Immutable...)
	}
	d.Mu.Lock()
	defer d.Mu.Unlock()
	for _, sampler := range samplers {
		if err := sampler.Usable(d.Device, name); err != nil {
			return err.Rule(ruleImmutableSamplers)
		}
	}
	l.Handle, err = d.VK.CreateDescriptorSetLayout(createInfo(&l.Driver, d.Quirks))
	if err != nil {
		return d.Fail(name, err)
	}
	for _, sampler := range samplers {
		sampler.RetainLocked()
	}
	d.TrackLocked(&l.Object, name, life.DestroyFunc(func() {
		l.closePoolsLocked()
		d.VK.DestroyDescriptorSetLayout(l.Handle)
		for _, sampler := range samplers {
			sampler.ReleaseLocked()
		}
	}))
	return nil
}

func createInfo(shape *Shape, quirks quirk.Set) *vk.DescriptorSetLayoutCreateInfo {
	var info vk.DescriptorSetLayoutCreateInfo
	var flags vk.DescriptorSetLayoutBindingFlagsCreateInfo
	for _, b := range listedBindings(shape, quirks) {
		binding := vk.DescriptorSetLayoutBinding{
			Binding: b.Number, DescriptorType: b.Type, DescriptorCount: b.Count, StageFlags: b.Stages,
		}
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
