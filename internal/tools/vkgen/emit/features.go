package emit

import (
	"go/format"
	"strings"
)

// featureTables returns the generated half of package features. It is static data, which takes no time to start.
func (g *generator) featureTables() []byte {
	text, err := format.Source(g.capture(func() {
		g.p("// %s\n\npackage features\n\nimport \"github.com/scoria-vk/scoria/vk\"\n", banner)
		g.featureStructs()
		g.extensions()
	}))
	if err != nil {
		g.fail("features: %w", err)
	}
	return text
}

func (g *generator) featureStructs() {
	g.p("var structs = []featureStruct{")
	for _, s := range g.api.Features {
		like := "(*vk." + s.Name + ")(nil)"
		switch s.Name {
		case "":
			like = "nil"
		case "PhysicalDeviceFeatures":
			like = "(*vk.PhysicalDeviceFeatures2)(nil)"
		}
		g.p("{%s, %q, %q},", like, strings.Join(s.Providers, " "), strings.Join(s.Features, " "))
	}
	g.p("}\n")
}

func (g *generator) extensions() {
	g.p("var extensions = []extension{")
	for _, e := range g.api.Extensions {
		depends := join(e.Depends, ",", func(all []string) string { return strings.Join(all, " ") })
		g.p("{%q, %t, %q, %q},", e.Name, e.Instance, e.Promoted, depends)
	}
	g.p("}")
}
