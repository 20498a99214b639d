package descriptor

import (
	"strings"

	"github.com/scoria-vk/scoria/internal/caps"
	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/vk"
)

// updateAfterBindRule returns the rule that asks for a feature before a type may have the flag, or "" if it never may.
func updateAfterBindRule(kind vk.DescriptorType) string {
	switch kind {
	case vk.DescriptorTypeUniformBuffer:
		return "VUID-VkDescriptorSetLayoutBindingFlagsCreateInfo-descriptorBindingUniformBufferUpdateAfterBind-03005"
	case vk.DescriptorTypeSampler, vk.DescriptorTypeCombinedImageSampler, vk.DescriptorTypeSampledImage:
		return "VUID-VkDescriptorSetLayoutBindingFlagsCreateInfo-descriptorBindingSampledImageUpdateAfterBind-03006"
	case vk.DescriptorTypeStorageImage:
		return "VUID-VkDescriptorSetLayoutBindingFlagsCreateInfo-descriptorBindingStorageImageUpdateAfterBind-03007"
	case vk.DescriptorTypeStorageBuffer:
		return "VUID-VkDescriptorSetLayoutBindingFlagsCreateInfo-descriptorBindingStorageBufferUpdateAfterBind-03008"
	case vk.DescriptorTypeUniformTexelBuffer:
		return "VUID-VkDescriptorSetLayoutBindingFlagsCreateInfo-descriptorBindingUniformTexelBufferUpdateAfterBind-03009"
	case vk.DescriptorTypeStorageTexelBuffer:
		return "VUID-VkDescriptorSetLayoutBindingFlagsCreateInfo-descriptorBindingStorageTexelBufferUpdateAfterBind-03010"
	case vk.DescriptorTypeInlineUniformBlock:
		return "VUID-VkDescriptorSetLayoutBindingFlagsCreateInfo-descriptorBindingInlineUniformBlockUpdateAfterBind-02211"
	case vk.DescriptorTypeAccelerationStructureKHR:
		return "VUID-VkDescriptorSetLayoutBindingFlagsCreateInfo-descriptorBindingAccelerationStructureUpdateAfterBind-03570"
	}
	return ""
}

// checkFlags applies the rules of VkDescriptorSetLayoutBindingFlagsCreateInfo that concern one binding.
func checkFlags(c *caps.Caps, name diag.Name, b *Binding) *diag.Error {
	if b.Has(updateAfterBind) && updateAfterBindRule(b.Type) == "" {
		return name.Errorf("binding %d is a %v, which cannot have UpdateAfterBind", b.Number, b.Type).
			Remedy("drop the flag, or use another type").
			Rule("VUID-VkDescriptorSetLayoutBindingFlagsCreateInfo-None-03011")
	}
	if b.Has(variableCount) && isDynamic(*b) {
		return name.Errorf("binding %d is a %v, which cannot have VariableCount", b.Number, b.Type).
			Remedy("drop the flag, or use the type that is not dynamic").
			Rule("VUID-VkDescriptorSetLayoutBindingFlagsCreateInfo-pBindingFlags-03015")
	}
	for _, need := range [...]struct {
		flag       vk.DescriptorBindingFlags
		name, rule string
	}{
		{updateAfterBind, "UpdateAfterBind", updateAfterBindRule(b.Type)},
		{updateUnusedWhilePending, "UpdateUnusedWhilePending",
			"VUID-VkDescriptorSetLayoutBindingFlagsCreateInfo-descriptorBindingUpdateUnusedWhilePending-03012"},
		{partiallyBound, "PartiallyBound",
			"VUID-VkDescriptorSetLayoutBindingFlagsCreateInfo-descriptorBindingPartiallyBound-03013"},
		{variableCount, "VariableCount",
			"VUID-VkDescriptorSetLayoutBindingFlagsCreateInfo-descriptorBindingVariableDescriptorCount-03014"},
	} {
		if b.Has(need.flag) && !c.Features[featureOf(need.rule)] {
			return name.Errorf("binding %d has %s, which needs the feature %s",
				b.Number, need.name, featureOf(need.rule)).
				Remedy("drop the flag, or open a device with that feature").
				Rule(need.rule)
		}
	}
	return nil
}

// featureOf returns the feature that one of these rules is named after.
func featureOf(rule string) string { return strings.Split(rule, "-")[2] }
