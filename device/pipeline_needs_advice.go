package device

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/scoria-vk/scoria/internal/features"
	"github.com/scoria-vk/scoria/internal/spirv"
	"github.com/scoria-vk/scoria/vk"
)

// refuse starts an error whose subject is the shader.
func (n *needs) refuse(format string, args ...any) *Error {
	return n.name.Errorf("%v %s", n.stage, fmt.Sprintf(format, args...))
}

// feature refuses what the shader does if a feature is off.
func (n *needs) feature(feature, does, rule string) *Error {
	if n.caps.Features[feature] {
		return nil
	}
	return n.lacks(does, []spirv.Way{{By: spirv.ByFeature, Name: feature}}).Rule(rule)
}

// lacks refuses what the shader does, with the ways that would allow it and how to take one.
func (n *needs) lacks(does string, ways []spirv.Way) *Error {
	var described []string
	for _, way := range ways {
		if text := n.describe(way); !slices.Contains(described, text) {
			described = append(described, text)
		}
	}
	return n.refuse("%s, which needs %s", does, strings.Join(described, " or ")).Remedy("%s", n.advice(ways))
}

func (n *needs) describe(way spirv.Way) string {
	switch {
	case way.By == spirv.ByVersion:
		return "Vulkan " + way.Name
	case way.By == spirv.ByExtension:
		return "the extension " + way.Name
	case way.By == spirv.ByFeature && n.caps.Features[way.Name]: // Another extension's feature has the same name.
		return fmt.Sprintf("the feature %s of %s", way.Name, strings.ReplaceAll(way.Requires, " ", " or "))
	case way.By == spirv.ByFeature:
		return "the feature " + way.Name
	case way.Name == "subgroupSupportedOperations":
		return fmt.Sprintf("%v in the property %s", vk.SubgroupFeatureFlags(way.Bit), way.Name)
	}
	return "the property " + way.Name
}

func (n *needs) advice(ways []spirv.Way) string {
	for _, way := range ways {
		name := optionalName(way)
		switch {
		case !n.wouldMeet(way, name):
		case n.adopted:
			return fmt.Sprintf("enable %s on the device that you adopt", name)
		case featuresNamed(map[string]bool{name: true}) != 0:
			return fmt.Sprintf("take %s out of Options.Disable", name)
		default:
			return fmt.Sprintf("list %q in Options.Optional", name)
		}
	}
	var names []string
	for _, way := range ways {
		switch {
		case way.By == spirv.ByVersion && features.InCore(n.adapter.Version, way.Name):
			return fmt.Sprintf("use Vulkan %s, through Options.MaxVersion or the instance that you adopt", way.Name)
		case way.By == spirv.ByFeature && n.adapter.extensions[way.Requires] && n.adapter.Has(way.Name):
			// In Optional, the name means another extension's feature.
			return fmt.Sprintf("list %s in Options.Extensions, and its feature struct in Options.Next", way.Requires)
		case way.By == spirv.ByFeature, way.By == spirv.ByExtension:
			if quoted := strconv.Quote(way.Name); !slices.Contains(names, quoted) {
				names = append(names, quoted)
			}
		}
	}
	const without = "this device lacks that, so compile the shader without it"
	if len(names) == 0 {
		return without
	}
	return fmt.Sprintf("%s; on another, list %s in Options.Optional", without, strings.Join(names, " or "))
}

// optionalName returns what Options.Optional would list for a way. A property comes with its extension.
func optionalName(way spirv.Way) string {
	if way.By == spirv.ByProperty {
		return way.Requires[strings.LastIndex(way.Requires, " ")+1:]
	}
	return way.Name
}

// wouldMeet reports that the device would meet a way, had Options.Optional listed a name.
func (n *needs) wouldMeet(way spirv.Way, name string) bool {
	enabled := maps.Clone(n.caps.Features)
	maps.Copy(enabled, n.caps.Extensions)
	n.adapter.offer.Enable(new(vk.DeviceCreateInfo), enabled, name)
	with := *n.caps
	with.Features, with.Extensions = enabled, enabled
	return with.Meets(way)
}
