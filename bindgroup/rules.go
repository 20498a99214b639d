package bindgroup

import (
	"slices"

	"github.com/scoria-vk/scoria/internal/core"
	"github.com/scoria-vk/scoria/vk"
)

const (
	layoutRule    = "VkDescriptorSetLayoutCreateInfo-"
	bindingRule   = "VkDescriptorSetLayoutBinding-"
	flagsRule     = "VkDescriptorSetLayoutBindingFlagsCreateInfo-"
	immutableRule = bindingRule + "descriptorType-00282"
)

// featureRule is a feature and the number of the rule that asks for it.
type featureRule struct{ feature, number string }

var updateAfterBindNeeds = map[vk.DescriptorType]featureRule{
	vk.DescriptorTypeUniformBuffer:            {"descriptorBindingUniformBufferUpdateAfterBind", "03005"},
	vk.DescriptorTypeSampler:                  {"descriptorBindingSampledImageUpdateAfterBind", "03006"},
	vk.DescriptorTypeCombinedImageSampler:     {"descriptorBindingSampledImageUpdateAfterBind", "03006"},
	vk.DescriptorTypeSampledImage:             {"descriptorBindingSampledImageUpdateAfterBind", "03006"},
	vk.DescriptorTypeStorageImage:             {"descriptorBindingStorageImageUpdateAfterBind", "03007"},
	vk.DescriptorTypeStorageBuffer:            {"descriptorBindingStorageBufferUpdateAfterBind", "03008"},
	vk.DescriptorTypeUniformTexelBuffer:       {"descriptorBindingUniformTexelBufferUpdateAfterBind", "03009"},
	vk.DescriptorTypeStorageTexelBuffer:       {"descriptorBindingStorageTexelBufferUpdateAfterBind", "03010"},
	vk.DescriptorTypeInlineUniformBlock:       {"descriptorBindingInlineUniformBlockUpdateAfterBind", "02211"},
	vk.DescriptorTypeAccelerationStructureKHR: {"descriptorBindingAccelerationStructureUpdateAfterBind", "03570"},
}

// checkShape applies every rule and limit to a layout.
func checkShape(d *core.Device, name core.Name, shape *core.Shape) *core.Error {
	if err := checkRules(&d.Caps, name, shape); err != nil {
		return err
	}
	// Up to maxPerSetDescriptors support is guaranteed, and some drivers answer wrongly there.
	if n := descriptorsIn(shape); n > uint64(d.MaxPerSetDescriptors) {
		var support vk.DescriptorSetLayoutSupport
		if d.VK.GetDescriptorSetLayoutSupport(createInfo(shape, d.Quirks), &support); !support.Supported {
			return name.Errorf("it has %d descriptors, maxPerSetDescriptors guarantees %d, and the driver does not support this many", n, d.MaxPerSetDescriptors).
				Remedy("use fewer").Rule("vkCreateDescriptorSetLayout-support-09582")
		}
	}
	return nil
}

func descriptorsIn(shape *core.Shape) (n uint64) {
	for i := range shape.Bindings {
		n += shape.Bindings[i].Descriptors()
	}
	return n
}

