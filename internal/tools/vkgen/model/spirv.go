package model

import (
	"cmp"
	_ "embed"
	"slices"
	"strconv"
	"strings"

	"github.com/scoria-vk/scoria/internal/tools/vkgen/registry"
)

//go:embed capabilities.txt
var capabilityNumbers string

// SPIRV is a capability or an extension of SPIR-V.
type SPIRV struct {
	Name   string
	Number int // of a capability
	Ways   []Way
}

// Way is one way in which a device allows a capability or an extension.
type Way struct {
	By       string // Version, Extension, Feature or Property
	Name     string
	Bit      string   // of a property, as a Go literal
	Requires []string // any one, of versions and extensions
}

func (b *builder) buildCapabilities() {
	ways := map[string][]Way{}
	for _, c := range b.reg.SPIRVCapabilities {
		ways[c.Name] = b.ways(c)
	}
	list := &b.api.Capabilities
	for line := range strings.Lines(capabilityNumbers) {
		first, name, _ := strings.Cut(strings.TrimSpace(line), " ")
		number, err := strconv.Atoi(first)
		switch last := len(*list) - 1; {
		case first == "#":
			continue
		case first == "-":
		case err != nil || last >= 0 && number < (*list)[last].Number:
			b.fail("capabilities.txt: %q is out of order, or starts with no number", line)
		case last >= 0 && number == (*list)[last].Number:
			(*list)[last].Ways = append((*list)[last].Ways, ways[name]...)
		default:
			*list = append(*list, SPIRV{name, number, ways[name]})
		}
		delete(ways, name)
	}
	for name := range ways {
		b.fail("the capability %s has no number: add it to capabilities.txt", name)
	}
}

func (b *builder) buildSPIRVExtensions() {
	for _, e := range b.reg.SPIRVExtensions {
		b.api.SPIRVExtensions = append(b.api.SPIRVExtensions, SPIRV{Name: e.Name, Ways: b.ways(e)})
	}
	slices.SortFunc(b.api.SPIRVExtensions, func(a, b SPIRV) int { return cmp.Compare(a.Name, b.Name) })
}

func (b *builder) ways(s registry.SPIRV) (ways []Way) {
	for _, e := range s.Enables {
		var way Way
		switch {
		case e.Version != "":
			way = Way{By: "Version", Name: b.providerWord(e.Version)}
		case e.Extension != "":
			way = Way{By: "Extension", Name: b.providerWord(e.Extension)}
		case e.Feature != "":
			way = Way{By: "Feature", Name: e.Feature}
		case e.Member != "" && e.Value == "VK_TRUE":
			way = Way{By: "Property", Name: e.Member, Bit: "1"}
		case e.Member != "" && b.constants[e.Value] != nil:
			way = Way{By: "Property", Name: e.Member, Bit: b.constants[e.Value].Value}
		default:
			b.fail("%s is enabled in an unknown way", s.Name)
		}
		for _, name := range e.Requires {
			way.Requires = append(way.Requires, b.providerWord(name))
		}
		ways = append(ways, way)
	}
	return ways
}

// providerWord spells a version as "1.2", and an extension by its name.
func (b *builder) providerWord(name string) string {
	for _, p := range b.reg.Providers {
		if p.Name == name {
			return cmp.Or(p.Version, name)
		}
	}
	b.fail("SPIR-V is enabled by the unknown %q", name)
	return ""
}
