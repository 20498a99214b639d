package emit

import (
	"slices"

	"github.com/scoria-vk/scoria/internal/tools/vkgen/model"
)

func (g *generator) constants() {
	g.p("// HeaderVersion is VK_HEADER_VERSION of the registry that this package was made from.")
	g.p("const HeaderVersion = %d", g.api.HeaderVersion)
	g.p("\n// Limits, special values, and the names and revisions of extensions.\nconst (")
	for _, c := range g.api.Constants {
		g.p("%s = %s // %s", c.Name, c.Value, c.CName)
	}
	g.p(")")
}

func (g *generator) aliases(t *model.Type) {
	for _, alias := range t.Aliases {
		g.p("\n// %s is %s, another name for [%s].\ntype %[1]s = %[3]s", alias.Name, alias.CName, t.Name)
	}
}

func (g *generator) enums() {
	for _, t := range g.api.Types {
		switch t.Kind {
		case model.Scalar:
			g.doc(t.Named, "is")
			g.p("type %s = %s", t.Name, t.Underlying)
		case model.Enum, model.Flags:
			g.enum(t)
		}
	}
}

func (g *generator) enum(t *model.Type) {
	g.doc(t.Named, "is")
	g.p("type %s %s", t.Name, t.Underlying)
	g.aliases(t)
	table := "nil"
	if len(t.Values) > 0 {
		table = "namesOf" + t.Name
		g.p("\n// The values of [%s].\nconst (", t.Name)
		for _, c := range t.Values {
			g.p("%s %s = %s // %s", c.Name, t.Name, c.Value, c.CName)
		}
		element := "enumName"
		if t.Kind == model.Flags {
			element = "flagName"
		}
		g.p(")\n\nvar %s = []%s{", table, element)
		for _, c := range slices.DeleteFunc(slices.Clone(t.Values), func(c *model.Constant) bool { return c.Alias }) {
			g.p("{%s, %q},", c.Value, c.CName)
		}
		g.p("}")
	}
	if t.Kind == model.Flags {
		g.p("\n// String returns the C names of the flags that are set.")
		g.p("func (v %s) String() string { return flagString(%s, uint64(v)) }", t.Name, table)
	} else {
		g.p("\n// String returns the C name of the value.")
		g.p("func (v %s) String() string { return enumString(%s, %q, int32(v)) }", t.Name, table, t.CName)
	}
}

func (g *generator) handles() {
	for _, t := range g.api.Types {
		switch t.Kind {
		case model.Handle:
			g.doc(t.Named, "is")
			g.p("type %s uint64", t.Name)
			g.aliases(t)
		case model.Dispatchable:
			g.doc(t.Named, "is", "It carries the table of its commands. The zero value is the null handle.")
			g.p("type %s struct {\nraw unsafe.Pointer\nt *table\n}", t.Name)
			g.aliases(t)
			g.p("\n// Raw returns the %s, for C code or another binding.", t.CName)
			g.p("func (h %s) Raw() unsafe.Pointer { return h.raw }", t.Name)
		}
	}
}