func checkRules(caps *core.Caps, name core.Name, shape *core.Shape) *core.Error {
	// Values that mean nothing come first, as they do in the validation layer.
	for _, b := range shape.Bindings {
		if unknown := b.Flags &^ (UpdateAfterBind | UpdateUnusedWhilePending | PartiallyBound | VariableCount); unknown != 0 {
			return name.Errorf("binding %d has the unknown flags %#x", b.Number, uint32(unknown)).
				Remedy("use the four flags of package bindgroup").Rule(flagsRule + "pBindingFlags-parameter")
		}
	}
	for i := range shape.Bindings {
		if err := checkTypeAndStages(caps, name, &shape.Bindings[i]); err != nil {
			return err
		}
	}
	if shape.Push {
		if err := checkPush(caps, name, shape); err != nil {
			return err
		}
	}
	for i := range shape.Bindings {
		b := &shape.Bindings[i]
		if i > 0 && shape.Bindings[i-1].Number == b.Number {
			return name.Errorf("binding %d is listed twice", b.Number).Remedy("give each its own number").Rule(layoutRule + "binding-00279")
		}
		if err := checkContents(caps, name, b); err != nil {
			return err
		}
		if err := checkFlags(caps, name, b); err != nil {
			return err
		}
		if last := shape.Bindings[len(shape.Bindings)-1].Number; b.Has(VariableCount) && b.Number != last {
			return name.Errorf("binding %d has VariableCount, and binding %d has a higher number", b.Number, last).
				Remedy("give the variable binding the highest number").Rule(flagsRule + "pBindingFlags-03004")
		}
	}
	if i := slices.IndexFunc(shape.Bindings, isDynamic); i >= 0 && shape.UpdateAfterBind() {
		return name.Errorf("binding %d is a dynamic buffer, and another binding has UpdateAfterBind", shape.Bindings[i].Number).
			Remedy("put the two in different layouts").Rule(layoutRule + "descriptorType-03001")
	}
	return caps.CheckLimits(name, []*core.Shape{shape})
}

func isDynamic(b core.Binding) bool { return core.DynamicBuffers.Has(b.Type) }

// knownStages leaves out vendors' own stages, whose limits we do not count.
const knownStages = vk.ShaderStageAllGraphics | vk.ShaderStageCompute | vk.ShaderStageTaskEXT | vk.ShaderStageMeshEXT |
	vk.ShaderStageRaygenKHR | vk.ShaderStageAnyHitKHR | vk.ShaderStageClosestHitKHR |
	vk.ShaderStageMissKHR | vk.ShaderStageIntersectionKHR | vk.ShaderStageCallableKHR

func checkTypeAndStages(caps *core.Caps, name core.Name, b *core.Binding) *core.Error {
	switch {
	case core.Types(b.Type) == 0:
		return name.Errorf("binding %d has type %v, which bindgroup does not handle", b.Number, b.Type).
			Remedy("use a core descriptor type or an acceleration structure, or make the layout through vk").Rule(bindingRule + "descriptorType-parameter")
	case b.Type == vk.DescriptorTypeAccelerationStructureKHR && !caps.Extensions[vk.KHRAccelerationStructureExtensionName]:
		return name.Errorf("binding %d is an acceleration structure, and %s is not enabled", b.Number, vk.KHRAccelerationStructureExtensionName).
			Remedy("add it to device.Options.Extensions, and its feature to Options.Next").Rule(bindingRule + "descriptorType-parameter")
	case b.Count > 0 && b.Stages != vk.ShaderStageAll && b.Stages&^knownStages != 0:
		return name.Errorf("binding %d has the unknown stages %#x", b.Number, uint32(b.Stages&^knownStages)).
			Remedy("use vk.ShaderStage constants").Rule(bindingRule + "descriptorCount-09465")
	case b.Type == vk.DescriptorTypeInputAttachment && b.Count > 0 && b.Stages&^vk.ShaderStageFragment != 0:
		return name.Errorf("binding %d is an input attachment for %v", b.Number, b.Stages).
			Remedy("give it vk.ShaderStageFragment alone").Rule(bindingRule + "descriptorType-01510")
	}
	return nil
}

