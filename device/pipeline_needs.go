package device

import (
	"cmp"
	"slices"
	"strings"

	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/vk"
)

// checkNeeds compares what a shader asks of the device with what is enabled.
func (d *Device) checkNeeds(name diag.Name, s *stage) *Error {
	c := &d.state
	newest := map[vk.Version]int{vk.Version11: 3, vk.Version12: 5}[c.Version]
	if newest == 3 && c.Extensions[vk.KHRSpirv14ExtensionName] {
		newest = 4
	}
	if _, minor := s.module.Version(); minor > cmp.Or(newest, 6) {
		return name.Errorf("%v is SPIR-V 1.%d, and Vulkan %v takes up to 1.%d", s, minor, c.Version, cmp.Or(newest, 6)).
			Remedy("compile it for an earlier target").Rule("VUID-VkShaderModuleCreateInfo-pCode-08737")
	}
	for _, capability := range s.module.Capabilities() {
		features := capability.Features()
		if len(features) > 0 && !slices.ContainsFunc(features, d.Enabled) {
			return name.Errorf("%v has the capability %v, which needs the feature %s",
				s, capability, strings.Join(features, " or ")).
				Remedy("open a device with it, through Options.Require or Options.Next, or enable it on the device that you adopt").
				Rule("VUID-VkShaderModuleCreateInfo-pCode-08740")
		}
	}
	return nil
}
