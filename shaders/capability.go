package shaders

import (
	"fmt"
	"slices"

	"github.com/scoria-vk/scoria/internal/spirv"
)

// Capability is a SPIR-V capability.
type Capability uint32

const (
	capabilityLinkage Capability = 5
	// The capabilities from the one to the other each need a descriptor-indexing feature.
	firstIndexing, lastIndexing Capability = 5302, 5312
)

// Capabilities returns what the module declares that it needs.
func (m *Module) Capabilities() []Capability { return slices.Clone(m.capabilities) }

// IndexingFeatures returns the descriptor-indexing features that the module
// needs, by their names in the Vulkan specification.
func (m *Module) IndexingFeatures() (features []string) {
	for c := firstIndexing; c <= lastIndexing; c++ {
		if slices.Contains(m.capabilities, c) {
			features = append(features, c.Features()...)
		}
	}
	return features
}

// Features returns the Vulkan features, any one of which allows the capability.
// It returns none where a version, an extension or a property can.
func (c Capability) Features() (features []string) {
	for _, way := range spirv.FindCapability(uint32(c)).Ways {
		if way.By != spirv.ByFeature {
			return nil
		}
		if !slices.Contains(features, way.Name) {
			features = append(features, way.Name)
		}
	}
	return features
}

// String returns the name in the SPIR-V specification.
func (c Capability) String() string {
	if name := spirv.FindCapability(uint32(c)).Name; name != "" {
		return name
	}
	return fmt.Sprintf("Capability(%d)", uint32(c))
}
