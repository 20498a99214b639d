package device

import (
	"slices"
	"strings"

	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/internal/features"
	"github.com/scoria-vk/scoria/vk"
)

// Has reports whether the device has a feature or a device extension, given its name in the
// specification, such as "meshShader" or "VK_EXT_mesh_shader". [Options.Optional] enables it.
func (i Info) Has(name string) bool {
	for have := range strings.FieldsSeq(i.names) {
		if have == name {
			return true
		}
	}
	return false
}

// Names lists the features and device extensions that the device has, sorted.
func (i Info) Names() []string { return strings.Fields(i.names) }

// survey learns all that the device has.
func (a *adapter) survey(instanceExtensions []string) {
	a.offer = features.Offer{
		Version: a.version, Extensions: a.extensions, InstanceExtensions: instanceExtensions,
		RobustAfterBind: a.IndexingLimits.RobustBufferAccessUpdateAfterBind,
	}
	a.offer.Survey(func(all *vk.PhysicalDeviceFeatures2) {
		if a.version < vk.Version11 {
			all.Features = a.handle.GetPhysicalDeviceFeatures()
		} else {
			a.handle.GetPhysicalDeviceFeatures2(all)
		}
	})
	a.names = strings.Join(a.offer.Names(), " ")
}

func checkOptional(name diag.Name, optional []string) error {
	for _, wanted := range optional {
		switch features.KindOf(wanted) {
		case features.Unknown:
			return name.Errorf("Optional lists %q, which is not a feature or an extension of Vulkan", wanted).
				Remedy("spell it as Info.Names does; an extension that is newer than Scoria goes in Options.Extensions")
		case features.InstanceExtension:
			return name.Errorf("Optional lists %s, which is an instance extension", wanted).
				Remedy("move it to Options.InstanceExtensions")
		}
	}
	return nil
}

// enable adds those of some features and extensions that the device has, with what they need.
func (p *plan) enable(names ...string) {
	enabled := enabledNames(p.info.Next...)
	for _, extension := range p.info.EnabledExtensionNames {
		enabled[extension] = true
	}
	for _, name := range names {
		p.offer.Enable(&p.info, enabled, name)
	}
}

func (a *adapter) instanceHas(extension string) bool {
	return slices.Contains(a.offer.InstanceExtensions, extension)
}
