package main

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode"

	"github.com/scoria-vk/scoria/shaders"
)

// report is what both forms print. Its lists are never nil, so JSON has [] and not null.
type report struct {
	Version       string       `json:"version"`
	Bindings      []binding    `json:"bindings"`
	EntryPoints   []entryPoint `json:"entryPoints"`
	PushConstants []block      `json:"pushConstants"`
	Constants     []constant   `json:"constants"`
	Capabilities  []string     `json:"capabilities"`
	Features      []string     `json:"features"`
	// Omitted counts the entry points and blocks that some left out.
	Omitted int `json:"omitted,omitempty"`
}

type binding struct {
	Set     uint32 `json:"set"`
	Binding uint32 `json:"binding"`
	Type    string `json:"type"`
	Count   uint32 `json:"count"`
	Name    string `json:"-"` // An entry holds only what a layout needs, so that compilers can be compared.
}

type entryPoint struct {
	Name          string    `json:"name"`
	Stage         string    `json:"stage"`
	WorkgroupSize [3]uint32 `json:"workgroupSize,omitzero"`
	Uses          []place   `json:"uses"`
	Inputs        []input   `json:"inputs"`
}

type place struct {
	Set     uint32 `json:"set"`
	Binding uint32 `json:"binding"`
}

type input struct {
	Location  uint32 `json:"location"`
	Locations uint32 `json:"locations"`
	Format    string `json:"format"`
	Name      string `json:"name"`
}

type block struct {
	Name    string   `json:"name"`
	Offset  uint32   `json:"offset"`
	Size    uint32   `json:"size"`
	Members []member `json:"members"`
}

type member struct {
	Name   string `json:"name"`
	Type   string `json:"type"`
	Offset uint32 `json:"offset"`
	Size   uint32 `json:"size"`
}

type constant struct {
	ID   uint32 `json:"id"`
	Name string `json:"name"`
	Type string `json:"type"`
	// Default is text, since JSON has no number for an infinity.
	Default string `json:"default"`
}

func describe(m *shaders.Module) report {
	major, minor := m.Version()
	entries, moreEntries := some(m.EntryPoints(), describeEntryPoint, func(e entryPoint) int { return len(e.Uses) + len(e.Inputs) })
	blocks, moreBlocks := some(m.PushConstants(), describeBlock, func(b block) int { return len(b.Members) })
	return report{
		Version: fmt.Sprint(major, ".", minor),
		Bindings: each(m.Resources(), func(r shaders.Resource) binding {
			return binding{r.Set, r.Binding, r.Type.String(), r.Count, clip(r.Name)}
		}),
		EntryPoints:   entries,
		PushConstants: blocks,
		Constants: each(m.Constants(), func(c shaders.Constant) constant {
			return constant{c.ID, clip(c.Name), c.Type, fmt.Sprint(value(c))}
		}),
		Capabilities: each(m.Capabilities(), shaders.Capability.String),
		Features:     append([]string{}, m.IndexingFeatures()...),
		Omitted:      moreEntries + moreBlocks,
	}
}

func describeEntryPoint(e shaders.EntryPoint) entryPoint {
	return entryPoint{
		Name: clip(e.Name), Stage: e.Stage.String(), WorkgroupSize: e.WorkgroupSize,
		Uses: slices.Compact(each(e.Resources(), func(r shaders.Resource) place { return place{r.Set, r.Binding} })),
		Inputs: each(e.Inputs(), func(in shaders.Input) input {
			return input{in.Location, in.Locations, in.Format.String(), clip(in.Name)}
		}),
	}
}

func describeBlock(b shaders.Block) block {
	return block{clip(b.Name), b.Offset, b.Size, each(b.Members, func(m shaders.Member) member {
		return member{clip(m.Name), m.Type, m.Offset, m.Size}
	})}
}

func value(c shaders.Constant) any {
	switch spare := 64 - 8*c.Size; {
	case c.Type == "bool":
		return c.Bits != 0
	case c.Type == "float":
		return math.Float32frombits(uint32(c.Bits))
	case c.Type == "float64_t":
		return math.Float64frombits(c.Bits)
	case strings.HasPrefix(c.Type, "float"):
		return fmt.Sprintf("bits %#x", c.Bits)
	case strings.HasPrefix(c.Type, "int"):
		return int64(c.Bits<<spare) >> spare
	}
	return c.Bits
}

// clip keeps a name short, and keeps its control characters from the terminal.
func clip(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return unicode.ReplacementChar
		}
		return r
	}, fmt.Sprintf("%.200s", name))
}

// some is each with a limit. Entry points can share their resources, and blocks
// their members, so a small file could otherwise ask for an output of its size squared.
func some[From, To any](list []From, convert func(From) To, rows func(To) int) (out []To, omitted int) {
	const mostItems, mostRows = 256, 100_000
	out = []To{}
	for i, total := 0, 0; i < min(len(list), mostItems) && total < mostRows; i++ {
		out = append(out, convert(list[i]))
		total += rows(out[i])
	}
	return out, len(list) - len(out)
}

func each[From, To any](list []From, convert func(From) To) []To {
	out := make([]To, len(list))
	for i, item := range list {
		out[i] = convert(item)
	}
	return out
}
