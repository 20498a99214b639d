package descriptor

import (
	"fmt"

	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/internal/resource"
	"github.com/scoria-vk/scoria/vk"
)

const ruleWrongKind = "VUID-VkWriteDescriptorSet-descriptorType-00319"

// supply says how to get a resource for a descriptor type.
type supply struct {
	maker     string // in package bindgroup
	usage     string
	usageRule string
}

func supplyOf(kind vk.DescriptorType) supply {
	const (
		sampledRule = "VUID-VkWriteDescriptorSet-descriptorType-00337"
		uniformRule = "VUID-VkWriteDescriptorSet-descriptorType-00330"
		storageRule = "VUID-VkWriteDescriptorSet-descriptorType-00331"
	)
	switch kind {
	case vk.DescriptorTypeSampler:
		return supply{maker: "Sampler"}
	case vk.DescriptorTypeCombinedImageSampler:
		return supply{"TextureSampler", "vk.ImageUsageSampled", sampledRule}
	case vk.DescriptorTypeSampledImage:
		return supply{"Texture", "vk.ImageUsageSampled", sampledRule}
	case vk.DescriptorTypeStorageImage:
		return supply{"Texture", "vk.ImageUsageStorage", "VUID-VkWriteDescriptorSet-descriptorType-00339"}
	case vk.DescriptorTypeInputAttachment:
		return supply{"Texture", "vk.ImageUsageInputAttachment", "VUID-VkWriteDescriptorSet-descriptorType-00338"}
	case vk.DescriptorTypeUniformTexelBuffer:
		return supply{"Texels", "vk.BufferUsageUniformTexelBuffer", "VUID-VkWriteDescriptorSet-descriptorType-08765"}
	case vk.DescriptorTypeStorageTexelBuffer:
		return supply{"Texels", "vk.BufferUsageStorageTexelBuffer", "VUID-VkWriteDescriptorSet-descriptorType-08766"}
	case vk.DescriptorTypeUniformBuffer:
		return supply{"Buffer", "vk.BufferUsageUniformBuffer", uniformRule}
	case vk.DescriptorTypeUniformBufferDynamic:
		return supply{"BufferRange", "vk.BufferUsageUniformBuffer", uniformRule}
	case vk.DescriptorTypeStorageBuffer:
		return supply{"Buffer", "vk.BufferUsageStorageBuffer", storageRule}
	case vk.DescriptorTypeStorageBufferDynamic:
		return supply{"BufferRange", "vk.BufferUsageStorageBuffer", storageRule}
	}
	return supply{maker: "AccelerationStructure"}
}

// classes says, for each class of resource, what it is called and which rules ask for a valid one of this device.
var classes = [...]struct{ name, validRule, sameDeviceRule string }{
	resource.ClassBuffer: {
		"a buffer",
		"VUID-VkDescriptorBufferInfo-buffer-parameter",
		"VUID-vkUpdateDescriptorSets-pDescriptorWrites-06237",
	},
	resource.ClassTexels: {
		"a buffer view",
		"VUID-VkWriteDescriptorSet-descriptorType-02994",
		"VUID-vkUpdateDescriptorSets-pDescriptorWrites-06236",
	},
	resource.ClassTexture: {
		"a texture",
		"VUID-VkWriteDescriptorSet-descriptorType-02996",
		"VUID-vkUpdateDescriptorSets-pDescriptorWrites-06239",
	},
	resource.ClassSampler: {
		"a sampler",
		"VUID-VkWriteDescriptorSet-descriptorType-00325",
		"VUID-vkUpdateDescriptorSets-pDescriptorWrites-06238",
	},
	resource.ClassAcceleration: {
		name:           "an acceleration structure",
		validRule:      "VUID-VkWriteDescriptorSetAccelerationStructureKHR-pAccelerationStructures-03580",
		sameDeviceRule: "VUID-vkUpdateDescriptorSets-pDescriptorWrites-06240",
	},
}

// explainElement is explain, with the descriptor's place.
func (s *Set) explainElement(b *binding, element uint32, d *Descriptor, f flaw) error {
	err := s.explain(b, d, f)
	err.Problem = fmt.Sprintf("binding %d, element %d: %s", b.Number, element, err.Problem)
	return err
}

