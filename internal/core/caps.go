package core

import (
	"github.com/scoria-vk/scoria/internal/quirk"
	"github.com/scoria-vk/scoria/vk"
)

// Caps is what a device can do. It is plain data, so that rules can be tested
// on descriptions of devices that are not at hand.
type Caps struct {
	Version    vk.Version
	Features   map[string]bool // enabled, by the specification's names
	Extensions map[string]bool // enabled
	Quirks     quirk.Set

	Limits               vk.PhysicalDeviceLimits
	Indexing             vk.PhysicalDeviceDescriptorIndexingProperties
	Inline               vk.PhysicalDeviceInlineUniformBlockProperties
	Acceleration         vk.PhysicalDeviceAccelerationStructurePropertiesKHR
	MaxInlineTotalSize   uint32 // 0 before Vulkan 1.3, which has no such limit
	MaxPushDescriptors   uint32 // 0 without push descriptors
	MaxPerSetDescriptors uint32
	MaxAllocationSize    uint64
}
