package emit

import (
	"fmt"

	"github.com/scoria-vk/scoria/internal/tools/vkgen/model"
)

func unionStorage(t *model.Type) string {
	return fmt.Sprintf("[%d]uint%d", t.Size/t.Align, 8*t.Align)
}

// unions prints a union of plain members as its bytes. Any other holds each
// member apart, since the collector must be able to tell pointers from numbers.
func (g *generator) unions() {
	for _, t := range g.api.Types {
		if t.Kind != model.Union {
			continue
		}
		g.doc(t.Named, "is", "It is a union: build it with one of the functions that return it.")
		g.p("type %s struct {", t.Name)
		if t.Plain {
			g.p("raw %s", unionStorage(t))
		} else {
			g.p("which uint8")
			for _, m := range t.Members {
				g.p("%s %s", mirrorField(m), goType(m))
			}
		}
		g.p("}")
		g.aliases(t)
		for i, m := range t.Members {
			g.unionMember(t, m, i+1)
		}
	}
}

func (g *generator) unionMember(t *model.Type, m *model.Value, which int) {
	get := fmt.Sprintf("*(*%s)(unsafe.Pointer(&u))", mirrorType(m))
	set := get + " = v"
	switch {
	case !t.Plain:
		get = "u." + mirrorField(m)
		set = fmt.Sprintf("u.which, %s = %d, v", get, which)
	case m.Type.Kind == model.Bool:
		set = get + " = cBool(v)"
		get += " != 0"
	}
	g.p("\n// %s%s returns the union with its member %s set.", t.Name, m.Name, m.CName)
	g.p("func %s%s(v %s) (u %[1]s) {\n%[4]s\nreturn u\n}", t.Name, m.Name, goType(m), set)
	g.p("\n// %s returns the member %s.", m.Name, m.CName)
	g.p("func (u %s) %s() %s { return %s }", t.Name, m.Name, goType(m), get)
}

func unionSlot(m *model.Value) string {
	return fmt.Sprintf("*(*%s)(unsafe.Pointer(c))", mirrorType(m))
}

func (g *generator) encodeUnion(t *model.Type) {
	g.p("switch s.which {")
	for i, m := range t.Members {
		g.p("case %d:", i+1)
		g.encodeMember(t, m, unionSlot(m), "s."+mirrorField(m))
	}
	g.p("}")
}

// decodeUnion prints the decoding of the member that the selector names.
func (g *generator) decodeUnion(v *model.Value, dst, src string) {
	if v.Selector == nil {
		g.fail("%s: no rule for an output union without a selector", v.Type.CName)
		return
	}
	g.p("switch c, u := &%s, &%s; s.%s {", src, dst, v.Selector.Name)
	for i, m := range v.Type.Members {
		g.p("case %s:", join(m.Selection, ", ", func(c *model.Constant) string { return c.Name }))
		g.p("*u = %s{which: %d}", v.Type.Name, i+1)
		g.decodeMember(v.Type, m, "u."+mirrorField(m), unionSlot(m))
	}
	g.p("}")
}
