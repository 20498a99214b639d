package descriptor

import (
	"math"
	"slices"
	"sort"

	"github.com/scoria-vk/scoria/internal/caps"
	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/internal/resource"
	"github.com/scoria-vk/scoria/vk"
)

const ruleImmutableSamplers = "VUID-VkDescriptorSetLayoutBinding-descriptorType-00282"

// checkShape applies every rule and limit to a layout.
func checkShape(d *Device, name diag.Name, shape *Shape) *diag.Error {
	if err := checkDefinition(d, name, shape); err != nil {
		return err
	}
	if withHidden, hidden := d.driverShape(shape); hidden != nil {
		return BlameHidden(checkDefinition(d, name, &withHidden))
	}
	return nil
}

func checkDefinition(d *Device, name diag.Name, shape *Shape) *diag.Error {
	if err := checkRules(&d.Caps, name, shape); err != nil {
		return err
	}
	// Up to maxPerSetDescriptors support is guaranteed, and some drivers answer wrongly there.
	if n := descriptorsIn(shape); n > uint64(d.MaxPerSetDescriptors) {
		var support vk.DescriptorSetLayoutSupport
		d.VK.GetDescriptorSetLayoutSupport(createInfo(shape, d.Quirks), &support)
		if !support.Supported {
			return name.Errorf("it has %d descriptors, maxPerSetDescriptors guarantees %d, "+
				"and the driver does not support this many", n, d.MaxPerSetDescriptors).
				Remedy("use fewer").Rule("VUID-vkCreateDescriptorSetLayout-support-09582")
		}
	}
	return nil
}

func descriptorsIn(shape *Shape) (n uint64) {
	for i := range shape.Bindings {
		n += shape.Bindings[i].Descriptors()
	}
	return n
}

func checkRules(c *caps.Caps, name diag.Name, shape *Shape) *diag.Error {
	// Values that mean nothing come first, as they do in the validation layer.
	for _, b := range shape.Bindings {
		if unknown := b.Flags &^ (anyUpdateFlag | partiallyBound | variableCount); unknown != 0 {
			return name.Errorf("binding %d has the unknown flags %#x", b.Number, uint32(unknown)).
				Remedy("use the four flags of package bindgroup").
				Rule("VUID-VkDescriptorSetLayoutBindingFlagsCreateInfo-pBindingFlags-parameter")
		}
	}
	for i := range shape.Bindings {
		if err := checkTypeAndStages(c, name, &shape.Bindings[i]); err != nil {
			return err
		}
	}
	if shape.Push {
		if err := checkPush(c, name, shape); err != nil {
			return err
		}
	}
	for i := range shape.Bindings {
		b := &shape.Bindings[i]
		if i > 0 && shape.Bindings[i-1].Number == b.Number {
			return name.Errorf("binding %d is listed twice", b.Number).
				Remedy("give each its own number").
				Rule("VUID-VkDescriptorSetLayoutCreateInfo-binding-00279")
		}
		if err := checkContents(c, name, b); err != nil {
			return err
		}
		if err := checkFlags(c, name, b); err != nil {
			return err
		}
		if last := shape.Bindings[len(shape.Bindings)-1].Number; b.Has(variableCount) && b.Number != last {
			return name.Errorf("binding %d has VariableCount, and binding %d has a higher number", b.Number, last).
				Remedy("give the variable binding the highest number").
				Rule("VUID-VkDescriptorSetLayoutBindingFlagsCreateInfo-pBindingFlags-03004")
		}
	}
	if i := slices.IndexFunc(shape.Bindings, isDynamic); i >= 0 && shape.UpdateAfterBind() {
		return name.Errorf("binding %d is a dynamic buffer, and another binding has UpdateAfterBind",
			shape.Bindings[i].Number).
			Remedy("put the two in different layouts").Rule("VUID-VkDescriptorSetLayoutCreateInfo-descriptorType-03001")
	}
	return CheckLimits(c, name, []*Shape{shape})
}

// knownStages leaves out vendors' own stages, whose limits we do not count.
const knownStages = vk.ShaderStageAllGraphics | vk.ShaderStageCompute | vk.ShaderStageTaskEXT | vk.ShaderStageMeshEXT |
	vk.ShaderStageRaygenKHR | vk.ShaderStageAnyHitKHR | vk.ShaderStageClosestHitKHR |
	vk.ShaderStageMissKHR | vk.ShaderStageIntersectionKHR | vk.ShaderStageCallableKHR

func checkTypeAndStages(c *caps.Caps, name diag.Name, b *Binding) *diag.Error {
	switch {
	case resource.Types(b.Type) == 0:
		return name.Errorf("binding %d has type %v, which bindgroup does not handle", b.Number, b.Type).
			Remedy("use a core descriptor type or an acceleration structure, or make the layout through vk").
			Rule("VUID-VkDescriptorSetLayoutBinding-descriptorType-parameter")
	case b.Type == vk.DescriptorTypeAccelerationStructureKHR && !c.Extensions[vk.KHRAccelerationStructureExtensionName]:
		return name.Errorf("binding %d is an acceleration structure, and %s is not enabled",
			b.Number, vk.KHRAccelerationStructureExtensionName).
			Remedy("add it to device.Options.Extensions, and its feature to Options.Next").
			Rule("VUID-VkDescriptorSetLayoutBinding-descriptorType-parameter")
	case b.Count > 0 && b.Stages != vk.ShaderStageAll && b.Stages&^knownStages != 0:
		return name.Errorf("binding %d has the unknown stages %#x", b.Number, uint32(b.Stages&^knownStages)).
			Remedy("use vk.ShaderStage constants").Rule("VUID-VkDescriptorSetLayoutBinding-descriptorCount-09465")
	case b.Type == vk.DescriptorTypeInputAttachment && b.Count > 0 && b.Stages&^vk.ShaderStageFragment != 0:
		return name.Errorf("binding %d is an input attachment for %v", b.Number, b.Stages).
			Remedy("give it vk.ShaderStageFragment alone").
			Rule("VUID-VkDescriptorSetLayoutBinding-descriptorType-01510")
	}
	return nil
}