// explain puts a flaw into words.
func (s *Set) explain(b *binding, d *Descriptor, f flaw) *diag.Error {
	supply := supplyOf(b.Type)
	wrongKind := func(given string) *diag.Error {
		return s.Errorf("the binding is a %v, and it was given %s", b.Type, given).
			Remedy("use bindgroup.%s", supply.maker).
			Rule(ruleWrongKind)
	}
	switch f {
	case flawNil:
		return s.Errorf("the resource is nil").
			Remedy("pass one to bindgroup.%s, or write bindgroup.Empty() to clear the element", supply.maker).
			Rule(classes[b.class].validRule)
	case flawClass:
		return wrongKind(classes[d.main.Class].name)
	case flawSamplerUnwanted:
		return wrongKind("a texture with a sampler")
	case flawSamplerMissing:
		return wrongKind("a texture without a sampler").Rule(classes[resource.ClassSampler].validRule)
	case flawUnusable:
		return s.explainUnusable(d.main)
	case flawSamplerUnusable:
		return s.explainUnusable(d.sampler)
	case flawSamplerCompares:
		return s.Errorf("the sampler compares, and the device lacks the feature mutableComparisonSamplers").
			Remedy("give it to the layout as an immutable sampler").
			Rule("VUID-VkDescriptorImageInfo-mutableComparisonSamplers-04450")
	case flawUsage:
		remedy := "make it with " + supply.usage
		if b.class == resource.ClassTexture {
			remedy += ", and use no view whose format, swizzle or slices take that away"
		}
		return s.Errorf("%s lacks the usage that a %v needs", d.main.Name, b.Type).
			Remedy("%s", remedy).
			Rule(supply.usageRule)
	}
	return s.explainRange(b, d, f)
}

func (s *Set) explainUnusable(r *resource.Resource) *diag.Error {
	err := r.Usable(s.Dev, s.Name)
	if r.Dev != s.Dev {
		return err.Rule(classes[r.Class].sameDeviceRule)
	}
	return err.Rule(classes[r.Class].validRule)
}

func (s *Set) explainRange(b *binding, d *Descriptor, f flaw) *diag.Error {
	kind := "Storage"
	alignmentRule := "VUID-VkWriteDescriptorSet-descriptorType-00328"
	limitRule := "VUID-VkWriteDescriptorSet-descriptorType-00333"
	if resource.UniformBuffers.Has(b.Type) {
		kind = "Uniform"
		alignmentRule = "VUID-VkWriteDescriptorSet-descriptorType-00327"
		limitRule = "VUID-VkWriteDescriptorSet-descriptorType-00332"
	}
	r := d.main
	switch f {
	case flawOffset:
		return s.Errorf("offset %d is outside %s, which has %d bytes", d.offset, r.Name, r.Size).
			Remedy("use a smaller offset").
			Rule("VUID-VkDescriptorBufferInfo-offset-00340")
	case flawRangeEmpty:
		return s.Errorf("the range of %s is empty", r.Name).
			Remedy("give a size, or vk.WholeSize for the rest of the buffer").
			Rule("VUID-VkDescriptorBufferInfo-range-00341")
	case flawRangeEnd:
		return s.Errorf("%d bytes from offset %d go past the end of %s, which has %d",
			d.size, d.offset, r.Name, r.Size).
			Remedy("use a smaller range").
			Rule("VUID-VkDescriptorBufferInfo-range-00342")
	case flawAlignment:
		return s.Errorf("offset %d is not a multiple of min%sBufferOffsetAlignment, which is %d",
			d.offset, kind, b.alignMask+1).
			Remedy("round it up").
			Rule(alignmentRule)
	}
	return s.Errorf("the range has %d bytes, and max%sBufferRange allows %d", d.size, kind, b.maxRange).
		Remedy("bind a part of the buffer with bindgroup.BufferRange").
		Rule(limitRule)
}

// explainPlace says why a run of elements cannot be reached. e may be nil.
func (s *Set) explainPlace(e *elements, number, first uint32, n int) error {
	if err := s.Check(); err != nil {
		return err
	}
	if e == nil || e.Count == 0 {
		rule := "VUID-VkWriteDescriptorSet-dstBinding-00316"
		if all := s.Layout.Bindings; len(all) == 0 || number > all[len(all)-1].Number {
			rule = "VUID-VkWriteDescriptorSet-dstBinding-00315"
		}
		return s.Errorf("%s has no descriptors at binding %d", s.Layout.Name, number).
			Remedy("list the binding in the layout, and set its Count above zero").
			Rule(rule)
	}
	unit, fix := "elements", "raise the binding's Count"
	if e.Inline() {
		unit = "bytes"
	} else if e.count == 1 && n > 1 {
		fix += ", or write each binding in a call of its own"
	}
	if e.Has(variableCount) {
		fix = "make the group with a larger Options.VariableCount"
	}
	return s.Errorf("binding %d has %d %s, and %d from element %d go past its end", number, e.count, unit, n, first).
		Remedy("use fewer, or %s", fix).
		Rule("VUID-VkWriteDescriptorSet-dstArrayElement-00321")
}

func (s *Set) explainUnwritable(b *binding) error {
	if b.Inline() {
		return s.Errorf("binding %d is an inline uniform block, which holds bytes and no resources", b.Number).
			Remedy("use WriteBytes").
			Rule(ruleWrongKind)
	}
	return s.Errorf("binding %d has immutable samplers", b.Number).
		Remedy("leave it unwritten, since the layout fills it").
		Rule("VUID-VkWriteDescriptorSet-descriptorType-02752")
}
