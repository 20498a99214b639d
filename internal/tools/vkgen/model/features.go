package model

import (
	"cmp"
	"slices"
	"strings"

	"github.com/scoria-vk/scoria/internal/tools/vkgen/registry"
)

// FeatureStruct is a struct whose members are features.
type FeatureStruct struct {
	Name      string   // in Go; empty if the binding leaves it out
	Features  []string // "-" for one whose name means another struct's feature
	Providers []string // a version such as "1.2", and extensions; the best first
}

// Extension is what enabling an extension takes.
type Extension struct {
	Name     string
	Instance bool
	Promoted string     // the version that took it in, if any
	Depends  [][]string // any one list, of versions and extensions
}

func (b *builder) buildFeatures() {
	providers := map[string][]string{}
	for _, p := range b.reg.Providers {
		for _, name := range p.Types {
			name = b.canonical(name)
			providers[name] = append(providers[name], cmp.Or(p.Version, p.Name))
		}
	}
	var structs []*registry.Type
	plain := map[string]bool{} // the names that need no featurelink to tell them apart
	for _, d := range b.reg.Types {
		extends := slices.Contains(d.Extends, "VkPhysicalDeviceFeatures2")
		if providers[d.Name] == nil || !extends && d.Name != "VkPhysicalDeviceFeatures" {
			continue
		}
		structs = append(structs, d)
		for _, m := range d.Members {
			plain[m.Name] = plain[m.Name] || m.FeatureLink == ""
		}
	}
	for _, d := range structs {
		s := FeatureStruct{Providers: providers[d.Name]}
		slices.SortFunc(s.Providers, func(a, b string) int { return cmp.Or(rank(a)-rank(b), cmp.Compare(a, b)) })
		s.Providers = slices.Compact(s.Providers)
		if t := b.types[d.Name]; t != nil {
			s.Name = t.Name
		}
		for _, m := range d.Members {
			switch {
			case m.Type != "VkBool32":
			case m.FeatureLink != "" && plain[m.Name]:
				s.Features = append(s.Features, "-")
			default:
				s.Features = append(s.Features, m.Name)
			}
		}
		b.api.Features = append(b.api.Features, s)
	}
	slices.SortStableFunc(b.api.Features, func(a, b FeatureStruct) int {
		return rank(a.Providers[0]) - rank(b.Providers[0])
	})
}

// rank orders providers: versions, then Khronos's extensions, then shared ones, then vendors'.
func rank(provider string) int {
	startsWith := func(prefix string) bool { return strings.HasPrefix(provider, prefix) }
	return slices.IndexFunc([]string{"1.", "VK_KHR_", "VK_EXT_", ""}, startsWith)
}

func (b *builder) buildExtensions() {
	versions := map[string]string{}
	for _, p := range b.reg.Providers {
		versions[p.Name] = p.Version
	}
	for _, p := range b.reg.Providers {
		if p.Version != "" {
			continue
		}
		e := Extension{Name: p.Name, Instance: p.Instance, Promoted: versions[p.PromotedTo]}
		if p.Depends != "" {
			var rest string
			e.Depends, rest = alternatives(p.Depends)
			if rest != "" {
				b.fail("%s depends on %q, which is of an unknown form", p.Name, p.Depends)
			}
		}
		for _, all := range e.Depends {
			for i, name := range all {
				version, known := versions[name]
				if !known {
					b.fail("%s depends on the unknown %q", p.Name, name)
				}
				all[i] = cmp.Or(version, name)
			}
		}
		b.api.Extensions = append(b.api.Extensions, e)
	}
	slices.SortFunc(b.api.Extensions, func(a, b Extension) int { return cmp.Compare(a.Name, b.Name) })
}

// alternatives multiplies out an expression in which "+" is and, "," is or, and neither binds more tightly.
func alternatives(text string) (lists [][]string, rest string) {
	lists, rest = operand(text)
	for rest != "" && (rest[0] == '+' || rest[0] == ',') {
		operator := rest[0]
		var right [][]string
		right, rest = operand(rest[1:])
		if operator == ',' {
			lists = append(lists, right...)
			continue
		}
		var product [][]string
		for _, l := range lists {
			for _, r := range right {
				product = append(product, slices.Concat(l, r))
			}
		}
		lists = product
	}
	return lists, rest
}

func operand(text string) (lists [][]string, rest string) {
	if inner, nested := strings.CutPrefix(text, "("); nested {
		lists, rest = alternatives(inner)
		if rest, closed := strings.CutPrefix(rest, ")"); closed {
			return lists, rest
		}
		return nil, text
	}
	end := strings.IndexAny(text+")", "+,)")
	return [][]string{{text[:end]}}, text[end:]
}