func checkContents(c *caps.Caps, name diag.Name, b *Binding) *diag.Error {
	switch {
	case b.Inline() && !c.Features["inlineUniformBlock"]:
		return name.Errorf("binding %d is an inline uniform block, and the feature inlineUniformBlock is not enabled",
			b.Number).
			Remedy("use a uniform buffer").Rule("VUID-VkDescriptorSetLayoutBinding-descriptorType-04604")
	case b.Inline() && b.Count%4 != 0:
		return name.Errorf("binding %d is an inline uniform block of %d bytes", b.Number, b.Count).
			Remedy("make its Count a multiple of 4").Rule("VUID-VkDescriptorSetLayoutBinding-descriptorType-02209")
	case b.Inline() && b.Count > c.Inline.MaxInlineUniformBlockSize:
		return name.Errorf("binding %d has %d bytes, and maxInlineUniformBlockSize allows %d",
			b.Number, b.Count, c.Inline.MaxInlineUniformBlockSize).
			Remedy("use a uniform buffer").Rule("VUID-VkDescriptorSetLayoutBinding-descriptorType-08004")
	case len(b.Immutable) > 0 && !resource.Samplers.Has(b.Type):
		return name.Errorf("binding %d is a %v, which has no sampler to be immutable", b.Number, b.Type).
			Remedy("leave ImmutableSamplers out")
	case len(b.Immutable) > 0 && (len(b.Immutable) != int(b.Count) || slices.Contains(b.Immutable, nil)):
		return name.Errorf("binding %d has %d elements, and its %d immutable samplers do not cover them",
			b.Number, b.Count, len(b.Immutable)).
			Remedy("give one sampler, not nil, for each element").Rule(ruleImmutableSamplers)
	}
	return nil
}

func checkPush(c *caps.Caps, name diag.Name, shape *Shape) *diag.Error {
	if c.MaxPushDescriptors == 0 {
		return name.Errorf("the device has no push descriptors (%s)", vk.KHRPushDescriptorExtensionName).
			Remedy("leave Push off").Rule("VUID-VkDescriptorSetLayoutCreateInfo-flags-parameter")
	}
	for _, b := range shape.Bindings {
		switch {
		case isDynamic(b):
			return name.Errorf("binding %d of a push layout is a dynamic buffer", b.Number).
				Remedy("use the type that is not dynamic, and write the offset with BufferRange").
				Rule("VUID-VkDescriptorSetLayoutCreateInfo-flags-00280")
		case b.Inline():
			return name.Errorf("binding %d of a push layout is an inline uniform block", b.Number).
				Remedy("use push constants or a uniform buffer").
				Rule("VUID-VkDescriptorSetLayoutCreateInfo-flags-02208")
		case b.Flags&^partiallyBound != 0:
			return name.Errorf("binding %d of a push layout has %v", b.Number, b.Flags&^partiallyBound).
				Remedy("use no flag but PartiallyBound").
				Rule("VUID-VkDescriptorSetLayoutBindingFlagsCreateInfo-flags-03003")
		}
	}
	if n := descriptorsIn(shape); n > uint64(c.MaxPushDescriptors) {
		return name.Errorf("it has %d descriptors, and maxPushDescriptors allows %d", n, c.MaxPushDescriptors).
			Remedy("use fewer, or leave Push off").Rule("VUID-VkDescriptorSetLayoutCreateInfo-flags-00281")
	}
	return nil
}

// MaxVariableCount returns the largest Count that the variable binding of a shape can
// have, beside the other bindings, as the only set of a pipeline. It changes the shape.
func MaxVariableCount(d *Device, name diag.Name, shape *Shape) (uint32, error) {
	i := slices.IndexFunc(shape.Bindings, func(b Binding) bool { return b.Has(variableCount) })
	if i < 0 {
		return 0, name.Errorf("no binding has the VariableCount flag").
			Remedy("give it to the binding with the highest number")
	}
	variable := &shape.Bindings[i]
	step := 1
	if variable.Inline() {
		step = 4
	}
	variable.Immutable = nil
	try := func(count int) *diag.Error {
		variable.Count = uint32(count)
		if err := checkShape(d, name, shape); err != nil {
			return err
		}
		withHidden, _ := d.driverShape(shape)
		for _, stage := range d.Stages() {
			if err := CheckStageResources(&d.Caps, name, []*Shape{&withHidden}, stage, 1); err != nil {
				return err
			}
		}
		return nil
	}
	if err := try(step); err != nil {
		return 0, err
	}
	steps := sort.Search(math.MaxUint32/step, func(n int) bool { return try((n+1)*step) != nil })
	return uint32(steps * step), nil
}
