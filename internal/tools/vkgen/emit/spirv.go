package emit

import (
	"cmp"
	"fmt"
	"go/format"
	"strings"

	"github.com/scoria-vk/scoria/internal/tools/vkgen/model"
)

// environment returns the tables of package spirv: what allows each capability and extension.
func (g *generator) environment() []byte {
	text, err := format.Source(g.capture(func() {
		g.p("// %s\n\npackage spirv\n", banner)
		g.declarables("Capabilities", "SPIR-V's capabilities, by number", g.api.Capabilities)
		g.declarables("Extensions", "SPIR-V's extensions, by name", g.api.SPIRVExtensions)
	}))
	if err != nil {
		g.fail("spirv: %w", err)
	}
	return text
}

func (g *generator) declarables(name, what string, list []model.SPIRV) {
	g.p("// Known%s lists %s.\nvar Known%[1]s = []Declarable{", name, what)
	for _, s := range list {
		ways := join(s.Ways, ", ", func(w model.Way) string {
			return fmt.Sprintf("{By%s, %q, %s, %q}", w.By, w.Name, cmp.Or(w.Bit, "0"), strings.Join(w.Requires, " "))
		})
		g.p("{%d, %q, []Way{%s}},", s.Number, s.Name, ways)
	}
	g.p("}\n")
}
