package emit

import (
	"strings"

	"github.com/scoria-vk/scoria/internal/tools/vkgen/model"
)

// chains prints the sealed interfaces. Links are told apart by type switches:
// a call through the interface would move every link to the heap.
func (g *generator) chains() {
	used := map[*model.Chain]bool{}
	var repeatable []*model.Type
	for _, t := range g.api.Types {
		used[t.Chain] = converted(t)
		if t.Repeatable {
			repeatable = append(repeatable, t)
		}
	}
	for _, c := range g.api.Chains {
		role := "may extend"
		if strings.HasPrefix(c.Owner, "vk") {
			role, used[c] = "may be filled by", true
		}
		g.p("\n// %s is a pointer to a struct that %s %s.", c.Name, role, c.Owner)
		g.p("type %s interface{ is%[1]s() }\n", c.Name)
		for _, link := range c.Links {
			g.p("func (*%s) is%s() {}", link.Name, c.Name)
		}
		if used[c] {
			g.encodeChain(c)
		}
		if c.Output {
			g.decodeChain(c)
		}
	}
	g.p("\n// repeatable lists the structs that a chain may hold more than once.\nvar repeatable = []StructureType{")
	for _, t := range repeatable {
		g.p("%s,", t.SType.Name)
	}
	g.p("}")
}

func (g *generator) encodeChain(c *model.Chain) {
	g.p("\nfunc put%s(a *arena, links []%[1]s) (head cptr) {", c.Name)
	g.p("for _, link := range links {\nvar p unsafe.Pointer\nswitch s := link.(type) {")
	for _, link := range c.Links {
		g.p("case *%s:\np = %s(a, s)", link.Name, g.use(putOne, link))
	}
	g.p("}\nhead = a.link(head, p, %q)\n}\nreturn head\n}", c.Name)
}

func (g *generator) decodeChain(c *model.Chain) {
	g.p("\nfunc get%s(a *arena, links []%[1]s, rest cptr) {", c.Name)
	g.p("for _, link := range links {\nswitch s := link.(type) {")
	for _, link := range c.Links {
		g.p("case *%s:\ns.decode(a, (*%s)(seek(&rest, %s)))", link.Name, mirror(link), link.SType.Name)
	}
	g.p("}\n}\n}")
}
