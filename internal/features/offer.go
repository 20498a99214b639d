package features

import (
	"maps"
	"slices"
	"strings"

	"github.com/scoria-vk/scoria/vk"
)

// Offer is what a physical device has, as one instance sees it.
type Offer struct {
	Version            vk.Version
	Extensions         map[string]bool // that the device has
	InstanceExtensions []string        // that are enabled
	RobustAfterBind    bool            // the property robustBufferAccessUpdateAfterBind

	features map[string]*featureStruct // those that it has, each with the best struct that says so
}

// Survey learns the features, with one call of query. The exported fields must be set.
func (o *Offer) Survey(query func(*vk.PhysicalDeviceFeatures2)) {
	var all vk.PhysicalDeviceFeatures2
	answers := make([]vk.DeviceCreateInfoNext, len(structs))
	for i := range structs {
		s := &structs[i]
		if _, core := s.like.(*vk.PhysicalDeviceFeatures2); core {
			answers[i] = &all
		} else if s.like != nil && o.mayQuery(s) {
			answers[i] = s.blank()
			all.Next = append(all.Next, answers[i].(vk.PhysicalDeviceFeatures2Next))
		}
	}
	query(&all)
	o.features = map[string]*featureStruct{}
	for i, answer := range answers {
		if answer == nil {
			continue
		}
		names := strings.Fields(structs[i].features)
		for field, has := range bools(answer) {
			if name := names[field]; has.Bool() && name != "-" && o.features[name] == nil {
				o.features[name] = &structs[i]
			}
		}
	}
}

func (o *Offer) mayQuery(s *featureStruct) bool {
	for provider := range strings.FieldsSeq(s.providers) {
		if reached(o.Version, provider) || o.Extensions[provider] {
			return o.Version >= vk.Version11
		}
	}
	return false
}

// Names lists the device's features and extensions, sorted.
func (o *Offer) Names() []string {
	names := slices.Collect(maps.Keys(o.features))
	for extension := range o.Extensions {
		names = append(append(names, extension), Implied[extension]...)
	}
	slices.Sort(names)
	return slices.Compact(names)
}
