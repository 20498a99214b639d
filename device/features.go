package device

import (
	"iter"
	"math/bits"
	"strings"
)

// Features is a set of the descriptor-indexing features.
//
// https://registry.khronos.org/vulkan/specs/latest/man/html/VkPhysicalDeviceDescriptorIndexingFeatures.html
type Features uint32

// The features, named after the fields of VkPhysicalDeviceDescriptorIndexingFeatures.
const (
	ShaderInputAttachmentArrayDynamicIndexing Features = 1 << iota
	ShaderUniformTexelBufferArrayDynamicIndexing
	ShaderStorageTexelBufferArrayDynamicIndexing
	ShaderUniformBufferArrayNonUniformIndexing
	ShaderSampledImageArrayNonUniformIndexing
	ShaderStorageBufferArrayNonUniformIndexing
	ShaderStorageImageArrayNonUniformIndexing
	ShaderInputAttachmentArrayNonUniformIndexing
	ShaderUniformTexelBufferArrayNonUniformIndexing
	ShaderStorageTexelBufferArrayNonUniformIndexing
	DescriptorBindingUniformBufferUpdateAfterBind
	DescriptorBindingSampledImageUpdateAfterBind
	DescriptorBindingStorageImageUpdateAfterBind
	DescriptorBindingStorageBufferUpdateAfterBind
	DescriptorBindingUniformTexelBufferUpdateAfterBind
	DescriptorBindingStorageTexelBufferUpdateAfterBind
	DescriptorBindingUpdateUnusedWhilePending
	DescriptorBindingPartiallyBound
	DescriptorBindingVariableDescriptorCount
	RuntimeDescriptorArray

	// AllFeatures is the set of all 20.
	AllFeatures Features = 1<<iota - 1
)

var featureNames = [...]string{
	"shaderInputAttachmentArrayDynamicIndexing",
	"shaderUniformTexelBufferArrayDynamicIndexing",
	"shaderStorageTexelBufferArrayDynamicIndexing",
	"shaderUniformBufferArrayNonUniformIndexing",
	"shaderSampledImageArrayNonUniformIndexing",
	"shaderStorageBufferArrayNonUniformIndexing",
	"shaderStorageImageArrayNonUniformIndexing",
	"shaderInputAttachmentArrayNonUniformIndexing",
	"shaderUniformTexelBufferArrayNonUniformIndexing",
	"shaderStorageTexelBufferArrayNonUniformIndexing",
	"descriptorBindingUniformBufferUpdateAfterBind",
	"descriptorBindingSampledImageUpdateAfterBind",
	"descriptorBindingStorageImageUpdateAfterBind",
	"descriptorBindingStorageBufferUpdateAfterBind",
	"descriptorBindingUniformTexelBufferUpdateAfterBind",
	"descriptorBindingStorageTexelBufferUpdateAfterBind",
	"descriptorBindingUpdateUnusedWhilePending",
	"descriptorBindingPartiallyBound",
	"descriptorBindingVariableDescriptorCount",
	"runtimeDescriptorArray",
}

// Has reports whether f has every feature of other.
func (f Features) Has(other Features) bool { return f&other == other }

// All yields the features of the set one by one, in the specification's order.
func (f Features) All() iter.Seq[Features] {
	return func(yield func(Features) bool) {
		for rest := f & AllFeatures; rest != 0; rest &= rest - 1 {
			if !yield(rest & -rest) {
				return
			}
		}
	}
}

// String lists the specification's names for the features.
func (f Features) String() string {
	var names []string
	for one := range f.All() {
		names = append(names, featureNames[bits.TrailingZeros32(uint32(one))])
	}
	if names == nil {
		return "none"
	}
	return strings.Join(names, ", ")
}

func featuresNamed(names map[string]bool) (f Features) {
	for i, name := range featureNames {
		if names[name] {
			f |= 1 << i
		}
	}
	return f
}