func checkContents(caps *core.Caps, name core.Name, b *core.Binding) *core.Error {
	switch {
	case b.Inline() && !caps.Features["inlineUniformBlock"]:
		return name.Errorf("binding %d is an inline uniform block, and the feature inlineUniformBlock is not enabled", b.Number).
			Remedy("use a uniform buffer").Rule(bindingRule + "descriptorType-04604")
	case b.Inline() && b.Count%4 != 0:
		return name.Errorf("binding %d is an inline uniform block of %d bytes", b.Number, b.Count).
			Remedy("make its Count a multiple of 4").Rule(bindingRule + "descriptorType-02209")
	case b.Inline() && b.Count > caps.Inline.MaxInlineUniformBlockSize:
		return name.Errorf("binding %d has %d bytes, and maxInlineUniformBlockSize allows %d", b.Number, b.Count, caps.Inline.MaxInlineUniformBlockSize).
			Remedy("use a uniform buffer").Rule(bindingRule + "descriptorType-08004")
	case len(b.Immutable) > 0 && !core.Samplers.Has(b.Type):
		return name.Errorf("binding %d is a %v, which has no sampler to be immutable", b.Number, b.Type).Remedy("leave ImmutableSamplers out")
	case len(b.Immutable) > 0 && (len(b.Immutable) != int(b.Count) || slices.Contains(b.Immutable, nil)):
		return name.Errorf("binding %d has %d elements, and its %d immutable samplers do not cover them", b.Number, b.Count, len(b.Immutable)).
			Remedy("give one sampler, not nil, for each element").Rule(immutableRule)
	}
	return nil
}

// checkFlags applies the rules of VkDescriptorSetLayoutBindingFlagsCreateInfo that concern one binding.
func checkFlags(caps *core.Caps, name core.Name, b *core.Binding) *core.Error {
	afterBind, canAfterBind := updateAfterBindNeeds[b.Type]
	if b.Has(UpdateAfterBind) && !canAfterBind {
		return name.Errorf("binding %d is a %v, which cannot have UpdateAfterBind", b.Number, b.Type).
			Remedy("drop the flag, or use another type").Rule(flagsRule + "None-03011")
	}
	if b.Has(VariableCount) && isDynamic(*b) {
		return name.Errorf("binding %d is a %v, which cannot have VariableCount", b.Number, b.Type).
			Remedy("drop the flag, or use the type that is not dynamic").Rule(flagsRule + "pBindingFlags-03015")
	}
	for _, need := range [...]struct {
		flag Flags
		name string
		featureRule
	}{
		{UpdateAfterBind, "UpdateAfterBind", afterBind},
		{UpdateUnusedWhilePending, "UpdateUnusedWhilePending", featureRule{"descriptorBindingUpdateUnusedWhilePending", "03012"}},
		{PartiallyBound, "PartiallyBound", featureRule{"descriptorBindingPartiallyBound", "03013"}},
		{VariableCount, "VariableCount", featureRule{"descriptorBindingVariableDescriptorCount", "03014"}},
	} {
		if b.Has(need.flag) && !caps.Features[need.feature] {
			return name.Errorf("binding %d has %s, which needs the feature %s", b.Number, need.name, need.feature).
				Remedy("drop the flag, or open a device with that feature").Rule(flagsRule + need.feature + "-" + need.number)
		}
	}
	return nil
}

func checkPush(caps *core.Caps, name core.Name, shape *core.Shape) *core.Error {
	if caps.MaxPushDescriptors == 0 {
		return name.Errorf("the device has no push descriptors (%s)", vk.KHRPushDescriptorExtensionName).
			Remedy("leave Push off").Rule(layoutRule + "flags-parameter")
	}
	for _, b := range shape.Bindings {
		switch {
		case isDynamic(b):
			return name.Errorf("binding %d of a push layout is a dynamic buffer", b.Number).
				Remedy("use the type that is not dynamic, and write the offset with BufferRange").Rule(layoutRule + "flags-00280")
		case b.Inline():
			return name.Errorf("binding %d of a push layout is an inline uniform block", b.Number).
				Remedy("use push constants or a uniform buffer").Rule(layoutRule + "flags-02208")
		case b.Flags&^PartiallyBound != 0:
			return name.Errorf("binding %d of a push layout has %v", b.Number, b.Flags&^PartiallyBound).
				Remedy("use no flag but PartiallyBound").Rule(flagsRule + "flags-03003")
		}
	}
	if n := descriptorsIn(shape); n > uint64(caps.MaxPushDescriptors) {
		return name.Errorf("it has %d descriptors, and maxPushDescriptors allows %d", n, caps.MaxPushDescriptors).
			Remedy("use fewer, or leave Push off").Rule(layoutRule + "flags-00281")
	}
	return nil
}
