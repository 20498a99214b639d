package model

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/scoria-vk/scoria/internal/tools/vkgen/names"
	"github.com/scoria-vk/scoria/internal/tools/vkgen/registry"
)

type builder struct {
	reg       *registry.Registry
	api       *API
	vendors   names.Vendors
	bound     []*registry.Provider
	declared  map[string]*registry.Type
	types     map[string]*Type
	enums     map[string]registry.Enum
	constants map[string]*Constant
	errs      []error
}

// Build makes the model. Its error lists every construct that has no rule.
func Build(reg *registry.Registry) (*API, error) {
	b := &builder{
		reg:       reg,
		api:       &API{HeaderVersion: reg.HeaderVersion},
		vendors:   reg.Vendors,
		declared:  map[string]*registry.Type{},
		types:     map[string]*Type{},
		enums:     map[string]registry.Enum{},
		constants: map[string]*Constant{},
	}
	// Each step relies on those before it being complete.
	for _, step := range []func(){
		b.selectProviders, b.indexEnums, b.buildTypes, b.buildConstants, b.linkStructs, b.linkEnvelopes,
		b.buildCommands, b.markDirections, b.checkDeferrals, b.resolveCollisions, b.buildFeatures, b.buildExtensions,
		b.buildCapabilities, b.buildSPIRVExtensions,
	} {
		if step(); b.errs != nil {
			return nil, errors.Join(b.errs...)
		}
	}
	return b.api, nil
}

func (b *builder) fail(format string, args ...any) {
	b.errs = append(b.errs, fmt.Errorf(format, args...))
}

func (b *builder) selectProviders() {
	for _, name := range slices.Sorted(maps.Keys(replaced)) {
		b.api.Omitted = append(b.api.Omitted, Omission{CName: name, Reason: replaced[name]})
	}
	for _, p := range b.reg.Providers {
		if reason := whyOmitted(p); reason != "" {
			commands := slices.Compact(slices.Sorted(slices.Values(p.Commands)))
			b.api.Omitted = append(b.api.Omitted, Omission{p.Name, reason, commands})
		} else {
			b.bound = append(b.bound, p)
		}
	}
}

func whyOmitted(p *registry.Provider) string {
	switch {
	case strings.Contains(p.Name, "_video_"):
		return "Video: the codec types are in a second registry file."
	case p.Platform == "" || platformExtensions[p.Name]:
		return ""
	case p.Platform == "provisional":
		return "Provisional: its interface may still change."
	}
	return "Tied to the platform `" + p.Platform + "`."
}

// resolveCollisions makes the package's names unique. C keeps constants and
// types apart by case; in Go the constant gives way.
func (b *builder) resolveCollisions() {
	taken := map[string]string{}
	claim := func(n Named) {
		if other, ok := taken[n.Name]; ok {
			b.fail("%s and %s are both named %s", other, n.CName, n.Name)
		}
		taken[n.Name] = n.CName
	}
	for _, t := range b.api.Types {
		claim(t.Named)
		for _, alias := range t.Aliases {
			claim(alias)
		}
	}
	for _, c := range b.api.Chains {
		claim(Named{c.Owner, c.Name})
	}
	types := maps.Clone(taken)
	unique := func(list []*Constant) []*Constant {
		return slices.DeleteFunc(list, func(c *Constant) bool {
			if types[c.Name] != "" {
				c.Name += "Value"
			}
			// Misspelt names live on as aliases, which Go may spell like the right ones.
			if other := b.constants[taken[c.Name]]; other != nil && other.Value == c.Value {
				return true
			}
			claim(c.Named)
			return false
		})
	}
	b.api.Constants = unique(b.api.Constants)
	for _, t := range b.api.Types {
		t.Values = unique(t.Values)
	}
}
