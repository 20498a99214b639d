package device

import (
	"iter"
	"reflect"
	"slices"
	"strings"

	"github.com/scoria-vk/scoria/vk"
)

// link is a struct in the chain of VkDeviceCreateInfo. Most are feature
// structs, whose bools are handled by their names in the specification.
type link = vk.DeviceCreateInfoNext

func isFeatures(l link) bool {
	_, core := l.(*vk.PhysicalDeviceFeatures2)
	_, queryable := l.(vk.PhysicalDeviceFeatures2Next)
	return core || queryable
}

// switches yields the features of a struct, settable.
func switches(l link) iter.Seq2[string, reflect.Value] {
	return func(yield func(string, reflect.Value) bool) {
		if !isFeatures(l) {
			return
		}
		v := reflect.ValueOf(l).Elem()
		if core, ok := l.(*vk.PhysicalDeviceFeatures2); ok {
			v = reflect.ValueOf(&core.Features).Elem()
		}
		for i := range v.NumField() {
			name := v.Type().Field(i).Name
			if v.Field(i).Kind() == reflect.Bool && !yield(strings.ToLower(name[:1])+name[1:], v.Field(i)) {
				return
			}
		}
	}
}

func enabledNames(links ...link) map[string]bool {
	names := map[string]bool{}
	for _, l := range flatten(links) {
		for name, on := range switches(l) {
			if on.Bool() {
				names[name] = true
			}
		}
	}
	return names
}

// flatten returns copies of the links, and of those chained to a PhysicalDeviceFeatures2 among them.
func flatten(links []link) (flat []link) {
	for _, l := range links {
		if l == nil || reflect.ValueOf(l).IsNil() {
			continue
		}
		clone := blank(l)
		reflect.ValueOf(clone).Elem().Set(reflect.ValueOf(l).Elem())
		flat = append(flat, clone)
		if core, ok := clone.(*vk.PhysicalDeviceFeatures2); ok {
			for _, inner := range core.Next {
				inner, _ := inner.(link)
				flat = append(flat, flatten([]link{inner})...)
			}
			core.Next = nil
		}
	}
	return flat
}

func blank(like link) link { return reflect.New(reflect.TypeOf(like).Elem()).Interface().(link) }

// supported returns a feature struct of like's type, with what the device has.
func (a *adapter) supported(like link) link {
	if _, ok := like.(*vk.PhysicalDeviceFeatures2); ok {
		return &vk.PhysicalDeviceFeatures2{Features: a.handle.GetPhysicalDeviceFeatures()}
	}
	answer := blank(like)
	next := []vk.PhysicalDeviceFeatures2Next{answer.(vk.PhysicalDeviceFeatures2Next)}
	a.handle.GetPhysicalDeviceFeatures2(&vk.PhysicalDeviceFeatures2{Next: next})
	return answer
}

// versionOf returns the version whose features a struct gathers, or 0 for any other struct.
func versionOf(l link) vk.Version {
	switch l.(type) {
	case *vk.PhysicalDeviceVulkan11Features, *vk.PhysicalDeviceVulkan12Features:
		return vk.Version12 // The struct for 1.1 came with 1.2.
	case *vk.PhysicalDeviceVulkan13Features:
		return vk.Version13
	case *vk.PhysicalDeviceVulkan14Features:
		return vk.Version14
	}
	return 0
}

// merge folds each feature struct into another of its type, or into the struct of
// the version that took it in: Vulkan forbids a chain to hold both.
func merge(links []link) (merged []link) {
	links = flatten(links)
	slices.SortStableFunc(links, func(a, b link) int { return int(versionOf(b)) - int(versionOf(a)) })
	for _, l := range links {
		i := slices.IndexFunc(merged, func(into link) bool { return absorbs(into, l) })
		if i < 0 {
			merged = append(merged, l)
			continue
		}
		on := enabledNames(l)
		for name, value := range switches(merged[i]) {
			value.SetBool(value.Bool() || on[name])
		}
	}
	return merged
}

func absorbs(into, l link) bool {
	if !isFeatures(l) || reflect.TypeOf(into) != reflect.TypeOf(l) && versionOf(into) == 0 {
		return false
	}
	if _, old := l.(*vk.PhysicalDeviceBufferDeviceAddressFeaturesEXT); old && versionOf(into) != 0 {
		return false // Its features have the names of Vulkan 1.2's, and are not the same.
	}
	has := map[string]bool{}
	for name := range switches(into) {
		has[name] = true
	}
	for name := range switches(l) {
		if !has[name] {
			return false
		}
	}
	return true
}

// setFeature sets a feature in whichever links have it.
func setFeature(links []link, feature string, on bool) {
	for _, l := range links {
		for name, value := range switches(l) {
			if name == feature {
				value.SetBool(on)
			}
		}
	}
}
