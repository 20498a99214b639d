package emit

import (
	"fmt"

	"github.com/scoria-vk/scoria/internal/tools/vkgen/model"
)

func (g *generator) structs() {
	for _, t := range g.api.Types {
		if t.Kind != model.Struct {
			continue
		}
		g.doc(t.Named, "is")
		g.p("type %s struct {", t.Name)
		switch {
		case t.Chain == nil:
		case t.Chain.Single:
			links := join(t.Chain.Links, " or ", func(link *model.Type) string { return "*" + link.Name })
			g.p("// Next is a %s.\nNext %s", links, t.Chain.Name)
		default:
			g.p("Next []%s", t.Chain.Name)
		}
		for _, m := range t.Members {
			switch {
			case m.Bits > 0 && m.Shift == 0:
				g.p("bits%d uint32", m.Offset)
			case m.Bits == 0 && m.Visible():
				g.p("%s %s%s", m.Name, goType(m), fieldNote(m))
			}
		}
		g.p("}")
		g.aliases(t)
		for _, m := range t.Members {
			if m.Bits > 0 && m.CName != "reserved" {
				g.bitField(t, m)
			}
		}
	}
}

func fieldNote(m *model.Value) string {
	switch {
	case m.Reported:
		return " // set by the command: the number available if the slice is empty, else the number written"
	case m.Kept:
		return " // zero means the length of " + join(m.Arrays, " or ", func(v *model.Value) string { return v.Name })
	case m.Written():
		return " // supplied by the caller, written by the command"
	}
	return ""
}

// bitField prints accessors, so that the struct keeps the layout that the GPU reads.
func (g *generator) bitField(t *model.Type, m *model.Value) {
	word, mask := fmt.Sprintf("s.bits%d", m.Offset), 1<<m.Bits-1
	g.p("\n// %s returns the %d-bit field %s.", m.Name, m.Bits, m.CName)
	g.p("func (s *%s) %s() %s { return %[3]s(%s >> %d & %#x) }", t.Name, m.Name, m.Type.Name, word, m.Shift, mask)
	g.p("\n// Set%s stores the low %d bits of v in %s.", m.Name, m.Bits, m.CName)
	g.p("func (s *%s) Set%s(v %s) { %s = %[4]s&^%#[5]x | uint32(v)<<%[6]d&%#[5]x }", t.Name, m.Name, m.Type.Name, word, mask<<m.Shift, m.Shift)
}

// mirrors prints the C layout of each type whose Go form differs from it.
func (g *generator) mirrors() {
	for _, t := range g.api.Types {
		if !composite(t) || t.Plain {
			continue
		}
		g.p("\ntype %s struct {", mirror(t))
		if t.Kind == model.Union {
			g.p("raw %s", unionStorage(t))
		} else {
			for _, m := range t.Members {
				g.p("%s %s", mirrorField(m), mirrorType(m))
			}
		}
		g.p("}")
	}
}
