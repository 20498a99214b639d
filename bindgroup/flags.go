package bindgroup

import "github.com/scoria-vk/scoria/vk"

// Flags are the descriptor-indexing properties of a binding.
//
// https://registry.khronos.org/vulkan/specs/latest/man/html/VkDescriptorBindingFlagBits.html
type Flags = vk.DescriptorBindingFlags

const (
	// UpdateAfterBind allows writes between binding a group and submitting the
	// recording, and the submission sees them. It also allows what
	// UpdateUnusedWhilePending does, and brings the device's higher limits.
	UpdateAfterBind Flags = vk.DescriptorBindingUpdateAfterBind
	// UpdateUnusedWhilePending allows writes to descriptors that a recording or
	// pending submission does not use.
	UpdateUnusedWhilePending Flags = vk.DescriptorBindingUpdateUnusedWhilePending
	// PartiallyBound lets elements stay empty as long as no shader reads them.
	// Only [device.Options.CheckShaders] catches a shader that does.
	PartiallyBound Flags = vk.DescriptorBindingPartiallyBound
	// VariableCount makes the binding's Count an upper bound; each group picks
	// its own. Only the binding with the highest number may have it.
	VariableCount Flags = vk.DescriptorBindingVariableDescriptorCount
)
