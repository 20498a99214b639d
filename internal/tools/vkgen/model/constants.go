package model

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/scoria-vk/scoria/internal/tools/vkgen/registry"
)

// definitions lists every named value, with Extends set to its type if it has
// one. Those of omitted extensions are included: drivers report them anyway.
func (b *builder) definitions() []registry.Enum {
	var all []registry.Enum
	for _, g := range b.reg.Groups {
		for _, e := range g.Enums {
			if g.Kind != "constants" {
				e.Extends = g.Name
			}
			all = append(all, e)
		}
	}
	for _, p := range b.reg.Providers {
		all = append(all, p.Enums...)
	}
	return slices.DeleteFunc(all, func(e registry.Enum) bool { return e.Value == "" && e.Alias == "" })
}

func (b *builder) indexEnums() {
	for _, g := range b.reg.Groups {
		if g.Kind != "constants" && g.Kind != "enum" && g.Kind != "bitmask" {
			b.fail("%s: unknown kind of enums %q", g.Name, g.Kind)
		}
	}
	for _, e := range b.definitions() {
		if _, ok := b.enums[e.Name]; !ok {
			b.enums[e.Name] = e
		}
	}
}

func (b *builder) buildConstants() {
	// Aliases come last, so that a value's first name is its proper one.
	for _, aliases := range []bool{false, true} {
		for _, e := range b.definitions() {
			if aliases != (e.Alias != "") || b.constants[e.Name] != nil || replaced[e.Name] != "" {
				continue
			}
			c := &Constant{Named{e.Name, b.vendors.Constant(e.Name)}, b.literal(e.Name), aliases}
			b.constants[e.Name] = c
			if e.Extends == "" {
				b.api.Constants = append(b.api.Constants, c)
			} else if t := b.types[b.canonical(e.Extends)]; t != nil {
				if t.Kind == Flags {
					c.Name = b.vendors.Bit(e.Name)
				}
				t.Values = append(t.Values, c)
			}
		}
	}
}

var (
	portable   = regexp.MustCompile(`^(?:-?\d+|0x[0-9A-Fa-f]+|"\w+")$`)
	float      = regexp.MustCompile(`^\d+\.\d+[fF]$`)
	complement = regexp.MustCompile(`^\(~(\d+)(U|ULL)\)$`)
)

// literal returns the value of a constant in Go's syntax.
func (b *builder) literal(name string) string {
	e := b.enums[name]
	if e.Alias != "" {
		return b.literal(e.Alias)
	}
	switch m := complement.FindStringSubmatch(e.Value); {
	case m != nil && m[2] == "U":
		return "^uint32(" + m[1] + ")"
	case m != nil:
		return "^uint64(" + m[1] + ")"
	case float.MatchString(e.Value):
		return strings.TrimRight(e.Value, "fF")
	case !portable.MatchString(e.Value):
		b.fail("%s: unknown form of value %q", name, e.Value)
	}
	return e.Value
}

// integer evaluates a number or the name of one.
func (b *builder) integer(s string) int {
	if _, ok := b.enums[s]; ok {
		s = b.literal(s)
	}
	n, err := strconv.Atoi(s)
	if err != nil {
		b.fail("%q is not a number", s)
	}
	return n
}
