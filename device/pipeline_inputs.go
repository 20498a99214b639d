package device

import (
	"cmp"
	"slices"

	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/vk"
)

// checkInputs refuses a vertex shader that reads what no attribute feeds.
func checkInputs(name diag.Name, s *stage, attributes []vk.VertexInputAttributeDescription) *Error {
	for _, input := range s.entry.Inputs() {
		want, err := describeFormat(name, input.Format)
		if err != nil {
			continue // It is of no type that an attribute has; the driver decides.
		}
		// A wide 64-bit attribute covers two locations.
		for n := uint32(0); n < input.Locations; n += uint32(1 + (want.bytes-1)/16) {
			location := input.Location + n
			i := slices.IndexFunc(attributes, func(a vk.VertexInputAttributeDescription) bool { return a.Location == location })
			if i < 0 {
				return name.Errorf("%v reads location %d (%s), which no attribute feeds",
					s, location, cmp.Or(input.Name, "unnamed")).
					Remedy("add a %v to VertexBuffers", input.Format).
					Rule("VUID-VkGraphicsPipelineCreateInfo-Input-07904")
			}
			if have, _ := describeFormat(name, attributes[i].Format); have.number != want.number || (have.component == 8) != (want.component == 8) {
				return name.Errorf("%v reads location %d (%s) as a %v, and its attribute is a %v",
					s, location, cmp.Or(input.Name, "unnamed"), input.Format, attributes[i].Format).
					Remedy("feed floats from a float or normalized format, and integers from one of their sign").
					Rule("VUID-VkGraphicsPipelineCreateInfo-Input-08733")
			}
		}
	}
	return nil
}
