package emit

import "github.com/scoria-vk/scoria/internal/tools/vkgen/model"

// headerTest prints the test that holds vk against the C header. Its tables name
// Go's types and constants, so the figures are the Go compiler's and not the model's.
func (g *generator) headerTest() {
	g.p("import \"testing\"\n")
	g.p("func TestLayoutsMatchTheCHeader(t *testing.T) { compareLayouts(t, layouts) }\n")
	g.p("func TestValuesMatchTheCHeader(t *testing.T) { compareValues(t, values) }\n")
	g.p("var layouts = []layout{")
	for _, t := range g.api.Types {
		if composite(t) {
			g.layout(t)
		}
	}
	g.p("}\n\nvar values = []value{")
	for _, c := range g.api.Constants {
		g.p("{%q, %s},", c.CName, c.Name)
	}
	for _, t := range g.api.Types {
		for _, c := range t.Values {
			g.p("{%q, %s},", c.CName, c.Name)
		}
	}
	g.p("}")
}

func (g *generator) layout(t *model.Type) {
	// An older header declares a promoted type under what is now an alias.
	names := join(append([]model.Named{t.Named}, t.Aliases...), " ", func(n model.Named) string { return n.CName })
	g.p("{%q, (*%s)(nil), []member{", names, mirror(t))
	for _, m := range t.Members {
		switch {
		case t.Kind == model.Union:
			g.p("{name: %q, overlay: (*%s)(nil)},", m.CName, mirrorType(m))
		case m.Bits > 0 && m.CName == "reserved":
		case m.Bits > 0:
			g.p("{name: %q, setBits: %q},", m.CName, "Set"+m.Name)
		case t.Plain:
			g.p("{name: %q, field: %q},", m.CName, m.Name)
		default:
			g.p("{name: %q, field: %q},", m.CName, mirrorField(m))
		}
	}
	g.p("}},")
}
