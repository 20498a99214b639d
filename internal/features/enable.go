package features

import (
	"maps"
	"slices"
	"strings"

	"github.com/scoria-vk/scoria/vk"
)

// Enable adds a feature or a device extension to info, with all that it needs. enabled has the names
// that info enables, and gains the new ones. If the device lacks any of it, or it conflicts with what
// is enabled, nothing changes. The caller merges the chain, in which a struct may now come twice.
func (o *Offer) Enable(info *vk.DeviceCreateInfo, enabled map[string]bool, name string) {
	names, ok := o.resolve(name, enabled)
	if !ok || o.conflicts(names, enabled) {
		return
	}
	for _, name := range names {
		if enabled[name] {
			continue
		}
		enabled[name] = true
		if s := o.features[name]; s != nil {
			link := s.blank()
			bools(link)[s.index(name)].SetBool(true)
			info.Next = append(info.Next, link)
		} else {
			info.EnabledExtensionNames = append(info.EnabledExtensionNames, name)
		}
	}
}

// resolve returns the features and extensions that enabling one takes, itself included.
func (o *Offer) resolve(name string, enabled map[string]bool) (names []string, ok bool) {
	if enabled[name] {
		return nil, true
	}
	if e := findExtension(name); e != nil {
		if e.instance {
			return nil, slices.Contains(o.InstanceExtensions, name)
		}
		if !o.Extensions[name] || name == forbidden {
			return nil, false
		}
		names, ok = o.cheapest(strings.Split(e.depends, ","), enabled)
		return append(names, name), ok
	}
	s := o.features[name]
	if s == nil {
		for extension, implied := range Implied {
			if slices.Contains(implied, name) {
				return o.resolve(extension, enabled)
			}
		}
		return nil, false
	}
	lists := strings.Fields(s.providers)
	for i := range lists {
		lists[i] += " " + needs[name]
	}
	names, ok = o.cheapest(lists, enabled)
	return append(names, name), ok
}

// cheapest resolves the list that takes the fewest names, and of those the first.
func (o *Offer) cheapest(lists []string, enabled map[string]bool) (best []string, found bool) {
	for _, list := range lists {
		names, ok := o.resolveAll(list, enabled)
		if ok && (!found || len(names) < len(best)) {
			best, found = names, true
		}
	}
	return best, found
}

func (o *Offer) resolveAll(list string, enabled map[string]bool) (names []string, ok bool) {
	for word := range strings.FieldsSeq(list) {
		if InCore(o.Version, word) {
			continue
		}
		more, ok := o.resolve(word, enabled)
		if !ok {
			return nil, false
		}
		names = append(names, more...)
	}
	return names, true
}

func (o *Offer) conflicts(names []string, enabled map[string]bool) bool {
	isNew := func(name string) bool { return slices.Contains(names, name) }
	isOn := func(name string) bool { return enabled[name] || isNew(name) }
	broken := func(c conflict) bool {
		left, right := strings.Fields(c[0]), strings.Fields(c[1])
		return slices.ContainsFunc(left, isNew) && slices.ContainsFunc(right, isOn) ||
			slices.ContainsFunc(right, isNew) && slices.ContainsFunc(left, isOn)
	}
	return slices.ContainsFunc(conflicts, broken) || !o.RobustAfterBind && broken(robustness)
}

// InstanceExtensionsFor lists the instance extensions that some features and device extensions may
// depend on, under Vulkan 1.1 or later. They must be chosen before any device is seen.
func InstanceExtensionsFor(names []string) []string {
	seen := map[string]bool{}
	var visit func(list string)
	visit = func(list string) {
		for word := range strings.FieldsSeq(strings.ReplaceAll(list, ",", " ")) {
			if e := findExtension(word); e != nil && !seen[word] && !reached(vk.Version11, e.promoted) {
				seen[word] = true
				visit(e.depends)
			}
		}
	}
	for _, name := range names {
		visit(name)
		for i := range structs {
			if structs[i].index(name) >= 0 {
				visit(structs[i].providers)
			}
		}
	}
	return slices.DeleteFunc(slices.Sorted(maps.Keys(seen)), func(name string) bool {
		return !findExtension(name).instance
	})
}
